using System.Text.Json;

namespace Exceed.Reanalysis.Tests;

/// <summary>Made-up fields that ecCodes has packed, against what ecCodes unpacks from them.</summary>
public class Grib2Tests : ReaderTest
{
    // The field has a flat part, a gentle slope, a part at its lowest and noise, so that every code of CCSDS is used.
    private const string Writer = """
        import json
        rng = np.random.default_rng(1)
        sample, packing, bits, holes, keys = sys.argv[2], sys.argv[3], int(sys.argv[4]), sys.argv[5], json.loads(sys.argv[6])
        field = eccodes.codes_grib_new_from_samples(sample)
        for key, value in keys.items():
            eccodes.codes_set(field, key, value)
        count = eccodes.codes_get(field, "Ni") * eccodes.codes_get(field, "Nj")
        values = 280 + 10 * np.sin(np.arange(count) / 300)
        values[count // 8 : count // 3] = 281
        values[count // 3 : count // 2] = 281 + (rng.random(count // 2 - count // 3) < 0.1) * 40 / 2**bits
        values[-count // 5 :] = rng.uniform(260, 300, len(values[-count // 5 :]))
        if holes != "none":
            eccodes.codes_set(field, "bitmapPresent", 1)
            values[rng.random(count) < 0.3] = 9999
        eccodes.codes_set(field, "bitsPerValue", bits)
        eccodes.codes_set_values(field, values)
        eccodes.codes_set(field, "packingType", packing)
        if "spatial" in packing and holes == "none":
            eccodes.codes_set_values(field, values)
        assert eccodes.codes_get(field, "packingType") == packing
        message = eccodes.codes_get_message(field)
        open(sys.argv[1], "wb").write(message)
        field = eccodes.codes_new_from_message(message)
        print(json.dumps([eccodes.codes_get_array(field, key).tolist() for key in ("latitudes", "longitudes", "values")]))
        """;

    private const string Regular = """
        {"Ni": 60, "Nj": 50, "latitudeOfFirstGridPointInDegrees": 69, "latitudeOfLastGridPointInDegrees": 20,
         "longitudeOfFirstGridPointInDegrees": 350, "longitudeOfLastGridPointInDegrees": 49,
         "iDirectionIncrementInDegrees": 1, "jDirectionIncrementInDegrees": 1, "paramId": 167}
        """;

    [Theory]
    [InlineData("grid_simple", 11, "none")]
    [InlineData("grid_simple", 24, "bitmap")]
    [InlineData("grid_ieee", 32, "none")]
    [InlineData("grid_ccsds", 7, "none")]
    [InlineData("grid_ccsds", 12, "bitmap")]
    [InlineData("grid_ccsds", 16, "none")]
    [InlineData("grid_ccsds", 24, "none")]
    [InlineData("grid_complex", 16, "none")]
    [InlineData("grid_complex", 12, "bitmap")]
    [InlineData("grid_complex_spatial_differencing", 16, "none")]
    public void Every_cell_has_the_value_that_ecCodes_gives(string packing, int bits, string holes) =>
        AssertAsEcCodes("regular_ll_sfc_grib2", packing, bits, holes, Regular);

    [Theory, InlineData("regular_gg_sfc_grib1"), InlineData("regular_gg_sfc_grib2")]
    public void A_gaussian_grid_has_the_latitudes_that_ecCodes_gives(string sample) =>
        AssertAsEcCodes(sample, "grid_simple", 16, "none", """{"paramId": 167}""");

