namespace Exceed.Reanalysis.Regions;

/// <param name="Inside">Those of its cells that the region holds.</param>
public sealed record Tile(Patch Whole, Patch Inside);

/// <summary>
/// Cuts a grid into tiles that are counted from the equator and the prime meridian, and so are the same for every
/// region. Each of ERA5-Land's remote chunks holds whole tiles.
/// </summary>
public sealed class Tiling
{
    public const int TilesOfBlock = TilesAcrossBlock * TilesAcrossBlock;

    private const int Rows = 4;
    private const int TilesAcrossBlock = 4;

    private readonly Strip[] rows;
    private readonly Strip[] columns;

    /// <param name="grid">Ascending, with its longitudes in [−180, 180).</param>
    /// <param name="width">A tile's columns.</param>
    public Tiling(Patch grid, Region region, int width)
    {
        Cells = region.Within(grid);

        // An axis of one value is taken to be spaced like the other.
        double north = Patch.SpacingOf(grid.Latitudes);
        double east = Patch.SpacingOf(grid.Longitudes);
        Spacing = new Place(double.IsNaN(north) ? east : north, double.IsNaN(east) ? north : east);

        double west = Place.Eastward(0, region.West);
        CoversRegion =
            Spans(Cells.Latitudes, region.South, region.North, Spacing.Latitude)
            && Spans(Cells.Longitudes, west, west + region.Width, Spacing.Longitude);

        var longitudesInside = Cells.Longitudes.Select(longitude => new Place(0, longitude).Tidied().Longitude);
        rows = Cut(grid.Latitudes, [.. Cells.Latitudes], north, Rows, first: 0);
        columns = Cut(grid.Longitudes, [.. longitudesInside], east, width, first: 1);
    }

    /// <summary>The cells that the region holds.</summary>
    public Patch Cells { get; }

    /// <summary>Whether the grid reaches to within a cell of each of the region's edges.</summary>
    public bool CoversRegion { get; }

    /// <summary>Between cells, in degrees; NaN for a grid of one cell.</summary>
    public Place Spacing { get; }

    /// <summary>The tiles that the region touches, in squares of them.</summary>
    public Tile[][] Blocks() =>
        [
            .. from someRows in rows.GroupBy(BlockOf)
            from someColumns in columns.GroupBy(BlockOf)
            select TilesOf(someRows, someColumns),
        ];

    private static Tile[] TilesOf(IEnumerable<Strip> rows, IEnumerable<Strip> columns) =>
        [
            .. from row in rows
            from column in columns
            select new Tile(new Patch(row.Whole, column.Whole), new Patch(row.Inside, column.Inside)),
        ];

    private static double BlockOf(Strip strip) => Math.Floor(strip.Index / TilesAcrossBlock);

    private static bool Spans(double[] axis, double low, double high, double spacing) =>
        axis.Length > 0 && Math.Max(axis[0] - low, high - axis[^1]) <= (double.IsNaN(spacing) ? 1 : spacing) + 1e-3;

    // Cuts an axis into strips of a length, one of which starts at the cell numbered first.
    private static Strip[] Cut(double[] axis, HashSet<double> inside, double spacing, int length, int first)
    {
        // The quarter keeps both whole and half multiples of the spacing clear of rounding.
        double StripOf(double degrees) =>
            double.IsNaN(spacing) ? 0 : Math.Floor((Math.Floor(degrees / spacing + 0.25) - first) / length);
        return
        [
            .. axis.GroupBy(StripOf)
                .Select(strip => new Strip(strip.Key, [.. strip], [.. strip.Where(inside.Contains)]))
                .Where(strip => strip.Inside.Length > 0),
        ];
    }

    private sealed record Strip(double Index, double[] Whole, double[] Inside);
}
