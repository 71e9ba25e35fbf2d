using System.Collections.Concurrent;
using Exceed.Reporting;
using Exceed.Runner.Cache;
using Exceed.Runner.Graph;
using Exceed.Stages.Publishing;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;
using Exceed.Stages.Testbed;
using Exceed.Stages.Validation;

namespace Exceed.Stages.Framework;

/// <summary>A stage that pipeline.yaml declares.</summary>
/// <param name="Before">Every stage that must finish first, directly or not.</param>
public sealed record DeclaredStage(Stage Stage, IReadOnlyList<string> Before);

/// <summary>Turns a site and the declared graph, or a study, into what the runner runs.</summary>
public sealed class Planner(string projectFolder)
{
    public ArtifactCache Cache { get; } = new(Path.Combine(projectFolder, "cache"));

    public string DownloadsFolder => Path.Combine(Cache.Root, "downloads");

    public Publisher Results => new(projectFolder, Cache);

    /// <param name="stages">Each after its needs.</param>
    /// <param name="onPublished">Gets the result once it stands in the site's folder.</param>
    public SitePlan Plan(Site site, IReadOnlyList<DeclaredStage> stages, Action<Digest>? onPublished = null, bool offline = false)
    {
        Func<Ingredient, object?> valueOf = ValuesOf(site);
        async Task PublishSiteAsync(IReadOnlyDictionary<string, Artifact> artifacts, CancellationToken cancellation)
        {
            if (!artifacts.ContainsKey(FiguresStage.Definition.Name))
                return;
            Digest digest = await Results.PublishAsync(site, artifacts, (SourceFile[])valueOf(RetrieveStage.Files)!, cancellation).ConfigureAwait(false);
            onPublished?.Invoke(digest);
        }

        // Relative within the project, so that it is still true after the folder moves.
        string origin = Path.GetRelativePath(projectFolder, site.File);
        return new SitePlan(site.Name, origin.StartsWith("..", StringComparison.Ordinal) ? site.File : origin, PlansOf(stages, valueOf, offline), PublishSiteAsync);
    }

    /// <param name="scale">Of the paper's sizes.</param>
    public SitePlan PlanTestbed(double scale) => PlanStudy(TestbedStages.Name, TestbedStages.All, scale);

    public SitePlan PlanValidation(int records) => PlanStudy(ValidationStages.Name, ValidationStages.All, records);

    /// <summary>A variant of a site, which publishes nothing and is not its last run.</summary>
    /// <param name="onSummary">Gets its summary.json.</param>
    public SitePlan PlanVariant(string label, Site site, IReadOnlyList<DeclaredStage> stages, Action<byte[]> onSummary, bool offline) =>
        Aside(label, PlansOf(stages, ValuesOf(site), offline), FiguresStage.Definition, FiguresStage.SummaryFile, onSummary);

    /// <param name="onList">Gets the list as text.</param>
    public SitePlan PlanEvents(Site site, Action<byte[]> onList, bool offline) => Aside(
        site.Name, PlansOf([new(RetrieveStage.Definition, []), new(EventsStage.Definition, [RetrieveStage.Definition.Name])], ValuesOf(site), offline), EventsStage.Definition, EventsStage.File, onList);

    // A study of made-up systems has no site. Its stages read only its size, and the last makes its results.
    private SitePlan PlanStudy(string name, Stage[] stages, double size) => new(
        name, Origin: "",
        PlansOf([.. stages.Select(stage => new DeclaredStage(stage, [.. stage.RequiredNeeds]))], ingredient => ingredient == SiteSettings.Synthetic ? true : size, offline: true),
        (artifacts, cancellation) => Results.PublishAsync(name, artifacts[stages[^1].Name], cancellation));

    private static SitePlan Aside(string name, StagePlan[] stages, Stage last, string file, Action<byte[]> onFile) =>
        new(name, Origin: null, stages, async (artifacts, cancellation) => onFile(await File.ReadAllBytesAsync(artifacts[last.Name].PathOf(file), cancellation).ConfigureAwait(false)));

    private static Func<Ingredient, object?> ValuesOf(Site site)
    {
        var values = new ConcurrentDictionary<Ingredient, Lazy<object?>>();
        return ingredient => values.GetOrAdd(ingredient, _ => new Lazy<object?>(() => ingredient.ValueFor(site))).Value;
    }

    private StagePlan[] PlansOf(IReadOnlyList<DeclaredStage> stages, Func<Ingredient, object?> valueOf, bool offline)
    {
        var decoded = new ConcurrentDictionary<string, Lazy<StageContext.Decoded>>();
        return [.. stages.Select(declared =>
        {
            // Every table says whether its data is made up.
            Stage stage = declared.Stage;
            Ingredient[] reads = [SiteSettings.Synthetic, .. stage.OwnSettings, .. stage.Reads];
            return new StagePlan(
                stage.Name, stage.Revision, declared.Before, [.. stage.Inputs, .. stage.OptionalInputs.Where(input => declared.Before.Contains(input.Stage))],
                () => reads.ToDictionary(ingredient => ingredient.Name, ingredient => ingredient.ToJson(valueOf(ingredient))),
                job =>
                {
                    if (stage == RetrieveStage.Definition)
                        WarmUp.Start(job.Threads);
                    stage.Run(new StageContext(job, reads.ToDictionary(ingredient => ingredient, valueOf), decoded, new DownloadShelf(Cache, DownloadsFolder, offline)));
                });
        })];
    }
}
