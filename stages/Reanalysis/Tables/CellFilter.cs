using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Tables;

internal enum RowFate
{
    Keep,
    Skip,

    /// <summary>Its cell is nearer than any so far: forget the rows before it.</summary>
    StartOver,
}

/// <summary>
/// Picks one cell's rows from a table of many as they stream past, so that the table never has to fit in memory.
/// </summary>
internal sealed class CellFilter(Place? place)
{
    private readonly HashSet<double> latitudes = [];
    private readonly HashSet<double> longitudes = [];
    private (double Latitude, double Longitude) last = (double.NaN, double.NaN);
    private RowFate lastFate;

    /// <summary>Null if the table names no place.</summary>
    public Place? Chosen { get; private set; }

    public Place? NearestWithData { get; private set; }

    public Grid Grid => new([.. latitudes.Order()], [.. longitudes.Order()]);

    public RowFate Offer(double latitude, double longitude)
    {
        if ((latitude, longitude) == last)
            return lastFate;
        last = (latitude, longitude);
        var cell = new Place(Math.Round(latitude, 6), Math.Round(longitude, 6));
        latitudes.Add(cell.Latitude);
        longitudes.Add(cell.Longitude);
        bool nearer = Chosen is null || (place is not null && DegreesFromPlace(cell) < DegreesFromPlace(Chosen));
        Chosen = nearer ? cell : Chosen;
        lastFate = cell == Chosen ? RowFate.Keep : RowFate.Skip;
        return nearer ? RowFate.StartOver : lastFate;
    }

    /// <summary>The row just offered has a value, so its cell is on land.</summary>
    public void SawData()
    {
        var cell = new Place(last.Latitude, last.Longitude);
        if (
            place is not null
            && cell != NearestWithData
            && (NearestWithData is null || place.KilometresTo(cell) < place.KilometresTo(NearestWithData))
        )
        {
            NearestWithData = cell;
        }
    }

    // In degrees along each axis, with ties to the north and east, as a grid in any other format is searched.
    private double DegreesFromPlace(Place cell) =>
        double.Hypot(
            cell.Latitude - place!.Latitude - Grid.Noise,
            Place.Eastward(place.Longitude + Grid.Noise, cell.Longitude)
        );
}
