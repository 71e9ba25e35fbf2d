using System.Text;
using Exceed.Reanalysis.Arrays;
using Exceed.Reanalysis.Cleaning;
using Exceed.Reanalysis.Zarr;

namespace Exceed.Reanalysis.Tests;

/// <summary>
/// Whatever is done to a file, the parsers that we wrote give a result or a clear error: no crash, no hang, no huge
/// allocation.
/// </summary>
[Slow]
public class MutationTests : ReaderTest
{
    private const int Rounds = 3000;

    private const string Metadata = """
        {"metadata":{"time/.zarray":{"zarr_format":2,"shape":[4],"chunks":[4],"dtype":"<i2","order":"C","filters":null,"fill_value":null,"compressor":null},
        "time/.zattrs":{"_ARRAY_DIMENSIONS":["time"],"units":"hours since 2000-01-01"},
        "lat/.zarray":{"zarr_format":2,"shape":[2],"chunks":[4],"dtype":"<i2","order":"C","filters":null,"fill_value":0,"compressor":null},"lat/.zattrs":{"_ARRAY_DIMENSIONS":["lat"]},
        "lon/.zarray":{"zarr_format":2,"shape":[],"chunks":[],"dtype":"<i8","order":"C","filters":null,"fill_value":1,"compressor":null},
        "v/.zarray":{"zarr_format":2,"shape":[4,2],"chunks":[2,2],"dtype":"<i2","order":"F","filters":null,"fill_value":"NaN","compressor":null,"dimension_separator":"."},
        "v/.zattrs":{"_ARRAY_DIMENSIONS":["time","lat"],"scale_factor":0.5,"missing_value":[1,NaN]}}}
        """;

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public Task NetCdf3(int version) =>
        SurvivesAsync(NetCdfTests.Cube(version), bytes => ReadAll(bytes, Ask("t@500", new Place(48, 90))));

    [Fact]
    public Task Grib() =>
        SurvivesAsync(
            [
                .. new GribWriter([280, 281, double.NaN, 283, 284, 285]).ToBytes(),
                .. new GribWriter([280, 281, 282, 283, 284, 285]) { StepHours = 1 }.ToBytes(),
            ],
            bytes => ReadAll(bytes, Ask("t2m", new Place(48, 0)))
        );

    [
        Theory,
        InlineData("grid_simple"),
        InlineData("grid_ccsds"),
        InlineData("grid_complex"),
        InlineData("grid_complex_spatial_differencing")
    ]
    public Task Grib2(string packing) =>
        SurvivesAsync(Grib2Tests.Small(packing), bytes => ReadAll(bytes, Ask("t2m", new Place(60, 1))));

    [Fact]
    public Task A_rotated_grid() =>
        SurvivesAsync(ModelGridTests.RotatedBytes(), bytes => ReadAll(bytes, Ask("v", new Place(50.75, 18))));

    [Fact]
    public Task Workbook() => SurvivesAsync(TableLayoutTests.Workbook(), bytes => ReadAll(bytes, Ask("b")));

    [Theory]
    [InlineData("#YY MM DD hh mm v\n#yr mo dy hr mn m\n2003 08 01 23 00 7\n2003 08 02 00 00 8")]
    [InlineData("year,doy,hhmm,v\n2003,213,2300,7\n2003,214,0,8")]
    public Task Spread_times(string table) =>
        SurvivesAsync(Encoding.ASCII.GetBytes(table), bytes => ReadAll(bytes, Ask("v")), text: true);

    [Theory, InlineData("v/zarr.json"), InlineData("v/c/0/0/0")]
    public async Task Zarr_3(string part)
    {
        using var stores = new Zarr3Tests();
        string store = stores.WriteShard("end", leftOut: -1);
        string file = Path.Combine(store, part);
        await SurvivesAsync(
            File.ReadAllBytes(file),
            text: part.EndsWith("json", StringComparison.Ordinal),
            read: bytes =>
            {
                File.WriteAllBytes(file, bytes);
                Read(Ask("v", new Place(41, 3)), store);
            }
        );
    }

    [Fact]
    public Task Csv() =>
        SurvivesAsync(
            "latitude,longitude,utc_offset_seconds\n48,2,0\n\ntime,t2m (K),level,lat,lon\n2003-08-01 00:00,\"290,5\",1,48,2\n13/08/2003 01:00,291,1,48,2\n\ntime,x\n2003-08-01,3\n"u8.ToArray(),
            bytes => ReadAll(bytes, Ask("t2m", new Place(48, 2)))
        );

