using Exceed.Stages.Settings;

namespace Exceed.Cli.Configuration;

/// <summary>The settings that a sweep varies, and every combination of their values.</summary>
internal sealed record SweepGrid(List<string> Keys, List<string[]> Combinations)
{
    private const int MostCombinations = 1000;

    /// <param name="axes">Each is KEY=A,B,…</param>
    public static SweepGrid Parse(string[] axes)
    {
        // Before any axis there is one combination, which sets nothing.
        var grid = new SweepGrid(Keys: [], Combinations: [Array.Empty<string>()]);
        foreach (string axis in axes)
            grid = grid.WithAxis(axis);
        return grid;
    }

    /// <summary>One combination as KEY=VALUE overrides.</summary>
    public string[] Assignments(string[] values) => [.. Keys.Zip(values, (key, value) => $"{key}={value}")];

    private SweepGrid WithAxis(string axis)
    {
        var origin = new Origin($"--over {axis}");
        string[] sides = axis.Split('=', 2, StringSplitOptions.TrimEntries);
        string key = sides[0];
        List<string> values = SplitValues(sides.Length == 2 ? sides[1] : "");
        if (key.Length == 0 || values.Contains(""))
            throw new SettingsException(origin, "give a setting and its values, as in --over fit.knots=7,14,28.");
        if (Keys.Contains(key) || values.Distinct().Count() < values.Count)
            throw new SettingsException(origin, "a setting or a value is repeated. Give each once.");
        if (Combinations.Count * values.Count > MostCombinations)
            throw new SettingsException(origin, $"that makes over {MostCombinations} combinations. Give fewer values.");

        List<string[]> combinations = [];
        foreach (string[] earlier in Combinations)
        {
            foreach (string value in values)
                combinations.Add([.. earlier, value]);
        }
        return new SweepGrid([.. Keys, key], combinations);
    }

    // A comma inside brackets or double quotes belongs to its value.
    private static List<string> SplitValues(string list)
    {
        List<string> values = [];
        int depth = 0;
        int first = 0;
        bool quoted = false;
        for (int i = 0; i < list.Length; i++)
        {
            switch (list[i])
            {
                case '"':
                    quoted = !quoted;
                    break;
                case '[' or '{' when !quoted:
                    depth++;
                    break;
                case ']' or '}' when !quoted:
                    depth--;
                    break;
                case ',' when !quoted && depth == 0:
                    values.Add(list[first..i].Trim());
                    first = i + 1;
                    break;
            }
        }
        return [.. values, list[first..].Trim()];
    }
}
