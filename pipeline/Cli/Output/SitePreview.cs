using Exceed.Cli.Configuration;
using Exceed.Reanalysis.Services;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Output;

/// <summary>What a run would do with one stage, with all its parts taken together.</summary>
/// <param name="Reason">Why it would run; null if it is up to date.</param>
/// <param name="Needs">The names of the stages that it needs.</param>
internal sealed record StageSummary(string Name, string? Reason, string[] Needs);

/// <summary>What a run would do with one site.</summary>
/// <param name="Previews">One for each of the plan's stages and parts, in their order.</param>
internal sealed record SitePreview(SitePlan Plan, List<StagePreview> Previews)
{
    /// <summary>Null if it was not asked for or cannot be told, or if the site needs no service.</summary>
    public DownloadSize? Download { get; private init; }

    public bool WouldFail => Previews.Exists(stage => stage.Error is not null);

    public static SitePreview Of(Site site, Project project)
    {
        SitePlan plan = project.Planner.Plan(site, project.Pipeline.Stages);
        return new SitePreview(plan, StagePreview.Of(plan, project.Cache));
    }

    /// <summary>Also works out how much a region's run would download.</summary>
    public static SitePreview WithDownload(Site site, Project project)
    {
        SitePreview preview = Of(site, project);
        return preview with { Download = project.Planner.EstimateDownload(site, preview.Previews) };
    }

    public List<StageSummary> Stages()
    {
        ILookup<string, StagePreview> previews = Previews.ToLookup(preview => preview.Stage);
        List<StageSummary> stages = [];
        foreach (IGrouping<string, StagePlan> parts in Plan.Stages.GroupBy(stage => stage.Name))
        {
            string[] needs = [.. parts.SelectMany(part => part.Needs).Select(StagePlan.NameIn).Distinct()];
            stages.Add(new StageSummary(parts.Key, ReasonOf([.. previews[parts.Key]]), needs));
        }
        return stages;
    }

    private static string? ReasonOf(StagePreview[] parts)
    {
        if (parts[0].Part is null)
            return parts[0].Reason;
        StagePreview[] stale = Array.FindAll(parts, part => part.WouldRun);
        if (stale.Length == 0)
            return null;
        IEnumerable<string> reasons = stale
            .GroupBy(part => part.Reason)
            .Select(alike => $"{alike.Count()} of {parts.Length} parts: {alike.Key}");
        return string.Join("; ", reasons);
    }
}
