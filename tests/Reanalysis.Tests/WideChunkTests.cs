using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Regions;

namespace Exceed.Reanalysis.Tests;

public class WideChunkTests : ReaderTest
{
    private static readonly VariableName Soil = new("swvl1");
    private static readonly VariableName Air = new("t2m");

    [Theory]
    [InlineData("data.to_netcdf(path, encoding={name: dict(zlib=True, chunksizes=(700, 12, 20)) for name in data})")]
    [InlineData("data.to_zarr(path, encoding={name: dict(chunks=(5000, 12, 10)) for name in data})")]
    [InlineData(
        "data.transpose('longitude', 'time', 'latitude').to_netcdf(path, encoding=dict("
            + "t2m=dict(dtype='i2', scale_factor=0.001, add_offset=285, _FillValue=-32767, chunksizes=(20, 1, 12)), "
            + "swvl1=dict(chunksizes=(20, 900, 12))))"
    )]
    [Slow]
    public void Tiles_get_the_same_series_from_one_unpacking_as_each_from_its_own(string write)
    {
        string path = Folder["grid"];
        Machine.Script(
            "numpy, pandas, xarray, zarr, netCDF4",
            $$"""
            path, shape, dimensions = sys.argv[1], (9000, 12, 20), ('time', 'latitude', 'longitude')
            values = numpy.random.default_rng(1).random(shape).astype('f4')
            values[100:200, 1, 4] = numpy.nan
            data = xarray.Dataset(
                dict(t2m=(dimensions, 280 + 10 * values, dict(units='K')), swvl1=(dimensions, values / 2)),
                dict(time=pandas.date_range('2001-06-01', periods=9000, freq='h'), latitude=50 - numpy.arange(12), longitude=[*range(12), *range(352, 360)]))
            {{write}}
            """,
            path
        );
        NamedFile[] files = [new(path, "grid")];
        Period[] periods =
        [
            new(Utc("2001-06-01T02:00"), Utc("2001-12-01T11:00")),
            new(Utc("2002-01-02T01:00"), Utc("2002-06-02T20:00")),
        ];
        var request = new GridRequest(new ReadRequest([Soil, Air], null) { Periods = periods }, Air, Soil);
        Place[] places = FileGrid.Survey(files, request, Machine.Cancellation).Places();
        var neighbours = new Neighbourhood(places);

        foreach (Place[] tile in new[] { places[..3], places[^30..], places[210..215] })
        {
            GridCell[] alone = FileGrid.Read(files, request, tile, Machine.Cancellation);
            GridCell[] shared = FileGrid.Read(files, request, tile, Machine.Cancellation, neighbours);
            foreach ((GridCell expected, GridCell actual) in alone.Zip(shared))
            {
                Assert.Equal(Samples(expected), Samples(actual));
                Assert.InRange(Samples(actual).Length, 15_000, 18_000);
            }
        }
        Assert.All([Soil, Air], variable => Assert.NotNull(neighbours.CopyOf($"{variable} 0", () => null)));
    }

    [Fact]
    public void A_small_region_shares_one_neighbourhood_and_a_large_one_has_one_for_each_block()
    {
        static Patch[][] Blocks(int count) =>
            [
                .. Enumerable
                    .Range(0, 10 * count)
                    .Select(row => new Patch([row], [.. Enumerable.Range(0, 32).Select(column => (double)column)]))
                    .Chunk(10),
            ];
        Patch[][] few = Blocks(3);
        var small = new Neighbourhoods(few);
        Assert.Same(small.Of(few[0][0], threads: 1), small.Of(few[2][9], threads: 1));

        Patch[][] many = Blocks(4);
        var large = new Neighbourhoods(many);
        Neighbourhood first = large.Of(many[0][0], threads: 1);
        Assert.Equal(320, first.Places.Length);
        Assert.NotSame(first, large.Of(many[1][0], threads: 1));
        Assert.Same(first, large.Of(many[0][1], threads: 1));

        // Its other tiles are taken to be cached once later blocks have begun.
        large.Of(many[2][0], threads: 1);
        Assert.NotSame(first, large.Of(many[0][2], threads: 1));
    }

    private static (CalendarTime, double)[] Samples(GridCell cell) =>
        [.. cell.Clean().Series.SelectMany(series => series.Times.Zip(series.Values))];
}
