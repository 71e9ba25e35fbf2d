using Exceed.Cli.Configuration;
using Exceed.Stages.Planning;
using Exceed.Stages.Publishing;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Output;

/// <summary>What exceed status finds of one site, in the cache and under results/.</summary>
/// <param name="Results">Null if the pipeline makes none.</param>
/// <param name="Sweep">Null if the site has none.</param>
internal sealed record SiteStatus(SitePreview Preview, Freshness? Results, Freshness? Sweep)
{
    /// <summary>Null if the site has none.</summary>
    public Freshness? Catalogue { get; init; }

    /// <summary>Null if the site has no table of robustness.</summary>
    public Freshness? Robustness { get; init; }

    /// <param name="overrides">Those that the site was read with.</param>
    public static SiteStatus Of(Site site, Project project, string[] overrides)
    {
        SitePreview preview = SitePreview.WithDownload(site, project);
        if (preview.WouldFail)
            return new SiteStatus(preview, new Freshness(ResultState.Unknown, "a run would fail"), Sweep: null);
        Freshness? results = project.Planner.CheckResults(site, preview.Previews);
        return new SiteStatus(preview, results, CheckSweep(site, project, overrides))
        {
            Catalogue = CatalogueFiles.Check(site, project.Planner.Results.FolderOf(site.Name)),
            Robustness = CheckRobustness(site, project),
        };
    }

    private static Freshness? CheckRobustness(Site site, Project project)
    {
        string folder = project.Planner.Results.FolderOf(site.Name);
        if (!File.Exists(Path.Combine(folder, RobustnessStudy.TableFile)))
            return null;
        return
            SweepRecord.In(folder, RobustnessStudy.RecordFile)?.Hash
            == SweepRecord.HashOf([site], project.Pipeline.Stages)
            ? new Freshness(ResultState.Current)
            : new Freshness(ResultState.Stale, "it was made with other settings, data or stages");
    }

    private static Freshness? CheckSweep(Site site, Project project, string[] overrides)
    {
        string folder = project.Planner.Results.FolderOf(site.Name);
        if (!File.Exists(Path.Combine(folder, SweepRecord.TableFile)))
            return null;
        if (SweepRecord.In(folder) is not { } record)
            return new Freshness(ResultState.Unknown, "nothing records the settings that it was made with");
        try
        {
            var grid = SweepGrid.Parse(record.Axes);
            Site VariantOf(string[] values) =>
                project.Sites([site.File], [.. overrides, .. grid.Assignments(values)])[0];
            List<Site> variants = grid.Combinations.ConvertAll(VariantOf);
            SweepRecord.ShareFiles(site, variants);
            if (SweepRecord.HashOf(variants, project.Pipeline.Stages) == record.Hash)
                return new Freshness(ResultState.Current);
            return new Freshness(ResultState.Stale, "it was made with other settings, data or stages");
        }
        catch (SettingsException)
        {
            return new Freshness(ResultState.Stale, "the site no longer allows the values that were swept");
        }
    }
}
