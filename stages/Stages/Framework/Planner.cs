using System.Collections.Concurrent;
using Exceed.Reporting;
using Exceed.Runner.Cache;
using Exceed.Runner.Graph;
using Exceed.Stages.Publishing;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Framework;

/// <summary>A stage that pipeline.yaml declares.</summary>
/// <param name="Before">Every stage that must finish first, directly or not.</param>
public sealed record DeclaredStage(Stage Stage, IReadOnlyList<string> Before);

/// <summary>Turns a site and the declared graph into what the runner runs.</summary>
public sealed class Planner(string projectFolder, ArtifactCache cache)
{
    public string DownloadsFolder => Path.Combine(cache.Root, "downloads");

    public string ResultsFolder(Site site) => Path.Combine(projectFolder, "results", site.Name);

    /// <param name="stages">Each after its needs.</param>
    /// <param name="onPublished">Gets the result once it stands in the site's folder.</param>
    public SitePlan Plan(Site site, IReadOnlyList<DeclaredStage> stages, Action<Digest>? onPublished = null, bool offline = false)
    {
        var decoded = new ConcurrentDictionary<string, Lazy<StageContext.Decoded>>();
        var values = new ConcurrentDictionary<Ingredient, Lazy<object?>>();
        object? ValueOf(Ingredient ingredient) => values.GetOrAdd(ingredient, _ => new Lazy<object?>(() => ingredient.ValueFor(site))).Value;

        StagePlan PlanOf(DeclaredStage declared)
        {
            // Every table says whether its data is made up.
            Stage stage = declared.Stage;
            Ingredient[] reads = [SiteSettings.Synthetic, .. stage.OwnSettings, .. stage.Reads];
            return new StagePlan(
                stage.Name, stage.Revision, declared.Before, [.. stage.Inputs, .. stage.OptionalInputs.Where(input => declared.Before.Contains(input.Stage))],
                () => reads.ToDictionary(ingredient => ingredient.Name, ingredient => ingredient.ToJson(ValueOf(ingredient))),
                job =>
                {
                    if (stage == RetrieveStage.Definition)
                        WarmUp.Start(job.Threads);
                    stage.Run(new StageContext(job, reads.ToDictionary(ingredient => ingredient, ValueOf), decoded, new DownloadShelf(cache, DownloadsFolder, offline)));
                });
        }

        async Task PublishAsync(IReadOnlyDictionary<string, Artifact> artifacts, CancellationToken cancellation)
        {
            if (!artifacts.TryGetValue(FiguresStage.Definition.Name, out Artifact? figures))
                return;
            Dictionary<string, byte[]> files = figures.Files.Keys.ToDictionary(name => name, name => File.ReadAllBytes(figures.PathOf(name)));
            (files[FiguresStage.SummaryFile], Digest digest) = Provenance.AddTo(files[FiguresStage.SummaryFile], site, artifacts, (SourceFile[])ValueOf(RetrieveStage.Files)!);
            using (await cache.LockAsync($"results.{site.Name}", null, cancellation).ConfigureAwait(false))
                ResultFolder.Replace(ResultsFolder(site), files);
            onPublished?.Invoke(digest);
        }

        // Relative within the project, so that it is still true after the folder moves.
        string origin = Path.GetRelativePath(projectFolder, site.File);
        return new SitePlan(site.Name, origin.StartsWith("..", StringComparison.Ordinal) ? site.File : origin, [.. stages.Select(PlanOf)], PublishAsync);
    }
}