    [Theory]
    [InlineData(
        "t@850",
        """{"paramId": 130, "typeOfLevel": "isobaricInhPa", "level": 850, "step": 30}""",
        "2020-01-02T18:00"
    )]
    [InlineData(
        "mx2t",
        """{"productDefinitionTemplateNumber": 8, "paramId": 167, "stepType": "max", "stepRange": "6-12"}""",
        "2020-01-02T00:00"
    )]
    [InlineData("swvl2", """{"paramId": 40, "typeOfLevel": "surface"}""", "2020-01-01T12:00")]
    public void A_field_has_its_name_its_level_and_the_time_at_which_it_is_valid(
        string variable,
        string keys,
        string time
    )
    {
        (string file, _) = Write(
            "regular_ll_sfc_grib2",
            "grid_simple",
            16,
            "none",
            """{"dataDate": 20200101, "dataTime": 1200, """ + keys[1..]
        );
        var asked = VariableName.Parse(variable);
        Datasets.VariableSummary found = Assert.Single(
            FileReader.Describe([new(file, "file")], Ask(variable), Machine.Cancellation)[0].Variables
        );
        Assert.Equal(
            (asked.Name, asked.Level, Utc(time)),
            (found.Name, found.Levels.Cast<double?>().SingleOrDefault(), found.First)
        );
    }

    [Theory]
    [InlineData(1, 0, "10 12 11 15 15")]
    [InlineData(2, 0, "10 20 29 42 55")]
    [InlineData(1, 1, "10 12 NaN 16 16")]
    public void Differences_are_summed_and_skip_what_is_missing(int order, int missingCodes, string expected)
    {
        // One group of five values, three bits each, with the reference 0. The least difference is −1.
        var representation = new byte[49];
        foreach (
            (int octet, int value) in new[]
            {
                (9, 5),
                (20, 8),
                (23, missingCodes),
                (35, 1),
                (36, 3),
                (46, 5),
                (48, order),
                (49, 1),
            }
        )
        {
            representation[octet - 1] = (byte)value;
        }
        int third = missingCodes > 0 ? 7 : 0;
        int bits = (3 << 10) | (third << 7) | (5 << 4) | (1 << 1);
        byte[] packed = [.. new byte[] { 10, 20 }[..order], 0x81, 0, (byte)(bits >> 8), (byte)bits];

        Assert.Equal(
            expected,
            string.Join(' ', new Grib.ComplexDecoder(representation, packed, hasDifferences: true).Values())
        );
    }

    [Fact]
    public void Another_packing_gets_the_command_that_repacks_it()
    {
        (string file, _) = Write("regular_ll_sfc_grib2", "grid_jpeg", 16, "none", Regular);
        Assert.Matches(@"template 5\.40.*grib_set", Refusal(Ask("t2m", new Place(50, 0)), file));
    }

    /// <summary>A small message, for damaging.</summary>
    internal static byte[] Small(string packing)
    {
        using var test = new Grib2Tests();
        string keys = Regular.Replace("\"Ni\": 60, \"Nj\": 50", "\"Ni\": 12, \"Nj\": 10");
        keys = keys.Replace("\": 20,", "\": 60,").Replace("\": 49,", "\": 1,");
        return File.ReadAllBytes(test.Write("regular_ll_sfc_grib2", packing, 10, "none", keys).File);
    }

    private (string File, double[][] Expected) Write(string sample, string packing, int bits, string holes, string keys)
    {
        string file = Folder["field.grib"];
        string printed = Machine.Script("eccodes, numpy as np", Writer, file, sample, packing, $"{bits}", holes, keys);
        return (file, JsonSerializer.Deserialize<double[][]>(printed));
    }

    private void AssertAsEcCodes(string sample, string packing, int bits, string holes, string keys)
    {
        (string file, double[][] expected) = Write(sample, packing, bits, holes, keys);
        Place[] places = [.. expected[0].Zip(expected[1], (latitude, longitude) => new Place(latitude, longitude))];

        List<Datasets.Piece>[] found = null;
        DataFile.Visit(
            new NamedFile(file, "file"),
            (_, dataset) => found = dataset.Read(Ask("t2m"), places),
            Machine.Cancellation
        );

        for (int i = 0; i < places.Length; i++)
        {
            Datasets.Piece piece = found[i].Single();
            Assert.Equal(expected[2][i], double.IsNaN(piece.Values[0]) ? 9999 : piece.Values[0], 1e-6);
            Assert.InRange(piece.Cell.KilometresTo(places[i]), 0, 0.2);
        }
    }
}
