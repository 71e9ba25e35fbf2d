using Exceed.Runner.Cache;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <summary>What a run would do with one stage.</summary>
/// <param name="Key">Unknown until the stages before it have run.</param>
/// <param name="Reason">Why it would run; null if it is up to date.</param>
/// <param name="Error">What keeps its key from being made.</param>
public sealed record StagePreview(string Site, string Stage, string? Key, string? Reason, Exception? Error = null)
{
    public Part? Part { get; init; }

    internal const string Expired = "its preliminary data may have been revised";

    // Longer values, such as lists of hashes, tell a reader nothing.
    private const int LongestShownValue = 60;

    /// <summary>Reads the cache and changes nothing.</summary>
    /// <returns>In the order of the plan's stages.</returns>
    public static List<StagePreview> Of(SitePlan site, ArtifactCache cache, RunOptions? options = null)
    {
        options ??= new RunOptions(1, []);
        LastRun? last = cache.History.Of(site.Name);
        Dictionary<string, Artifact> finished = [];
        List<StagePreview> previews = [];
        foreach (StagePlan stage in site.Stages)
        {
            try
            {
                previews.Add(
                    Of(site.Name, stage, last?.Recipes.GetValueOrDefault(stage.Id), finished, cache, options) with
                    {
                        Part = stage.Part,
                    }
                );
            }
            catch (Exception error)
            {
                previews.Add(
                    new StagePreview(site.Name, stage.Name, null, $"would fail: {error.Message}", error)
                    {
                        Part = stage.Part,
                    }
                );
            }
        }
        return previews;
    }

    private static StagePreview Of(
        string site,
        StagePlan stage,
        Recipe? before,
        Dictionary<string, Artifact> finished,
        ArtifactCache cache,
        RunOptions options
    )
    {
        string[] pending =
        [
            .. stage.Needs.Where(need => !finished.ContainsKey(need)).Select(StagePlan.NameIn).Distinct(),
        ];
        if (pending.Length > 0)
        {
            string after = $"after {string.Join(", ", pending)}";
            return new StagePreview(
                site,
                stage.Name,
                null,
                string.Join(
                    "; ",
                    before is null ? [after] : [.. SettingChanges(before, stage.Revision, stage.Settings()), after]
                )
            );
        }

        Recipe recipe = stage.RecipeFrom(finished);
        Lookup found = cache.Find(recipe);
        if (found.Artifact is { } artifact && options.Accepts(stage, artifact))
        {
            finished.Add(stage.Id, artifact);
            return new StagePreview(site, stage.Name, recipe.Key, null);
        }
        string reason =
            options.Forces(stage) ? "forced"
            : found.Artifact is not null ? Expired
            : found.Damage is not null ? $"its artifact is damaged ({found.Damage})"
            : before is null ? "never run"
            : before.Key == recipe.Key ? "no longer in the cache"
            : string.Join(
                "; ",
                [.. SettingChanges(before, recipe.Revision, recipe.Settings), .. InputChanges(before, recipe)]
            );
        return new StagePreview(site, stage.Name, recipe.Key, reason);
    }

    private static IEnumerable<string> SettingChanges(
        Recipe before,
        int revision,
        IReadOnlyDictionary<string, string> settings
    )
    {
        if (before.Revision != revision)
            yield return $"revision {before.Revision} -> {revision}";
        foreach (string name in Differing(before.Settings, settings))
        {
            string old = Show(before.Settings.GetValueOrDefault(name));
            string now = Show(settings.GetValueOrDefault(name));
            yield return Math.Max(old.Length, now.Length) > LongestShownValue
                ? $"{name} changed"
                : $"{name} {old} -> {now}";
        }
    }

    private static IEnumerable<string> InputChanges(Recipe before, Recipe now) =>
        Differing(before.Inputs, now.Inputs)
            .Select(input => $"the result of {StagePlan.NameIn(input.Split('/')[0])} changed")
            .Distinct();

    private static IEnumerable<string> Differing(
        IReadOnlyDictionary<string, string> before,
        IReadOnlyDictionary<string, string> now
    ) =>
        before
            .Keys.Union(now.Keys)
            .Where(name => before.GetValueOrDefault(name) != now.GetValueOrDefault(name))
            .Order(StringComparer.Ordinal);

    private static string Show(string? json) => json is null or "null" ? "unset" : json.Trim('"');
}
