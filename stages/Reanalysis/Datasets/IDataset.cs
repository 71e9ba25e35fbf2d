namespace Exceed.Reanalysis.Datasets;

/// <summary>An open file of one format. Its errors do not name it; the caller adds that.</summary>
internal interface IDataset : IDisposable
{
    string Format { get; }

    /// <summary>What it holds of the requested variables, at the cell nearest the requested place.</summary>
    IEnumerable<Piece> Read(ReadRequest request);

    /// <summary>
    /// The same at each of some neighbouring places, with nothing for one outside the grid. A format that can read them
    /// together does.
    /// </summary>
    /// <param name="neighbours">These places and those that will be read next, for a format that can prepare for them.</param>
    List<Piece>[] Read(ReadRequest request, Place[] places, Neighbourhood? neighbours = null)
    {
        var pieces = new List<Piece>[places.Length];
        for (int i = 0; i < places.Length; i++)
        {
            try
            {
                pieces[i] = [.. Read(request with { Place = places[i] })];
            }
            catch (OutsideGridException)
            {
                pieces[i] = [];
            }
        }
        return pieces;
    }

    IEnumerable<VariableSummary> Describe(ReadRequest options);
}

/// <summary>What a file holds of one variable.</summary>
/// <param name="Levels">Pressures in hPa, or depths; empty if it has none.</param>
/// <param name="Latitudes">Of its grid, or of the regular one on which a curved grid is mapped.</param>
public sealed record VariableSummary(
    string Name,
    string Units,
    double[] Levels,
    double[] Latitudes,
    double[] Longitudes,
    int Times,
    CalendarTime? First,
    CalendarTime? Last
)
{
    /// <summary>In words, where they are stations or a curved grid. Otherwise null.</summary>
    public string? Places { get; init; }

    /// <summary>Empty if the file does not say.</summary>
    public string LevelUnits { get; init; } = "";

    internal static VariableSummary Of(
        string name,
        string? units,
        double[] levels,
        IGrid? grid,
        IEnumerable<CalendarTime> times
    )
    {
        Grid? regular = grid?.Regular();
        CalendarTime[] distinct = [.. times.Distinct().Order()];
        return new VariableSummary(
            name,
            units ?? "",
            levels,
            regular?.Latitudes ?? [],
            regular?.Longitudes ?? [],
            distinct.Length,
            distinct.Length > 0 ? distinct[0] : null,
            distinct.Length > 0 ? distinct[^1] : null
        )
        {
            Places = grid is Grid ? null : grid?.ToString(),
        };
    }
}
