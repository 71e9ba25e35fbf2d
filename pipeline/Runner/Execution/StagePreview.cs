using Exceed.Runner.Cache;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <summary>What a run would do with one stage.</summary>
/// <param name="Key">Unknown until the stages before it have run.</param>
/// <param name="Reason">Why it would run, in words for a user; null if it is up to date.</param>
public sealed record StagePreview(string Site, string Stage, Part? Part, string? Key, string? Reason)
{
    /// <summary>Its result, if it is up to date.</summary>
    public Artifact? Artifact { get; private init; }

    public bool WouldRun => Reason is not null;

    /// <summary>The cache has an artifact under its key, which is forced or has expired.</summary>
    internal bool WouldReplace { get; private init; }

    /// <summary>What keeps its key from being made.</summary>
    public Exception? Error { get; private init; }

    /// <summary>Reads the cache and changes nothing.</summary>
    /// <returns>In the order of the plan's stages.</returns>
    public static List<StagePreview> Of(SitePlan site, ArtifactCache cache, RunOptions? options = null)
    {
        options ??= new RunOptions(SitesAtOnce: 1, Forced: []);
        LastRun? lastRun = cache.History.Of(site.Name);
        Dictionary<string, Artifact> upToDate = [];
        List<StagePreview> previews = [];
        foreach (StagePlan stage in site.Stages)
        {
            try
            {
                previews.Add(Preview(stage));
            }
            catch (Exception error)
            {
                string reason = $"would fail: {error.Message}";
                previews.Add(new(site.Name, stage.Name, stage.Part, Key: null, reason) { Error = error });
            }
        }
        return previews;

        StagePreview Preview(StagePlan stage)
        {
            Recipe? last = lastRun?.Recipes.GetValueOrDefault(stage.Id);
            string[] pending = [.. stage.Needs.Where(need => !upToDate.ContainsKey(need))];
            if (pending.Length > 0)
                return new(site.Name, stage.Name, stage.Part, Key: null, RunReason.After(pending, stage, last));

            Recipe recipe = stage.RecipeFrom(upToDate);
            Lookup found = cache.Find(recipe);
            if (found.Artifact is { } cached && options.Accepts(stage, cached))
            {
                upToDate.Add(stage.Id, cached);
                return new(site.Name, stage.Name, stage.Part, recipe.Key, Reason: null) { Artifact = cached };
            }
            string reason = options.Forces(stage) ? "forced" : RunReason.NotReused(found, recipe, last);
            return new(site.Name, stage.Name, stage.Part, recipe.Key, reason)
            {
                WouldReplace = found.Artifact is not null,
            };
        }
    }
}
