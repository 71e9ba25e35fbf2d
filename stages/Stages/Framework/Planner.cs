using System.Collections.Concurrent;
using Exceed.Reporting;
using Exceed.Runner.Cache;
using Exceed.Runner.Graph;
using Exceed.Stages.Publishing;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;
using Exceed.Stages.Testbed;

namespace Exceed.Stages.Framework;

/// <summary>A stage that pipeline.yaml declares.</summary>
/// <param name="Before">Every stage that must finish first, directly or not.</param>
public sealed record DeclaredStage(Stage Stage, IReadOnlyList<string> Before);

/// <summary>Turns a site and the declared graph, or the testbed, into what the runner runs.</summary>
public sealed class Planner(string projectFolder, ArtifactCache cache)
{
    public string DownloadsFolder => Path.Combine(cache.Root, "downloads");

    public string ResultsFolder(string name) => Path.Combine(projectFolder, "results", name);

    /// <param name="stages">Each after its needs.</param>
    /// <param name="onPublished">Gets the result once it stands in the site's folder.</param>
    public SitePlan Plan(Site site, IReadOnlyList<DeclaredStage> stages, Action<Digest>? onPublished = null, bool offline = false)
    {
        var values = new ConcurrentDictionary<Ingredient, Lazy<object?>>();
        object? ValueOf(Ingredient ingredient) => values.GetOrAdd(ingredient, _ => new Lazy<object?>(() => ingredient.ValueFor(site))).Value;

        async Task PublishSiteAsync(IReadOnlyDictionary<string, Artifact> artifacts, CancellationToken cancellation)
        {
            if (!artifacts.TryGetValue(FiguresStage.Definition.Name, out Artifact? figures))
                return;
            Dictionary<string, byte[]> files = FilesOf(figures);
            (files[FiguresStage.SummaryFile], Digest digest) = Provenance.AddTo(files[FiguresStage.SummaryFile], site, artifacts, (SourceFile[])ValueOf(RetrieveStage.Files)!);
            await PublishAsync(site.Name, files, cancellation).ConfigureAwait(false);
            onPublished?.Invoke(digest);
        }

        // Relative within the project, so that it is still true after the folder moves.
        string origin = Path.GetRelativePath(projectFolder, site.File);
        return new SitePlan(site.Name, origin.StartsWith("..", StringComparison.Ordinal) ? site.File : origin, PlansOf(stages, ValueOf, offline), PublishSiteAsync);
    }

    /// <param name="scale">Of the paper's sizes.</param>
    public SitePlan PlanTestbed(double scale) => new(
        TestbedStages.Name, Origin: "",
        PlansOf([.. TestbedStages.All.Select(stage => new DeclaredStage(stage, [.. stage.RequiredNeeds]))], ingredient => ingredient == TestbedStages.Scale ? scale : true, offline: true),
        (artifacts, cancellation) => PublishAsync(TestbedStages.Name, FilesOf(artifacts[TestbedStages.Report.Name]), cancellation));

    private static Dictionary<string, byte[]> FilesOf(Artifact artifact) => artifact.Files.Keys.ToDictionary(name => name, name => File.ReadAllBytes(artifact.PathOf(name)));

    private async Task PublishAsync(string name, Dictionary<string, byte[]> files, CancellationToken cancellation)
    {
        using (await cache.LockAsync($"results.{name}", null, cancellation).ConfigureAwait(false))
            ResultFolder.Replace(ResultsFolder(name), files, FiguresStage.OptionalFiles);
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
                    stage.Run(new StageContext(job, reads.ToDictionary(ingredient => ingredient, valueOf), decoded, new DownloadShelf(cache, DownloadsFolder, offline)));
                });
        })];
    }
}
