using Exceed.Runner.Cache;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <summary>What a run would do with one stage.</summary>
/// <param name="Key">Unknown until the stages before it have run.</param>
/// <param name="Why">Why it would run; null if it is up to date.</param>
public sealed record StagePreview(string Site, string Stage, Part? Part, string? Key, RunReason? Why)
{
    /// <summary>Its result, if it is up to date.</summary>
    public Artifact? Artifact { get; private init; }

    public bool WouldRun => Why is not null;

    /// <summary><see cref="Why"/> in words for a user.</summary>
    public string? Reason => Why is null ? null : RunReasonWording.Of(Why);

    /// <summary>What keeps its key from being made.</summary>
    public Exception? Error => (Why as RunReason.WouldFail)?.Error;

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
                previews.Add(new(site.Name, stage.Name, stage.Part, Key: null, new RunReason.WouldFail(error)));
            }
        }
        return previews;

        StagePreview Preview(StagePlan stage)
        {
            Recipe? last = lastRun?.Recipes.GetValueOrDefault(stage.Id);
            string[] pending = [.. stage.Needs.Where(need => !upToDate.ContainsKey(need))];
            if (pending.Length > 0)
                return new(site.Name, stage.Name, stage.Part, Key: null, WhyAfter(pending, stage, last));

            Recipe recipe = stage.RecipeFrom(upToDate);
            Lookup found = cache.Find(recipe);
            RunReason? why = null;
            if (found.Artifact is not null && options.Accepts(stage, found.Artifact))
                upToDate.Add(stage.Id, found.Artifact);
            else
                why = options.Forces(stage) ? new RunReason.Forced() : WhyNotReused(found, recipe, last);
            return new(site.Name, stage.Name, stage.Part, recipe.Key, why)
            {
                Artifact = upToDate.GetValueOrDefault(stage.Id),
            };
        }
    }

    private static RunReason.AfterOthers WhyAfter(string[] pending, StagePlan stage, Recipe? last)
    {
        string[] stages = [.. pending.Select(StagePlan.NameIn).Distinct()];
        List<RecipeChange> changes = last is null
            ? []
            : RecipeChange.WithoutInputs(last, stage.Revision, stage.Settings());
        return new RunReason.AfterOthers(stages, changes);
    }

    private static RunReason WhyNotReused(Lookup found, Recipe recipe, Recipe? last)
    {
        if (found.Artifact is not null)
            return new RunReason.Expired();
        if (found.Damage is not null)
            return new RunReason.Damaged(found.Damage);
        if (last is null)
            return new RunReason.NeverRun();
        if (last.Key == recipe.Key)
            return new RunReason.NoLongerCached();
        return new RunReason.Changed(RecipeChange.Between(last, recipe));
    }
}
