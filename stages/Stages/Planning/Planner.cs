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
using Exceed.Stages.Weighing;

namespace Exceed.Stages.Planning;

/// <summary>Turns a site and the declared graph, the testbed or the validation into what the runner runs.</summary>
public sealed class Planner(string projectFolder, Action<string>? warn = null)
{
    public ArtifactCache Cache { get; } = new(Path.Combine(projectFolder, "cache"));

    public string DownloadsFolder => Path.Combine(Cache.Root, "downloads");

    public Publisher Results => new(projectFolder, Cache, warning => warn?.Invoke(warning));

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
            if (!artifacts.ContainsKey(PublishedStage(site)))
                return;
            TerminalReport report = await Results.PublishAsync(site, artifacts, cancellation).ConfigureAwait(false);
            onPublished?.Invoke(report);
        }

        StagePlan[] plans = PlansOf(site, stages, offline, withMap: true);
        return new SitePlan(site.Name, OriginOf(site), plans, PublishSiteAsync)
        {
            SufficientStage = MapStage.Name,
            Snapshot = () => SiteSnapshot.Write(site, stages),
            EffortOf = some => new SiteEffort(site).Of(some),
        };
    }

    /// <summary>The plan of a job, which downloads and publishes nothing.</summary>
    /// <param name="snapshot">From <see cref="SitePlan.Snapshot"/>.</param>
    public SitePlan Restore(string snapshot)
    {
        (Site site, DeclaredStage[] stages) = SiteSnapshot.Read(snapshot);
        StagePlan[] plans = PlansOf(site, stages, offline: true, withMap: true);
        return new SitePlan(site.Name, Origin: null, Array.ConvertAll(plans, plan => plan with { Fetch = null }));
    }

    /// <summary>What a region or an area would fetch; null for a site that is neither, or needs no service.</summary>
    public DownloadSize? EstimateDownload(Site site, IReadOnlyList<StagePreview> previews)
    {
        if (!site.ReadsGrid || previews.Any(stage => stage.Error is not null))
            return null;
        IEnumerable<StagePreview> stale = previews.Where(stage => stage.WouldRun);
        HashSet<string> ids = [.. stale.Select(stage => StagePlan.IdOf(stage.Stage, stage.Part))];
        return new RegionPlanner(site, Downloads(offline: true)).EstimateDownload(ids);
    }

    /// <summary>Whether results/ shows what a run would put there; null if a run would put nothing.</summary>
    public Freshness? CheckResults(Site site, IReadOnlyList<StagePreview> previews)
    {
        if (!previews.Any(stage => stage.Stage == PublishedStage(site)))
            return null;
        Dictionary<string, Artifact>? artifacts = null;
        if (!previews.Any(stage => stage.WouldRun))
        {
            artifacts = previews.ToDictionary(
                stage => StagePlan.IdOf(stage.Stage, stage.Part),
                stage => stage.Artifact!
            );
        }
        return ResultCheck.Of(site, Results.FolderOf(site.Name), artifacts);
    }

    /// <param name="scale">A share of the paper's sizes.</param>
    public SitePlan PlanTestbed(double scale) => PlanEvidence(TestbedStages.Name, TestbedStages.All(scale));

    public SitePlan PlanValidation(int records) => PlanEvidence(ValidationStages.Name, ValidationStages.All(records));

    /// <summary>The plan that gives one of a user's interventions its estimates.</summary>
    public SitePlan PlanScoring(string label, ScoredEvent scored)
    {
        DeclaredStage[] stages =
        [
            new(RetrieveStage.Definition, []),
            new(EstimatesStage.Definition, [RetrieveStage.Definition.Name]),
        ];
        Task HandBackAsync(IReadOnlyDictionary<string, Artifact> artifacts, CancellationToken cancellation)
        {
            scored.Take(artifacts);
            return Task.CompletedTask;
        }
        return new SitePlan(label, Origin: null, PlansOf(scored.Site, stages, offline: true), HandBackAsync);
    }

    /// <summary>A variant of a site, which draws and publishes nothing, and is not its last run.</summary>
    /// <param name="onSummary">Gets its summary.json.</param>
    public SitePlan PlanVariant(
        string label,
        Site site,
        IReadOnlyList<DeclaredStage> stages,
        Action<byte[]> onSummary,
        bool offline
    )
    {
        var summary = new InputFile(FindingsStage.Name, FindingsStage.SummaryFile);
        return Unpublished(label, PlansOf(site, UpToFindings(stages), offline), summary, onSummary);
    }

    /// <summary>A site's own study, and the effects that are planted in its record. It publishes nothing.</summary>
    public SitePlan PlanRobustness(RobustnessStudy study, IReadOnlyList<DeclaredStage> stages, bool offline)
    {
        Task HandBackAsync(IReadOnlyDictionary<string, Artifact> artifacts, CancellationToken cancellation)
        {
            study.Take(artifacts);
            return Task.CompletedTask;
        }

        DeclaredStage planted = new(PlantedStage.Definition, [.. PlantedStage.Definition.RequiredNeeds]);
        return new SitePlan(
            study.Site.Name,
            Origin: null,
            PlansOf(study.Site, [.. UpToFindings(stages), planted], offline),
            HandBackAsync
        );
    }

    /// <summary>One site of a comparison. It draws and publishes nothing, and is not the site's last run.</summary>
    public SitePlan PlanCompared(
        Site site,
        SiteComparison comparison,
        IReadOnlyList<DeclaredStage> stages,
        bool offline
    )
    {
        Task HandBackAsync(IReadOnlyDictionary<string, Artifact> artifacts, CancellationToken cancellation)
        {
            comparison.Take(site, artifacts);
            return Task.CompletedTask;
        }
        return new SitePlan(site.Name, Origin: null, PlansOf(site, UpToFindings(stages), offline), HandBackAsync);
    }

    /// <param name="onList">Gets the list as text.</param>
    public SitePlan PlanEvents(Site site, Action<byte[]> onList, bool offline)
    {
        DeclaredStage[] stages =
        [
            new(RetrieveStage.Definition, []),
            new(EventsStage.Definition, [RetrieveStage.Definition.Name]),
        ];
        var list = new InputFile(EventsStage.Definition.Name, EventsStage.File);
        return Unpublished(site.Name, PlansOf(site, stages, offline), list, onList);
    }

    /// <param name="onPublished">Gets the result once it stands in the site's folder.</param>
    public SitePlan PlanCatalogue(Site site, Action<TerminalReport> onPublished, bool offline)
    {
        async Task PublishAsync(IReadOnlyDictionary<string, Artifact> artifacts, CancellationToken cancellation)
        {
            (Dictionary<string, byte[]> files, TerminalReport report) = CatalogueFiles.Of(site, artifacts);
            await Results.AddAsync(site.Name, files, cancellation).ConfigureAwait(false);
            onPublished(report);
        }
        StagePlan[] shared = PlansOf(site, CataloguePlanner.SharedWithRun(site), offline);
        StagePlan[] own = shared.Any(stage => stage.IsUnplanned) ? [] : CataloguePlanner.Own(site, Downloads(offline));
        return new SitePlan(site.Name, Origin: null, [.. shared, .. own], PublishAsync);
    }

    private static DeclaredStage[] UpToFindings(IReadOnlyList<DeclaredStage> stages)
    {
        DeclaredStage findings = stages.Single(declared => declared.Stage == FindingsStage.Definition);
        return [.. stages.Where(declared => findings.Before.Contains(declared.Stage.Name)), findings];
    }

    private static string PublishedStage(Site site) => site.IsRegion ? MapStage.Name : FiguresStage.Definition.Name;

    // It has no site. Its stages read only its size, and the last makes its results.
    private SitePlan PlanEvidence(string name, Stage[] stages)
    {
        var binder = new StagePlans(site: null, Downloads(offline: true));
        StagePlan[] plans = Array.ConvertAll(stages, stage =>
            binder.Of(new DeclaredStage(stage, [.. stage.RequiredNeeds]))
        );
        Task PublishAsync(IReadOnlyDictionary<string, Artifact> artifacts, CancellationToken cancellation) =>
            Results.PublishAsync(name, artifacts[stages[^1].Name], cancellation);
        return new SitePlan(name, Origin: "", plans, PublishAsync);
    }

    // A plan that only hands back one file.
    private static SitePlan Unpublished(string name, StagePlan[] stages, InputFile wanted, Action<byte[]> onFile)
    {
        async Task HandBackAsync(IReadOnlyDictionary<string, Artifact> artifacts, CancellationToken cancellation)
        {
            string path = artifacts[wanted.Stage].PathOf(wanted.File);
            onFile(await File.ReadAllBytesAsync(path, cancellation).ConfigureAwait(false));
        }
        return new SitePlan(name, Origin: null, stages, HandBackAsync);
    }

    private StagePlan[] PlansOf(Site site, IReadOnlyList<DeclaredStage> stages, bool offline, bool withMap = false)
    {
        if (site.ReadsGrid)
            return new RegionPlanner(site, Downloads(offline)).Plan(stages, withMap && site.IsRegion);
        var binder = new StagePlans(site, Downloads(offline));
        return [.. stages.Select(stage => binder.Of(stage))];
    }

    // Relative within the project, so that it is still true after the folder moves.
    private string OriginOf(Site site)
    {
        string relative = Path.GetRelativePath(projectFolder, site.File);
        return relative.StartsWith("..", StringComparison.Ordinal) ? site.File : relative;
    }

    private DownloadCache Downloads(bool offline) => new(Cache, DownloadsFolder, offline);
}