    [Theory]
    [InlineData("blosclz", 1)]
    [InlineData("lz4", 1)]
    [InlineData("zlib", 2)]
    [InlineData("zstd", 2)]
    public Task Blosc_frames(string codec, int shuffle) =>
        SurvivesAsync(
            Convert.FromHexString(
                Machine
                    .Script(
                        "numcodecs, numpy as np",
                        $"print(numcodecs.Blosc('{codec}', 9, {shuffle}, 1024).encode(np.arange(700, "
                            + "dtype='f4') // 9).hex())"
                    )
                    .Trim()
            ),
            bytes =>
            {
                try
                {
                    Blosc.Decode(bytes, 2800);
                }
                catch (InvalidDataException damaged)
                {
                    throw new ReadException(damaged.Message);
                }
            }
        );

    [Fact]
    public Task Zarr_metadata() => SurvivesAsync(Encoding.ASCII.GetBytes(Metadata), text: true, read: bytes =>
        {
            try
            {
                ChunkSource source = (chunks, deliver) =>
                    chunks
                        .ToList()
                        .ForEach(chunk =>
                            deliver(
                                chunk,
                                chunk.Unpack(chunk.Array.Name == "lon" ? new byte[8] : [1, 0, 2, 0, 3, 0, 4, 0])
                            )
                        );
                var dataset = new CfDataset(
                    "",
                    ZarrMetadata
                        .Consolidated(bytes)
                        .ConvertAll<ArrayVariable>(array => new ZarrVariable(array, source, [2]))
                );
                _ = dataset.Describe(null).ToList();
                SeriesAssembly.Of([.. dataset.Read(Ask("v", new Place(2, 0)))], Ask("v"), _ => new ReadException(
                    "absent"
                ));
            }
            catch (InvalidDataException damaged)
            {
                throw new ReadException(damaged.Message);
            }
        });

    private static void ReadAll(byte[] bytes, ReadRequest request)
    {
        List<Datasets.Piece> pieces = [];
        DataFile.Visit(
            new MemoryStream(bytes),
            "file",
            (_, dataset) =>
            {
                Assert.NotNull(dataset.Describe(request).ToList());
                pieces.AddRange(dataset.Read(request));
            },
            Machine.Cancellation
        );
        SeriesAssembly.Of(pieces, request, _ => new ReadException("absent"));
    }

    private static Task SurvivesAsync(byte[] sound, Action<byte[]> read, bool text = false) =>
        Task.Run(() =>
            {
                read(sound);
                var random = new Random(sound.Length);
                int refused = 0;
                for (int round = 0; round < Rounds; round++)
                {
                    byte[] bytes = Mutated(sound, random, text);
                    long before = GC.GetAllocatedBytesForCurrentThread();
                    Exception error = Record.Exception(() => read(bytes));
                    Assert.True(error is null or ReadException, $"Round {round}: {error}");
                    Assert.True(
                        GC.GetAllocatedBytesForCurrentThread() - before < 64_000_000,
                        $"Round {round} allocated too much."
                    );
                    refused += error is null ? 0 : 1;
                }

                // The mutations must both bite and leave something to read.
                Assert.InRange(refused, 1, Rounds - 1);
            })
            .WaitAsync(TimeSpan.FromMinutes(3), Machine.Cancellation);

    private static byte[] Mutated(byte[] sound, Random random, bool text)
    {
        byte[] extremes = [0, 1, 0x7F, 0x80, 0xFF];
        string[] words = ["0", "-1", "9", "99999999999", "1e99", "null", "[]", "{}", "\"\"", "true", "[3,3,3]"];
        List<byte> bytes = [.. sound];
        for (int change = random.Next(1, 4); change > 0 && bytes.Count > 8; change--)
        {
            int at = random.Next(bytes.Count - 4);
            int digit = bytes.FindIndex(at, letter => char.IsAsciiDigit((char)letter));
            switch (random.Next(8))
            {
                case < 6 when text && digit >= 0:
                    bytes.RemoveAt(digit);
                    bytes.InsertRange(digit, Encoding.ASCII.GetBytes(words[random.Next(words.Length)]));
                    break;
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveRange(at, random.Next(1, 5));
                    break;
                case 2:
                    Array.ForEach([0, 1, 2, 3], i => bytes[at + i] = i == 0 ? extremes[random.Next(5)] : (byte)0xFF);
                    break;
                case 3 or 4:
                    bytes[at] = extremes[random.Next(5)];
                    break;
                case 5:
                    bytes[at] = (byte)random.Next(256);
                    break;
                default:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
            }
        }
        return [.. bytes];
    }
}
