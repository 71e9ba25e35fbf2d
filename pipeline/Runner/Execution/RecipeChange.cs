using Exceed.Runner.Cache;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <summary>One difference between the recipe of a stage's last run and its present one.</summary>
public abstract record RecipeChange
{
    private RecipeChange() { }

    /// <summary>The stage's own code gives other results now.</summary>
    public sealed record Revision(int Before, int Now) : RecipeChange;

    /// <summary>Each value is JSON, or null where the recipe lacks the setting.</summary>
    public sealed record Setting(string Name, string? Before, string? Now) : RecipeChange;

    /// <summary>A file that it reads from the named stage has other content.</summary>
    public sealed record Input(string Stage) : RecipeChange;

    internal static List<RecipeChange> Between(Recipe before, Recipe now)
    {
        List<RecipeChange> changes = WithoutInputs(before, now.Revision, now.Settings);

        // An input is named "id/file".
        IEnumerable<string> stages = Differing(before.Inputs, now.Inputs)
            .Select(input => StagePlan.NameIn(input.Split('/')[0]));
        foreach (string stage in stages.Distinct())
            changes.Add(new Input(stage));
        return changes;
    }

    /// <summary>The changes that can be known before the stage's inputs exist.</summary>
    internal static List<RecipeChange> WithoutInputs(
        Recipe before,
        int revision,
        IReadOnlyDictionary<string, string> settings
    )
    {
        List<RecipeChange> changes = [];
        if (before.Revision != revision)
            changes.Add(new Revision(before.Revision, revision));
        foreach (string name in Differing(before.Settings, settings))
            changes.Add(new Setting(name, before.Settings.GetValueOrDefault(name), settings.GetValueOrDefault(name)));
        return changes;
    }

    private static IEnumerable<string> Differing(
        IReadOnlyDictionary<string, string> before,
        IReadOnlyDictionary<string, string> now
    ) =>
        before
            .Keys.Union(now.Keys)
            .Where(name => before.GetValueOrDefault(name) != now.GetValueOrDefault(name))
            .Order(StringComparer.Ordinal);
}
