using Exceed.Reporting.Maps;

namespace Exceed.Reanalysis.Tests;

public class NetCdfTests : ReaderTest
{
    private const string Hours = "hours since 2000-01-01";

    /// <summary>
    /// Two times, two levels and 3 × 4 cells, with a value of 250 + 1000ths that spell its indices: it differs along
    /// every axis.
    /// </summary>
    internal static byte[] Cube(
        int version = 2,
        bool unlimited = true,
        string time = "time",
        string level = "level",
        float[] latitudes = null,
        float[] longitudes = null
    ) =>
        new NetCdf3Writer(version)
            .Axis(time, new[] { 0, 6 }, Hours, unlimited)
            .Axis(level, new[] { 850, 500 }, "millibars")
            .Axis("latitude", latitudes ?? [50, 49, 48])
            .Axis("longitude", longitudes ?? [0, 90, 180, 270])
            .Variable(
                "t",
                [time, level, "latitude", "longitude"],
                Enumerable
                    .Range(0, 48)
                    .Select(i => (short)(i / 24 * 1000 + i / 12 % 2 * 100 + i / 4 % 3 * 10 + i % 4))
                    .ToArray(),
                ("scale_factor", 0.001),
                ("add_offset", 273.15),
                ("_FillValue", (short)-32767),
                ("units", "K")
            )
            .ToBytes();

    [Theory]
    [InlineData(1, true, "time", "level")]
    [InlineData(2, false, "valid_time", "pressure_level")]
    [InlineData(5, true, "valid_time", "pressureLevel")]
    public void A_packed_grid_is_read_at_its_cell_and_level_under_old_and_new_names(
        int version,
        bool unlimited,
        string time,
        string level
    )
    {
        Series series = Read(Ask("t@500", new Place(48.2, 91)), Save(Cube(version, unlimited, time, level)));
        Assert.Equal([Utc("2000-01-01T00:00"), Utc("2000-01-01T06:00")], series.Times);
        Near.Equal([0.121, 1.121], series.Values, 0, 1e-9);
        Assert.Equal(("°C", new Place(48, 90)), (series.Units, series.Cell));
    }

    [Theory]
    [InlineData(-0.05, 0)]
    [InlineData(359.9, 0)]
    [InlineData(179.99, 2)]
    [InlineData(-180, 2)]
    [InlineData(-80, 3)]
    public void Longitudes_are_matched_round_the_circle_on_either_convention(double longitude, int column)
    {
        foreach (float[] axis in new float[][] { [0, 90, 180, 270], [0, 90, -180, -90] })
        {
            Assert.Equal(
                column / 1000.0,
                Read(Ask("t@850", new Place(50, longitude)), Save(Cube(longitudes: axis))).Values[0],
                9
            );
        }
    }

    [Fact]
    public void A_box_across_Greenwich_is_whole_and_latitudes_may_rise()
    {
        string file = Save(Cube(latitudes: [48, 49, 50], longitudes: [0, 1, 358, 359]));
        Assert.Equal(0.022, Read(Ask("t@850", new Place(50.2, -2.3)), file).Values[0], 9);
        Assert.Contains("outside its grid", Refusal(Ask("t@850", new Place(50, 3)), file));
    }

    [Theory]
    [InlineData("t@850", 53, "outside its grid (latitude 50 to 48")]
    [InlineData("t@700", 49, "at 500, 850 hPa only")]
    [InlineData("t", 49, "Name one, as in t@850")]
    [InlineData("q", 49, "no variable \"q\" in file0.dat. There is: t.")]
    [InlineData("t@850", double.NaN, "a place is needed")]
    public void What_a_file_does_not_hold_is_refused_with_what_it_does(
        string variable,
        double latitude,
        string expected
    ) =>
        Assert.Contains(
            expected,
            Refusal(Ask(variable, double.IsNaN(latitude) ? null : new Place(latitude, 0)), Save(Cube()))
        );

