using Exceed.Reanalysis.Services;
using Exceed.Reporting.Comparing;
using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Evidence;
using Exceed.Stages.Framework;
using Exceed.Stages.Publishing;
using Exceed.Stages.Regions;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Planning;

/// <summary>Turns a site and the declared graph, or a study, into what the runner runs.</summary>
public sealed class Planner(string projectFolder)
{
    public ArtifactCache Cache { get; } = new(Path.Combine(projectFolder, "cache"));

    public string DownloadsFolder => Path.Combine(Cache.Root, "downloads");

    public Publisher Results => new(projectFolder, Cache);

    /// <param name="stages">Each after its needs.</param>
    /// <param name="onPublished">Gets the result once it stands in the site's folder.</param>
    public SitePlan Plan(
        Site site,
        IReadOnlyList<DeclaredStage> stages,
        Action<TerminalReport>? onPublished = null,
        bool offline = false
    )
    {
        async Task PublishSiteAsync(IReadOnlyDictionary<string, Artifact> artifacts, CancellationToken cancellation)
        {
            if (!artifacts.ContainsKey(site.IsRegion ? MapStage.Name : FiguresStage.Definition.Name))
                return;
            TerminalReport report = await Results.PublishAsync(site, artifacts, cancellation).ConfigureAwait(false);
            onPublished?.Invoke(report);
        }

        // Relative within the project, so that it is still true after the folder moves.
        string origin = Path.GetRelativePath(projectFolder, site.File);
        return new SitePlan(
            site.Name,
            origin.StartsWith("..", StringComparison.Ordinal) ? site.File : origin,
            PlansOf(site, stages, offline, withMap: true),
            PublishSiteAsync
        )
        {
            Enough = MapStage.Name,
            Snapshot = () => SiteSnapshot.Snapshot(site, stages),
        };
    }

    /// <summary>The plan of a job, which downloads and publishes nothing.</summary>
    /// <param name="snapshot">From <see cref="SitePlan.Snapshot"/>.</param>
    public SitePlan Restore(string snapshot)
    {
        (Site site, DeclaredStage[] stages) = SiteSnapshot.Restore(snapshot);
        return new SitePlan(
            site.Name,
            Origin: null,
            [.. PlansOf(site, stages, offline: true, withMap: true).Select(stage => stage with { Fetch = null })]
        );
    }

    /// <summary>What a region's run would fetch; null for a site that is none, or needs no service.</summary>
    public DownloadSize? EstimateDownload(Site site, IEnumerable<StagePreview> previews) =>
        site.IsRegion && previews.All(stage => stage.Error is null)
            ? new RegionPlanner(site, Downloads(offline: true)).EstimateDownload([
                .. previews
                    .Where(stage => stage.Reason is not null)
                    .Select(stage => StagePlan.IdOf(stage.Stage, stage.Part)),
            ])
            : null;

    /// <param name="scale">Of the paper's sizes.</param>
    public SitePlan PlanTestbed(double scale) => PlanEvidence(TestbedStages.Name, TestbedStages.All, scale);

    public SitePlan PlanValidation(int records) => PlanEvidence(ValidationStages.Name, ValidationStages.All, records);

    /// <summary>A variant of a site, which publishes nothing and is not its last run.</summary>
    /// <param name="onSummary">Gets its summary.json.</param>
    public SitePlan PlanVariant(
        string label,
        Site site,
        IReadOnlyList<DeclaredStage> stages,
        Action<byte[]> onSummary,
        bool offline
    ) => Aside(label, PlansOf(site, stages, offline), FiguresStage.Definition, FiguresStage.SummaryFile, onSummary);

    /// <param name="onList">Gets the list as text.</param>
    public SitePlan PlanEvents(Site site, Action<byte[]> onList, bool offline) =>
        Aside(
            site.Name,
            PlansOf(
                site,
                [new(RetrieveStage.Definition, []), new(EventsStage.Definition, [RetrieveStage.Definition.Name])],
                offline
            ),
            EventsStage.Definition,
            EventsStage.File,
            onList
        );

    // A study of made-up systems has no site. Its stages read only its size, and the last makes its results.
    private SitePlan PlanEvidence(string name, Stage[] stages, double size) =>
        new(
            name,
            Origin: "",
            [
                .. stages
                    .Select(stage => new DeclaredStage(stage, [.. stage.RequiredNeeds]))
                    .Select(
                        new StagePlans(
                            ingredient => ingredient == SiteSettings.Synthetic ? true : size,
                            Downloads(offline: true)
                        ).Of
                    ),
            ],
            (artifacts, cancellation) => Results.PublishAsync(name, artifacts[stages[^1].Name], cancellation)
        );

    private static SitePlan Aside(string name, StagePlan[] stages, Stage last, string file, Action<byte[]> onFile) =>
        new(name, Origin: null, stages, async (artifacts, cancellation) =>
            onFile(await File.ReadAllBytesAsync(artifacts[last.Name].PathOf(file), cancellation).ConfigureAwait(false))
        );

    private StagePlan[] PlansOf(Site site, IReadOnlyList<DeclaredStage> stages, bool offline, bool withMap = false) =>
        site.IsRegion
            ? new RegionPlanner(site, Downloads(offline)).Plan(stages, withMap)
            : [.. stages.Select(new StagePlans(site.ValueOf, Downloads(offline)).Of)];

    private DownloadCache Downloads(bool offline) => new(Cache, DownloadsFolder, offline);
}
