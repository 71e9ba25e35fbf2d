namespace Exceed.Reanalysis.Datasets;

internal static class Levels
{
    private static readonly string[] Names =
    [
        "level",
        "pressure_level",
        "pressurelevel",
        "isobaricinhpa",
        "plev",
        "lev",
        "levelist",
        "depth",
    ];

    public static bool IsLevelName(string name) => Names.Contains(name.ToLowerInvariant());

    /// <summary>
    /// Which of a file's levels or depths is meant. Null if the file does not have it; 0 if it has no levels and none was
    /// asked for.
    /// </summary>
    public static int? Choose(VariableName variable, double[] levels)
    {
        if (variable.Level is double wanted)
        {
            int index = Array.FindIndex(levels, level => Math.Abs(level - wanted) < 1e-3);
            return index < 0 ? null : index;
        }
        return levels.Length <= 1
            ? 0
            : throw new ReadException(
                $"it holds {variable} at {levels.Length} levels ({string.Join(", ", levels)}). "
                    + $"Name one, as in {variable}@{levels[0]}."
            );
    }
}
