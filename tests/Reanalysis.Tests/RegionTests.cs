using Exceed.Reanalysis.Regions;

namespace Exceed.Reanalysis.Tests;

public class RegionTests : ReaderTest
{
    private static readonly VariableName Soil = new("swvl1");
    private static readonly VariableName Air = new("t2m");
    private static readonly GridRequest Request = new(new ReadRequest([Soil, Air], null), Air, Soil);

    [Theory]
    [InlineData(-0.2, 0.1, "-0.2 -0.1 0 0.1")]
    [InlineData(359.8, 0.1, "-0.2 -0.1 0 0.1")]
    [InlineData(359.85, 360, "-0.1 0")]
    [InlineData(179.9, -179.9, "179.9 180 180.1")]
    [InlineData(179.9, 180.1, "179.9 180 180.1")]
    [InlineData(2, 2, "2")]
    public void A_region_runs_eastward_over_either_seam_in_either_convention(
        double west,
        double east,
        string longitudes
    ) => Assert.Equal(longitudes, string.Join(' ', new Region(1, 0, west, east).Within(Patch.Regular(0.1)).Longitudes));

    [Fact]
    public void Tiles_hold_each_cell_of_a_region_once_and_are_the_same_for_a_wider_one() =>
        Gen.Select(
                Gen.Int[0, 3].Select(i => new[] { 0.1, 0.25, 1 / 3.0, 2 }[i]),
                Gen.Double[-80, 70],
                Gen.Double[-170, 340],
                Gen.Double[2, 6]
            )
            .ForAll(40, drawn =>
            {
                (double spacing, double south, double west, double size) = drawn;
                Tiling Cut(double margin) =>
                    new(
                        Patch.Regular(spacing),
                        new Region(south + size + margin, south - margin, west - margin, west + size + margin),
                        width: 8
                    );
                string Name(Tile tile) => string.Join(' ', tile.Whole.Places().Select(place => $"{place}"));
                Tile[] tiles = [.. Cut(0).Blocks().SelectMany(block => block)];

                Assert.Equal(
                    Cut(0).Cells.Places().Select(place => $"{place}").Order(),
                    tiles.SelectMany(tile => tile.Inside.Places()).Select(place => $"{place}").Order()
                );
                Assert.All(tiles, tile => Assert.InRange(tile.Whole.Places().Length, 1, 32));
                Assert.Subset(
                    Cut(3).Blocks().SelectMany(block => block).Select(Name).ToHashSet(),
                    tiles.Select(Name).ToHashSet()
                );
            });

    [Theory]
    [InlineData("data.to_netcdf(path, format='NETCDF3_64BIT', unlimited_dims=['time'])")]
    [InlineData("data.transpose('longitude', 'time', 'latitude').to_netcdf(path, format='NETCDF3_64BIT')")]
    [InlineData("data.to_netcdf(path, encoding={name: dict(zlib=True, chunksizes=(7, 2, 3)) for name in data})")]
    [InlineData(
        "data.transpose('latitude', 'longitude', 'time').to_zarr(path, encoding={name: "
            + "dict(chunks=(2, 3, 7)) for name in data})"
    )]
    [InlineData(
        "xarray.concat([data.where(data.time < data.time[30]), data.where(data.time >= data.time[30])], "
            + "'expver').assign_coords(expver=[1, 5]).transpose('time', ...).to_netcdf(path)"
    )]
    [InlineData("data.to_dataframe().dropna().to_csv(path)")]
    [Slow]
    public void Each_cell_of_a_patch_is_what_a_read_at_that_place_gives(string write)
    {
        string path = Folder["grid"];
        Machine.Script(
            "numpy, pandas, xarray, zarr, netCDF4",
            $$"""
            path, shape, dimensions = sys.argv[1], (48, 3, 6), ('time', 'latitude', 'longitude')
            values = numpy.random.default_rng(1).random(shape).astype('f4')
            values[:, 1, 4] = numpy.nan
            data = xarray.Dataset(
                dict(t2m=(dimensions, 280 + 10 * values, dict(units='K')), swvl1=(dimensions, values / 2)),
                dict(time=pandas.date_range('2001-06-01', periods=48, freq='h'), latitude=numpy.float32([50.2, 50.1, 50]), longitude=numpy.float32([0, 0.1, 0.2, 359.7, 359.8, 359.9])))
            {{write}}
            """,
            path
        );
        NamedFile[] files = [new(path, "grid")];
        Period[] periods =
        [
            new(Utc("2001-06-01T02:00"), Utc("2001-06-01T11:00")),
            new(Utc("2001-06-02T01:00"), Utc("2001-06-02T20:00")),
        ];

        Patch grid = FileGrid.Survey(files, Request, Machine.Cancellation);
        GridCell[] cells = FileGrid.Read(
            files,
            Request with
            {
                Request = Request.Request with { Periods = periods },
            },
            grid.Places(),
            Machine.Cancellation
        );

        Assert.Equal([-0.3, -0.2, -0.1, 0, 0.1, 0.2], grid.Longitudes);
        Assert.Equal([new Place(50.1, -0.2)], cells.Where(cell => cell.Clean() is null).Select(cell => cell.Place));
        (CalendarTime, double)[] Within(Retrieval retrieval) =>
            [
                .. retrieval
                    .Series.SelectMany(series => series.Times.Zip(series.Values))
                    .Where(sample => periods.Any(period => sample.First >= period.From && sample.First <= period.To)),
            ];
        foreach (GridCell cell in cells.Where(cell => cell.Clean() is not null))
        {
            Assert.Equal(60, Within(cell.Clean()).Length);
            Assert.Equal(Within(Retrieve(Request.Request with { Place = cell.Place }, path)), Within(cell.Clean()));
        }
    }

    [Theory]
    [InlineData("time,t2m,swvl1\n2001-06-01,20,0.3\n", "t2m is on no grid")]
    [InlineData("time,latitude,longitude,t2m\n2001-06-01,1,2,20\n", "There is no variable \"swvl1\"")]
    public void Files_that_cannot_serve_a_region_are_refused_before_any_cell_is_read(string table, string message) =>
        Assert.Contains(
            message,
            Assert
                .ThrowsAny<ReadException>(() =>
                    FileGrid.Survey([new(Save(table), "table")], Request, Machine.Cancellation)
                )
                .Message
        );
}
