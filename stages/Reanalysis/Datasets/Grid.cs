using System.Collections.Concurrent;

namespace Exceed.Reanalysis.Datasets;

internal sealed class OutsideGridException(string message) : ReadException(message)
{
    /// <summary>To the nearest point of a file of one point or of stations. Null for a grid.</summary>
    public double? Kilometres { get; init; }
}

/// <summary>A grid of latitudes and longitudes, each in whatever order and convention the file has.</summary>
internal sealed record Grid(double[] Latitudes, double[] Longitudes) : IGrid
{
    /// <summary>Degrees by which a coordinate stored in single precision may be off.</summary>
    public const double Noise = 2e-5;

    /// <summary>
    /// How far a cell reaches, as a share of its grid's spacing. Gaussian latitudes are spaced not quite evenly.
    /// </summary>
    public const double CellReach = 0.51;

    // The coarsest reanalysis, in degrees. Points that are further apart are more likely stations than a grid.
    private const double CoarsestSpacing = 2.5;

    // A lone point does not say how large its cell is; this is half the diagonal of a cell of one degree.
    public const double PointReachKilometres = 80;

    // A region asks for each latitude and longitude many times.
    private readonly ConcurrentDictionary<double, (int, bool)> rows = [];
    private readonly ConcurrentDictionary<double, (int, bool)> columns = [];
    private bool isOnGlobe;

    public Place this[int row, int column] => new(Latitudes[row], Longitudes[column]);

    public bool IsOfPoints => Latitudes.Length == 1 && Longitudes.Length == 1;

    public Grid Regular() => this;

    public (int Row, int Column) Nearest(Place? place)
    {
        RequireOnGlobe();
        if (place is null)
            return IsOfPoints ? (0, 0) : throw NeedsPlace(this);
        return Find(place) ?? throw Outside(this, place, IsOfPoints ? this[0, 0] : null);
    }

    public static ReadException NeedsPlace(IGrid grid) =>
        new(
            $"it holds a grid ({grid}), so a place is needed. "
                + "Set location or region in the site file, or give --at LAT,LON to inspect."
        );

    /// <param name="nearestPoint">Of a lone point or of stations.</param>
    public static OutsideGridException Outside(IGrid grid, Place place, Place? nearestPoint = null) =>
        new(
            $"the place {place} is outside its grid ({grid}). "
                + "Check the location, latitude first, or get data that covers it."
        )
        {
            Kilometres = nearestPoint?.KilometresTo(place),
        };

    public static ReadException OffTheGlobe() =>
        new("its latitudes and longitudes are not degrees on a globe. Regrid it to a regular latitude-longitude grid.");

    public (int Row, int Column)? Find(Place place)
    {
        RequireOnGlobe();
        (int row, bool rowHolds) = rows.GetOrAdd(place.Latitude, north => Nearest(Latitudes, Northward, north));
        (int column, bool columnHolds) = columns.GetOrAdd(place.Longitude, east =>
            Nearest(Longitudes, Place.Eastward, east)
        );
        bool alongLoneRow =
            Latitudes.Length > 1
            || IsWithinLoneAxis(
                place,
                place with
                {
                    Latitude = Latitudes[0],
                },
                SpacingAt(Longitudes, Place.Eastward, column)
            );
        bool alongLoneColumn =
            Longitudes.Length > 1
            || IsWithinLoneAxis(place, place with { Longitude = Longitudes[0] }, SpacingAt(Latitudes, Northward, row));
        return rowHolds && columnHolds && alongLoneRow && alongLoneColumn ? (row, column) : null;
    }

    public override string ToString() => $"latitude {Extent(Latitudes)}, longitude {Extent(Longitudes)}";

    private void RequireOnGlobe()
    {
        if (isOnGlobe)
            return;
        isOnGlobe =
            Latitudes.Length > 0
            && Longitudes.Length > 0
            && Array.TrueForAll(Latitudes, latitude => Math.Abs(latitude) <= 90.01)
            && Array.TrueForAll(Longitudes, longitude => Math.Abs(longitude) <= 720);
        if (!isOnGlobe)
            throw OffTheGlobe();
    }

    private static double Northward(double from, double to) => to - from;

    // The cells of a lone row or column are taken to be square.
    private static bool IsWithinLoneAxis(Place place, Place onAxis, double otherSpacing)
    {
        double north = Math.Abs(onAxis.Latitude - place.Latitude);
        double east = Math.Abs(Place.Eastward(place.Longitude, onAxis.Longitude));
        bool isInCell = otherSpacing <= CoarsestSpacing + Noise && Math.Max(north, east) <= CellReach * otherSpacing;
        return isInCell || place.KilometresTo(onAxis) <= PointReachKilometres;
    }

    private static string Extent(double[] axis) =>
        axis.Length == 1 ? $"{axis[0]:0.####}" : $"{axis[0]:0.####} to {axis[^1]:0.####}";

    // A cell reaches half way to its nearest neighbour. Midway between two, the one to the north or east wins, whatever
    // the file's order.
    private static (int Index, bool Holds) Nearest(double[] axis, Func<double, double, double> offset, double wanted)
    {
        int best = 0;
        double Distance(int i) => Math.Abs(offset(wanted + Noise, axis[i]));
        for (int i = 1; i < axis.Length; i++)
            best = Distance(i) < Distance(best) ? i : best;
        return (best, Distance(best) <= CellReach * SpacingAt(axis, offset, best));
    }

    // From one point of an axis to its nearest neighbour; infinite if it has none.
    private static double SpacingAt(double[] axis, Func<double, double, double> offset, int index)
    {
        double spacing = double.PositiveInfinity;
        foreach (double other in axis)
        {
            double apart = Math.Abs(offset(axis[index], other));
            spacing = apart > Noise ? Math.Min(spacing, apart) : spacing;
        }
        return spacing;
    }
}
