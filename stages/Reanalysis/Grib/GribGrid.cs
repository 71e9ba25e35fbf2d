using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Grib;

/// <summary>A grid of latitudes and longitudes, regular or Gaussian, and the order in which a field runs over it.</summary>
/// <param name="Scanning">The flags of the scanning mode, which are the same in both editions.</param>
/// <param name="GaussianRows">From a pole to the equator, on a Gaussian grid. Null on a regular one.</param>
internal sealed record GribGrid(int Rows, int Columns, Place First, Place Last, int Scanning, int? GaussianRows)
{
    private const int Westward = 0x80;
    private const int ByColumn = 0x20;
    private const int ToAndFro = 0x10;

    // Twice the finest grids in use.
    private const int MostAlongAxis = 100_000;
    private const int MostGaussianRows = 8000;

    public long Points => (long)Rows * Columns;

    public Grid Cells()
    {
        if (
            Rows is < 1 or > MostAlongAxis
            || Columns is < 1 or > MostAlongAxis
            || GaussianRows is < 1 or > MostGaussianRows
        )
        {
            throw new InvalidDataException($"a GRIB grid of {Rows:N0} by {Columns:N0} points is beyond belief");
        }
        double lastLongitude = Last.Longitude;
        bool isWestward = (Scanning & Westward) != 0;
        if (isWestward && lastLongitude > First.Longitude)
            lastLongitude -= 360;
        else if (!isWestward && lastLongitude < First.Longitude)
            lastLongitude += 360;
        double[] latitudes = GaussianRows is int rows ? Gaussian(2 * rows) : Even(First.Latitude, Last.Latitude, Rows);
        return new Grid(latitudes, Even(First.Longitude, lastLongitude, Columns));
    }

    /// <summary>Where a cell stands among a field's points.</summary>
    public long IndexOf(int row, int column)
    {
        (int line, int along, int length) = (Scanning & ByColumn) != 0 ? (column, row, Rows) : (row, column, Columns);
        bool isBackward = (Scanning & ToAndFro) != 0 && line % 2 == 1;
        return (long)line * length + (isBackward ? length - 1 - along : along);
    }

    private static double[] Even(double first, double last, int count) =>
        [.. Enumerable.Range(0, count).Select(i => count == 1 ? first : first + (last - first) * i / (count - 1))];

    // The grid may be only a part of the globe's. The k-th of n latitudes is near 90° − 180° (k + 3/4) / (n + 1/2).
    private double[] Gaussian(int onGlobe)
    {
        int NumberOf(Place place) => (int)Math.Round((90 - place.Latitude) / 180 * (onGlobe + 0.5) - 0.75);
        int first = NumberOf(First);
        int last = NumberOf(Last);
        if (Math.Abs(last - first) + 1 != Rows || Math.Min(first, last) < 0 || Math.Max(first, last) >= onGlobe)
            throw new InvalidDataException("a Gaussian grid's rows do not fit its edges");
        return
        [
            .. Enumerable
                .Range(0, Rows)
                .Select(row => GaussianLatitude(first + row * Math.Sign(last - first), onGlobe)),
        ];
    }

    // Its sine is a root of Legendre's polynomial. This is Tricomi's expansion of that root.
    private static double GaussianLatitude(int number, int onGlobe)
    {
        double angle = Math.PI * (number + 0.75) / (onGlobe + 0.5);
        double n = onGlobe;
        double shrinking =
            1 - (n - 1) / (8 * n * n * n) - (39 - 28 / Math.Pow(Math.Sin(angle), 2)) / (384 * Math.Pow(n, 4));
        return double.RadiansToDegrees(Math.Asin(shrinking * Math.Cos(angle)));
    }
}
