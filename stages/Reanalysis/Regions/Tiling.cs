namespace Exceed.Reanalysis.Regions;

/// <param name="Inside">Those of its cells that the region holds.</param>
public sealed record Tile(Patch Whole, Patch Inside);

/// <summary>
/// Cuts a grid into tiles that are counted from the equator and the prime meridian, and so are the same for every
/// region. Each of ERA5-Land's remote chunks holds whole tiles.
/// </summary>
public sealed class Tiling
{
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
        static bool Spans(double[] axis, double low, double high, double spacing) =>
            axis.Length > 0 && Math.Max(axis[0] - low, high - axis[^1]) <= (double.IsNaN(spacing) ? 1 : spacing) + 1e-3;
        double west = Place.Eastward(0, region.West);
        CoversRegion =
            Spans(Cells.Latitudes, region.South, region.North, Spacing.Latitude)
            && Spans(Cells.Longitudes, west, west + region.Width, Spacing.Longitude);
        rows = Cut(grid.Latitudes, [.. Cells.Latitudes], north, Rows, first: 0);
        columns = Cut(
            grid.Longitudes,
            [.. Cells.Longitudes.Select(longitude => new Place(0, longitude).Tidied().Longitude)],
            east,
            width,
            first: 1
        );
    }

    /// <summary>The region's.</summary>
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
            select (
                from row in someRows
                from column in someColumns
                select new Tile(new Patch(row.Whole, column.Whole), new Patch(row.Inside, column.Inside))
            ).ToArray(),
        ];

    private static double BlockOf(Strip strip) => Math.Floor(strip.Index / TilesAcrossBlock);

    // The quarter keeps both whole and half multiples of the spacing clear of rounding.
    private static Strip[] Cut(double[] axis, HashSet<double> inside, double spacing, int length, int first) =>
        [
            .. axis.GroupBy(degrees =>
                    double.IsNaN(spacing) ? 0 : Math.Floor((Math.Floor(degrees / spacing + 0.25) - first) / length)
                )
                .Select(strip => new Strip(strip.Key, [.. strip], [.. strip.Where(inside.Contains)]))
                .Where(strip => strip.Inside.Length > 0),
        ];

    private sealed record Strip(double Index, double[] Whole, double[] Inside);
}