    [Theory]
    [InlineData("days since 2000-01-01", 1.25, "2000-01-02T06:00")]
    [InlineData("hours since 1900-01-01 00:00:00.0", 876_576, "2000-01-01T00:00")]
    [InlineData("seconds since 1970-01-01T00:00:00Z", -86_400, "1969-12-31T00:00")]
    [InlineData("minutes since 2000-1-1 12:00 +02:00", 30, "2000-01-01T10:30")]
    [InlineData("hours since 1-1-1 00:00:0.0", 17_067_072, "1948-01-01T00:00")]
    public void CF_times_are_decoded(string units, double value, string expected)
    {
        byte[] file = new NetCdf3Writer()
            .Axis("time", new[] { value }, units)
            .Variable("v", ["time"], new[] { 1f })
            .ToBytes();
        Assert.Equal(Utc(expected), Read(Ask("v"), Save(file)).Times[0]);
    }

    [Theory]
    [InlineData("months since 2000-01-01", "standard", "not understood")]
    [InlineData(Hours, "none", "which is none of standard")]
    [InlineData("days since 2000-02-29", "noleap", "not understood")]
    [InlineData("days since 9999-12-30", "360_day", "no date of the years 0 to 9999")]
    public void Times_that_are_not_real_dates_are_refused(string units, string calendar, string expected)
    {
        byte[] file = new NetCdf3Writer()
            .Axis("time", new[] { 1 }, units, unlimited: false, ("calendar", calendar))
            .Variable("v", ["time"], new[] { 1f })
            .ToBytes();
        Assert.Contains(expected, Refusal(Ask("v"), Save(file)));
    }

    [Fact]
    public void Geopotential_becomes_metres_and_fill_values_are_left_out()
    {
        float[] values = [49033.25f, -1f, 9.96921e36f, float.NaN];
        byte[] file = Point("z", [0, 1, 2, 3], values, ("units", "m**2 s**-2"), ("missing_value", -1f));
        Series series = Read(Ask("z"), Save(file));
        Assert.Equal((5000, "m"), (Math.Round(Assert.Single(series.Values), 9), series.Units));
    }

    [Fact]
    public void Files_keep_their_own_packing_and_their_order_does_not_matter()
    {
        string Packed(int[] hours, short[] values, double scale, double offset) =>
            Save(Point("t2m", hours, values, ("scale_factor", scale), ("add_offset", offset), ("units", "K")));
        string coarse = Packed([0, 1, 2], [0, 100, 201], scale: 0.01, offset: 283.15);
        string fine = Packed([2, 3], [-17_994, 15_000], scale: 0.001, offset: 303.15);
        Near.Equal([10, 11, 12.006, 45], Read(Ask("t2m"), coarse, fine).Values, 1e-12);
        Assert.Equal(Read(Ask("t2m"), coarse, fine).Values, Read(Ask("t2m"), fine, coarse).Values);
    }

    [Fact]
    public void Files_that_disagree_where_they_overlap_are_refused() =>
        Assert.Contains(
            "is 11 in file0.dat but 15 in file1.dat",
            Refusal(Ask("v"), Save(Point("v", [0, 1], new[] { 10f, 11 })), Save(Point("v", [1, 2], new[] { 15f, 16 })))
        );

    [Fact]
    public void Packed_values_without_their_packing_are_refused() =>
        Assert.Contains(
            "outside the physical range",
            Refusal(Ask("t2m"), Save(Point("t2m", [0, 1], new short[] { -11_800, 300 }, ("units", "K"))))
        );

    [Fact]
    public void Final_data_wins_over_preliminary_and_the_two_are_never_added()
    {
        byte[] file = new NetCdf3Writer()
            .Axis("time", new[] { 0, 1, 2 }, Hours)
            .Axis("expver", new[] { 5, 1 })
            .Variable("v", ["time", "expver"], new[] { float.NaN, 1, 20, 2, 30, float.NaN })
            .ToBytes();
        Retrieval retrieval = Retrieve(Ask("v"), Save(file));
        Assert.Equal([1, 2, 30], retrieval.Series[0].Values);
        Assert.Contains("preliminary", Assert.Single(retrieval.Notes));
    }

