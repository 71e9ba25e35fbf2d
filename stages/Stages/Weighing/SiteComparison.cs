using System.Collections.Concurrent;
using Exceed.Attribution.Extremes;
using Exceed.Reporting.Comparing;
using Exceed.Reporting.Weighing;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Weighing;

/// <summary>Gathers what exceed compare needs of each site, as its plan ends.</summary>
public sealed class SiteComparison
{
    /// <summary>Of its folder in results/.</summary>
    public const string Name = ComparisonReport.Name;

    private readonly IReadOnlyList<Site> sites;
    private readonly ConcurrentDictionary<Site, ComparedSite> found = new();

    /// <exception cref="SettingsException">The sites cannot be compared.</exception>
    public SiteComparison(IReadOnlyList<Site> sites, IReadOnlyList<DeclaredStage> stages)
    {
        DeclaredStage findings = stages.Single(declared => declared.Stage == FindingsStage.Definition);
        if (!findings.Before.Contains(RarityStage.Definition.Name))
        {
            throw new SettingsException(
                "exceed compare needs the stage rarity. Add \"rarity: {needs: [extract]}\" to pipeline.yaml, and rarity to the needs of figures."
            );
        }

        Comparability.Require(sites);
        this.sites = sites;
    }

    /// <summary>Once every site's plan has run.</summary>
    public (string Text, string[] Warnings, Dictionary<string, byte[]> Files) Report(ParallelOptions threads)
    {
        ComparedSite[] compared = [.. sites.Select(site => found[site])];
        Comparability.Require(compared);
        var comparison = new Comparison(compared, threads);
        var report = new ComparisonReport(comparison);
        return (report.Describe(), comparison.Warnings, report.Files(threads));
    }

    internal void Take(Site site, IReadOnlyDictionary<string, Artifact> artifacts)
    {
        var summary = new SiteSummary(
            File.ReadAllBytes(artifacts[FindingsStage.Name].PathOf(FindingsStage.SummaryFile))
        );
        Rarity? own = RarityStage.Answers.ReadFrom(artifacts) is [var rarity]
            ? rarity with
            {
                Extremes = RecordTables.Extremes.ReadFrom(artifacts),
            }
            : null;
        found[site] = new ComparedSite(site.Name, site.Get(SiteSettings.Role), summary, own)
        {
            FollowsObservedClimate = ClimateSettings.SeriesOf(site) is { IsObserved: true },
        };
    }
}
