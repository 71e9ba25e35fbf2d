using Exceed.Stages.Settings;

namespace Exceed.Cli.Configuration;

/// <summary>The settings that a sweep varies, and every combination of their values.</summary>
internal sealed record SweepGrid(List<string> Keys, List<string[]> Combinations)
{
    private const int MostCombinations = 1000;

    /// <param name="axes">Each is KEY=A,B,…</param>
    public static SweepGrid Parse(string[] axes)
    {
        var grid = new SweepGrid(
            [],
            [
                [],
            ]
        );
        foreach (string axis in axes)
        {
            var origin = new Origin($"--over {axis}");
            if (
                axis.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, string list]
                || Split(list) is not { } values
                || values.Contains("")
            )
            {
                throw new SettingsException(origin, "give a setting and its values, as in --over fit.knots=7,14,28.");
            }
            if (grid.Keys.Contains(key) || values.Distinct().Count() < values.Count)
                throw new SettingsException(origin, "a setting or a value is repeated. Give each once.");
            if (grid.Combinations.Count * values.Count > MostCombinations)
            {
                throw new SettingsException(
                    origin,
                    $"that makes over {MostCombinations} combinations. Give fewer values."
                );
            }
            grid = new SweepGrid(
                [.. grid.Keys, key],
                [.. grid.Combinations.SelectMany(before => values.Select(value => (string[])[.. before, value]))]
            );
        }
        return grid;
    }

    public string[] Assignments(string[] values) => [.. Keys.Zip(values, (key, value) => $"{key}={value}")];

    // A comma inside brackets or double quotes belongs to its value.
    private static List<string> Split(string list)
    {
        List<string> values = [];
        int depth = 0;
        int first = 0;
        bool quoted = false;
        for (int i = 0; i < list.Length; i++)
        {
            quoted ^= list[i] == '"';
            depth += quoted
                ? 0
                : list[i] switch
                {
                    '[' or '{' => 1,
                    ']' or '}' => -1,
                    _ => 0,
                };
            if (list[i] != ',' || depth != 0 || quoted)
                continue;
            values.Add(list[first..i].Trim());
            first = i + 1;
        }
        return [.. values, list[first..].Trim()];
    }
}