    [Theory]
    [InlineData("number", "only the first")]
    [InlineData("band", "a dimension \"band\" of length 2")]
    public void The_first_member_is_read_with_a_note_but_an_unknown_dimension_is_refused(
        string dimension,
        string expected
    )
    {
        string file = Save(
            new NetCdf3Writer()
                .Axis("time", new[] { 0 }, Hours)
                .Axis(dimension, new[] { 0, 1 })
                .Variable("v", [dimension, "time"], new[] { 3f, 4 })
                .ToBytes()
        );
        Assert.Contains(
            expected,
            dimension == "number"
                ? Retrieve(Ask("v"), file) is { Series: [{ Values: [3] }], Notes: [string note] }
                    ? note
                    : ""
                : Refusal(Ask("v"), file)
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void A_sea_cell_is_refused_with_the_nearest_land(int version)
    {
        const float Sea = float.NaN;
        byte[] file = new NetCdf3Writer()
            .Axis("time", new[] { 0 }, Hours)
            .Axis("latitude", new[] { 60.1, 60 })
            .Axis("longitude", new[] { 359.8, 359.9, 0, 0.1 })
            .Variable("expver", [], new[] { version })
            .Variable(
                "t2m",
                ["time", "latitude", "longitude"],
                new[] { Sea, Sea, 280, Sea, 281, Sea, Sea, Sea },
                ("units", "K")
            )
            .ToBytes();
        Assert.Contains(
            "cell 60,-0.1, which is at sea: ERA5-Land covers land only. The nearest land cell is 60,-0.2, 6 km away",
            Refusal(Ask("t2m", new Place(60, -0.1)), Save(file))
        );
    }

    [Fact]
    public void A_file_that_is_cut_short_is_refused() =>
        Assert.Contains("cut short", Refusal(Ask("t@850", new Place(50, 0)), Save(Cube()[..^10])));

    [Fact]
    public void NetCdf4_from_the_reference_library_is_read_with_its_chunks_packing_and_short_variables()
    {
        Machine.Script(
            "netCDF4, numpy as np",
            """
            with netCDF4.Dataset(sys.argv[1], "w") as f:
                for name, size in ("valid_time", None), ("latitude", 3), ("longitude", 4):
                    f.createDimension(name, size)
                f.createVariable("latitude", "f8", ("latitude",))[:] = [50, 49, 48]
                f.createVariable("longitude", "f8", ("longitude",))[:] = [0, 1, 2, 3]
                time = f.createVariable("valid_time", "i8", ("valid_time",))
                time.units, time[:] = "seconds since 1970-01-01", 3600 * np.arange(50)
                f.createVariable("expver", str, ("valid_time",))[:] = np.array(["0001"] * 48 + ["0005"] * 2, object)
                cube = 280 + np.arange(50)[:, None, None] / 10 + np.arange(3)[:, None] + np.arange(4) / 100
                cube = np.ma.masked_where(np.indices(cube.shape)[0] == 1, cube)
                for name, kind, fill, steps in ("t2m", "f4", np.nan, 50), ("d2m", "i2", -32767, 10):
                    v = f.createVariable(name, kind, ("valid_time", "latitude", "longitude"), zlib=True, chunksizes=(7, 2, 3), fill_value=fill)
                    v.units = "K"
                    if kind == "i2":
                        v.scale_factor, v.add_offset = 0.001, 280.0
                    v[:steps] = cube[:steps]
            """,
            Folder["made.nc"]
        );

        Retrieval found = Retrieve(new ReadRequest([new("t2m"), new("d2m")], new Place(48, 3)), Folder["made.nc"]);

        double[] expected =
        [
            .. Enumerable.Range(0, 50).Where(hour => hour != 1).Select(hour => 6.85 + hour / 10.0 + 2.03),
        ];
        Near.Equal(expected, found.Series[0].Values, 0, 3e-5);
        Near.Equal(expected[..9], found.Series[1].Values, 0, 1e-9);
        Assert.Equal(["2 values of t2m are preliminary (ERA5T), and may still be revised."], found.Notes);
        Assert.Contains(
            "cannot be read as NetCDF-4",
            Refusal(Ask("t2m", new Place(48, 3)), Save(File.ReadAllBytes(Folder["made.nc"])[..3000]))
        );
    }

    private static byte[] Point(string name, int[] hours, Array values, params (string, object)[] attributes) =>
        new NetCdf3Writer().Axis("time", hours, Hours).Variable(name, ["time"], values, attributes).ToBytes();
}
