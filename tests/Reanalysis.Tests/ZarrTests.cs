using Exceed.Reanalysis.Zarr;

namespace Exceed.Reanalysis.Tests;

public class ZarrTests : ReaderTest
{
    [Fact]
    public void Blosc_decodes_what_the_reference_library_encodes()
    {
        Machine.Script(
            "numcodecs, itertools, numpy as np",
            """
            rng = np.random.default_rng(1)
            far = rng.integers(0, 255, 9000, "u1")
            arrays = {"smooth": np.round(np.sin(np.arange(70001) / 40), 2).astype("f4"), "noisy": rng.normal(280, 5, 4096).astype("f4"), "random": rng.integers(0, 255, 999, "u1"),
                      "times": np.arange(-500, 20003), "constant": np.full(5000, 7, "i2"), "tiny": np.arange(3.0), "far": np.r_[far, np.zeros(300, "u1"), far, far]}
            for (name, array), codec, shuffle, block in itertools.product(arrays.items(), ["blosclz", "lz4", "lz4hc", "zlib", "zstd"], [0, 1, 2], [0, 4096]):
                array.tofile(f"{sys.argv[1]}/{name}.raw")
                open(f"{sys.argv[1]}/{name}.{codec}-{shuffle}-{block}.blosc", "wb").write(numcodecs.Blosc(codec, 7, shuffle, block).encode(array))
            """,
            Folder.Root
        );

        string[] frames = Directory.GetFiles(Folder.Root, "*.blosc");
        Assert.Equal(210, frames.Length);
        Assert.All(frames, frame =>
        {
            byte[] raw = File.ReadAllBytes(Folder[Path.GetFileName(frame).Split('.')[0] + ".raw"]);
            Assert.True(raw.AsSpan().SequenceEqual(Blosc.Decode(File.ReadAllBytes(frame), raw.Length)));
        });
    }

    [Theory]
    [InlineData("compressor=zarr.Blosc('lz4', 5, 1)", true)]
    [InlineData("compressor=zarr.Blosc('zstd', 5, 2), order='F'", false)]
    [InlineData("compressor=zarr.Blosc('blosclz', 5, 1), dimension_separator='/'", true)]
    [InlineData("compressor=zarr.Zstd(), dtype='>f8'", false)]
    [InlineData("compressor=zarr.Zlib()", false)]
    [InlineData("compressor=zarr.GZip()", false)]
    [InlineData("compressor=zarr.LZ4()", false)]
    [InlineData("compressor=None", true)]
    [Slow]
    public void A_store_from_the_reference_library_is_read(string options, bool consolidated)
    {
        WriteStore(options, consolidated);

        Retrieval found = Retrieve(Ask("t@850", new Place(48.1, -1)), Folder["store"]);

        // The second of the four chunks in time is empty, and so was never written.
        int[] steps = [.. Enumerable.Range(0, 700).Where(step => step is < 200 or >= 400)];
        Assert.Equal(
            steps.Select(step => CalendarTime.Of(Utc("1969-12-31T00:00")).AddHours(6 * step)),
            found.Series[0].Times
        );
        Near.Equal(
            [.. steps.Select(step => 250 + step / 100.0 + 10 + 2 + 0.4 - 273.15)],
            found.Series[0].Values,
            0,
            2e-5
        );
        Assert.Contains("1 values of t@850 are preliminary", Assert.Single(found.Notes));
        Assert.Equal(
            3,
            Directory
                .GetFiles(Folder["store/t"], "*", SearchOption.AllDirectories)
                .Count(file => file.Replace('\\', '/').Replace('/', '.').EndsWith(".1.1.1", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Filters_are_refused_with_the_cure()
    {
        WriteStore("filters=[zarr.Delta('f4')]", consolidated: false);
        Assert.Contains("stored with filters", Refusal(Ask("t@850", new Place(48, 0)), Folder["store"]));
    }

    private void WriteStore(string options, bool consolidated) =>
        Machine.Script(
            "zarr, numpy as np",
            $$"""
            root = zarr.open_group(sys.argv[1], "w")
            def add(name, values, dimensions, **options):
                array = root.array(name, values, **options)
                array.attrs["_ARRAY_DIMENSIONS"] = dimensions
                return array
            add("time", np.datetime64("1969-12-31", "ns") + np.arange(700) * np.timedelta64(6, "h"), ["time"], chunks=300)
            add("expver", np.array(["0001"] * 699 + ["0005"]), ["time"])
            add("level", [500, 850], ["level"])
            add("latitude", [50.0, 49, 48], ["latitude"])
            add("longitude", [0.0, 1, 2, 358, 359], ["longitude"])
            t, level, row, column = np.indices((700, 2, 3, 5))
            cube = np.where((t >= 200) & (t < 400), np.nan, 250 + t / 100 + 10 * level + row + column / 10).astype("f4")
            add("t", cube, ["time", "level", "latitude", "longitude"], chunks=(200, 1, 2, 3), fill_value=np.nan, write_empty_chunks=False, {{options}}).attrs.update(units="K", odd=float("nan"))
            if {{consolidated}}:
                zarr.consolidate_metadata(sys.argv[1])
                import glob, os
                [os.remove(path) for path in glob.glob(sys.argv[1] + "/*/.zarray")]
            """,
            Folder["store"]
        );
}
