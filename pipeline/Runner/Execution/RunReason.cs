using Exceed.Runner.Cache;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <summary>What a user is told of why a stage would run. The recipe of its last run is null if it has had none.</summary>
internal static class RunReason
{
    // Longer values, such as lists of hashes, tell a reader nothing.
    private const int LongestShownValue = 60;

    /// <summary>For a stage that is not forced, and whose key has no artifact that will do.</summary>
    public static string NotReused(Lookup found, Recipe recipe, Recipe? last)
    {
        if (found.Artifact is not null)
            return "its preliminary data may have been revised";
        if (found.Damage is not null)
            return $"its artifact is damaged ({found.Damage})";
        if (last is null)
            return "never run";
        return last.Key == recipe.Key ? "no longer in the cache" : string.Join("; ", Changes(last, recipe));
    }

    /// <summary>Stages that it needs would run first, so only its own revision and settings can be compared yet.</summary>
    public static string After(string[] pending, StagePlan stage, Recipe? last)
    {
        string stages = string.Join(", ", pending.Select(StagePlan.NameIn).Distinct());
        List<string> changes = last is null
            ? []
            : Changes(last, new Recipe(stage.Name, stage.Revision, stage.Settings(), last.Inputs));
        return string.Join("; ", changes.Append($"after {stages}"));
    }

    private static List<string> Changes(Recipe before, Recipe now)
    {
        List<string> changes = [];
        if (before.Revision != now.Revision)
            changes.Add($"revision {before.Revision} -> {now.Revision}");

        // A name in brackets is of something that follows from the settings, and that no user has written.
        string[] settings = Differing(before.Settings, now.Settings);
        foreach (string name in settings.Where(name => !name.StartsWith('(')))
            changes.Add(DescribeSetting(name, before, now));

        // An input is named "id/file".
        IEnumerable<string> ids = Differing(before.Inputs, now.Inputs).Select(input => input.Split('/')[0]);
        foreach (string stage in ids.Select(StagePlan.NameIn).Distinct())
            changes.Add($"the result of {stage} changed");
        return changes.Count == 0 && settings.Length > 0 ? ["what follows from its settings changed"] : changes;
    }

    private static string[] Differing(
        IReadOnlyDictionary<string, string> before,
        IReadOnlyDictionary<string, string> now
    )
    {
        bool Differs(string name) => before.GetValueOrDefault(name) != now.GetValueOrDefault(name);
        return [.. before.Keys.Union(now.Keys).Where(Differs).Order(StringComparer.Ordinal)];
    }

    private static string DescribeSetting(string name, Recipe before, Recipe now)
    {
        string old = Show(before.Settings.GetValueOrDefault(name));
        string present = Show(now.Settings.GetValueOrDefault(name));
        bool isTooLong = Math.Max(old.Length, present.Length) > LongestShownValue;
        return isTooLong ? $"{name} changed" : $"{name} {old} -> {present}";
    }

    private static string Show(string? json) => json is null or "null" ? "unset" : json.Trim('"');
}
