using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Arrays;

/// <summary>
/// A coordinate of a variable, and the variable's dimension that it runs along: −1 for a single value.
/// </summary>
internal sealed record Coordinate(ArrayVariable Variable, int Axis)
{
    public double[] Values => field ??= Variable.ReadAllUnpacked();
}

/// <summary>
/// What each of a variable's dimensions means, from the coordinates' names and units. Their order and direction are
/// never assumed.
/// </summary>
internal sealed class CfLayout
{
    private static readonly string[] MemberNames = ["number", "realization", "member", "ensemble", "ens"];
    private readonly IReadOnlyList<ArrayVariable> all;

    private CfLayout(ArrayVariable variable, ArrayVariable time, IReadOnlyList<ArrayVariable> all)
    {
        Variable = variable;
        Time = time;
        this.all = all;
        TimeAxes = Array.ConvertAll(time.Dimensions, dimension => Array.IndexOf(variable.Dimensions, dimension));
        Latitude = Find(IsLatitude);
        Longitude = Find(IsLongitude);
        Level = Find(IsLevel);
        MemberAxis = Array.FindIndex(variable.Dimensions, MemberNames.Contains);
        VersionAxis = Array.IndexOf(variable.Dimensions, "expver");
        Version = all.FirstOrDefault(other => other.Name == "expver");
    }

    public ArrayVariable Variable { get; }

    public ArrayVariable Time { get; }

    /// <summary>
    /// For each dimension of <see cref="Time"/>, the variable's own: none for one step, two for a forecast's start and
    /// step.
    /// </summary>
    public int[] TimeAxes { get; }

    public Coordinate? Latitude { get; }

    public Coordinate? Longitude { get; }

    public Coordinate? Level { get; }

    public int MemberAxis { get; }

    /// <summary>expver: a dimension in older files, and one value for each time in newer ones.</summary>
    public ArrayVariable? Version { get; }

    public int VersionAxis { get; }

    public Grid? Grid =>
        Latitude is null || Longitude is null ? null : field ??= new Grid(Latitude.Values, Longitude.Values);

    /// <summary>In hPa.</summary>
    public double[] LevelValues
    {
        get
        {
            if (Level is null)
                return [];
            bool inPascals = Level.Variable.Text("units") == "Pa";
            return inPascals ? Array.ConvertAll(Level.Values, pascals => pascals / 100) : Level.Values;
        }
    }

    /// <returns>Null if the variable is a coordinate itself, or has no times.</returns>
    public static CfLayout? Of(ArrayVariable variable, IReadOnlyList<ArrayVariable> all)
    {
        if (!variable.IsNumeric || IsCoordinate(variable))
            return null;

        bool GivesItsTimes(ArrayVariable other) =>
            CfTime.IsTime(other)
            && other.Dimensions.All(variable.Dimensions.Contains)
            && !other.Name.Contains("bnds", StringComparison.Ordinal);

        // Where there is a valid_time, "time" is when the forecast started.
        ArrayVariable? time = all.Where(GivesItsTimes)
            .OrderByDescending(other => other.Name == "valid_time")
            .ThenByDescending(other => other.Dimensions.Length)
            .FirstOrDefault();
        return time is null ? null : new CfLayout(variable, time, all);
    }

    /// <summary>Refuses a dimension along which nothing says what to choose.</summary>
    public void RequireUnderstood()
    {
        int?[] known =
        [
            .. TimeAxes.Cast<int?>(),
            Latitude?.Axis,
            Longitude?.Axis,
            Level?.Axis,
            MemberAxis,
            VersionAxis,
        ];
        for (int axis = 0; axis < Variable.Shape.Length; axis++)
        {
            if (Variable.Shape[axis] == 1)
                continue;
            bool hasOneMeaning = known.Count(other => other == axis) == 1;
            bool isHorizontal = axis == Latitude?.Axis || axis == Longitude?.Axis;
            if (!hasOneMeaning || (Grid is null && isHorizontal))
            {
                throw new ReadException(
                    $"{Variable.Name} has a dimension \"{Variable.Dimensions[axis]}\" of length "
                        + $"{Variable.Shape[axis]} that is not a time, a latitude, a longitude or a pressure level. "
                        + "Select one value along it, or regrid to a regular grid, first."
                );
            }
        }
    }

    private Coordinate? Find(Func<ArrayVariable, bool> isWanted)
    {
        Coordinate? single = null;
        foreach (ArrayVariable other in all)
        {
            if (other == Variable || !other.IsNumeric || other.Shape.Length > 1 || !isWanted(other))
                continue;
            int axis = other.Shape.Length == 0 ? -1 : Array.IndexOf(Variable.Dimensions, other.Dimensions[0]);
            if (axis >= 0 && other.Shape[0] == Variable.Shape[axis])
                return new Coordinate(other, axis);

            // A lone level belongs only to the variables that claim it, where they say: t2m may share a file with z at
            // 500 hPa.
            bool claimed =
                !IsLevel(other)
                || (other.Shape.Length == 0 && Variable.Text("coordinates")?.Split(' ').Contains(other.Name) != false);
            if (ArrayVariable.CountOf(other.Shape) == 1 && claimed)
                single ??= new Coordinate(other, -1);
        }
        return single;
    }

    private static bool IsCoordinate(ArrayVariable variable) =>
        variable.Dimensions.Contains(variable.Name)
        || CfTime.IsTime(variable)
        || IsLatitude(variable)
        || IsLongitude(variable)
        || Levels.IsLevelName(variable.Name)
        || variable.Name is "expver" or "step" or "surface"
        || MemberNames.Contains(variable.Name);

    private static bool IsLatitude(ArrayVariable variable) =>
        variable.Name.ToLowerInvariant() is "latitude" or "lat"
        || variable.Text("units") is "degrees_north" or "degree_north" or "degrees_N";

    private static bool IsLongitude(ArrayVariable variable) =>
        variable.Name.ToLowerInvariant() is "longitude" or "lon"
        || variable.Text("units") is "degrees_east" or "degree_east" or "degrees_E";

    private static bool IsLevel(ArrayVariable variable) =>
        Levels.IsLevelName(variable.Name)
        || (
            variable.Dimensions is [string only]
            && only == variable.Name
            && variable.Text("units") is "hPa" or "millibars" or "millibar" or "mb" or "Pa"
        );
}
