using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace Exceed.Reanalysis.Tests;

/// <summary>
/// Made-up stores of 6 hours at 2 by 4 cells, whose value is 100 × the hour + 10 × the row + the column.
/// </summary>
public class Zarr3Tests : ReaderTest
{
    private const string Bytes = """{"name": "bytes", "configuration": {"endian": "little"}}""";
    private const string UsualKeys = """{"name": "default"}""";
    private const string Checksum = """{"name": "crc32c"}""";
    private static readonly Place Cell = new(41, 3);
    private static readonly double[] Expected = [13, 113, 213, 313, 413, 513];

    [Theory, InlineData("default", "/", "c/"), InlineData("default", ".", "c."), InlineData("v2", ".", "")]
    public void Chunks_are_found_under_either_kind_of_key(string encoding, string separator, string prefix)
    {
        string keys = $$$"""{"name": "{{{encoding}}}", "configuration": {"separator": "{{{separator}}}"}}""";
        WriteStore("[4, 2, 4]", $$"""{{Bytes}}, {"name": "zstd"}, {{Checksum}}""", keys);
        using var zstd = new ZstdSharp.Compressor();
        foreach (int chunk in new[] { 0, 1 })
        {
            Folder.Write(
                $"s/v/{prefix}{string.Join(separator, chunk, 0, 0)}",
                WithChecksum(zstd.Wrap(Chunk(4 * chunk, 4, 0, 4)).ToArray())
            );
        }
        Assert.Equal(Expected, Read(Ask("v", Cell), Folder["s"]).Values);
    }

    [Theory, InlineData("start"), InlineData("end")]
    public void A_shard_is_read_by_its_index_and_a_chunk_that_it_leaves_out_is_missing(string indexAt)
    {
        WriteShard(indexAt, leftOut: 3);
        Assert.Equal([13, 113, 413, 513], Read(Ask("v", Cell), Folder["s"]).Values);
        Assert.Equal([10, 110, 210, 310, 410, 510], Read(Ask("v", new Place(41, 0)), Folder["s"]).Values);
    }

    // zarrita looks for an index only at a shard's end.
    [Fact]
    public void Our_own_shards_are_read_as_zarrita_reads_them()
    {
        WriteShard("end", leftOut: 3);
        AssertAsZarrita(Folder["s"], "v", zero: 0);
    }

    [Theory, InlineData("zarr3-default.zarr"), InlineData("zarr3-sharded.zarr")]
    public void Stores_of_another_writer_are_read_as_zarrita_reads_them(string store) =>
        AssertAsZarrita(Machine.Reference($"user-files/{store}"), "t2m", zero: 273.15);

    [Fact]
    public void A_damaged_index_is_refused()
    {
        WriteShard("end", leftOut: -1);
        byte[] shard = File.ReadAllBytes(Folder["s/v/c/0/0/0"]);
        shard[^20] ^= 1;
        Folder.Write("s/v/c/0/0/0", shard);
        Assert.Contains("fails its checksum", Refusal(Ask("v", Cell), Folder["s"]));
    }

    [Fact]
    public void The_fill_value_that_xarray_writes_in_base_64_marks_what_is_missing()
    {
        string fill = Convert.ToBase64String(BitConverter.GetBytes(113.0));
        WriteStore("[6, 2, 4]", Bytes, attributes: $"\"_FillValue\": \"{fill}\"");
        Folder.Write("s/v/c/0/0/0", Chunk(0, 6, 0, 4));
        Assert.Equal(Expected.Where(value => value != 113), Read(Ask("v", Cell), Folder["s"]).Values);
    }

    private static void AssertAsZarrita(string store, string variable, double zero)
    {
        (Place Cell, double[] Values)[] cells = Zarrita.Read(store, variable);
        Assert.True(cells.Length > 4);
        foreach ((Place cell, double[] values) in cells)
            Near.Equal([.. values.Select(value => value - zero)], Read(Ask(variable, cell), store).Values, 1e-12);
    }

    [Fact]
    public void A_codec_that_is_not_known_is_named()
    {
        WriteStore("[6, 2, 4]", $$"""{"name": "numcodecs.delta"}, {{Bytes}}""");
        Assert.Contains("the codec delta", Refusal(Ask("v", Cell), Folder["s"]));
    }

    /// <summary>Six chunks, each of two hours at two columns.</summary>
    /// <returns>The store's folder.</returns>
    internal string WriteShard(string indexAt, int leftOut)
    {
        string sharding = $$$"""
            {"name": "sharding_indexed", "configuration": {"chunk_shape": [2, 2, 2], "codecs": [{{{Bytes}}}],
             "index_codecs": [{{{Bytes}}}, {{{Checksum}}}], "index_location": "{{{indexAt}}}"}}
            """;
        WriteStore("[6, 2, 4]", sharding);
        List<byte> chunks = [];
        List<byte> index = [];
        for (int chunk = 0; chunk < 6; chunk++)
        {
            byte[] own = Chunk(chunk / 2 * 2, 2, chunk % 2 * 2, 2);
            long offset = chunks.Count + (indexAt == "start" ? 6 * 16 + 4 : 0);
            index.AddRange([
                .. BitConverter.GetBytes(chunk == leftOut ? -1 : offset),
                .. BitConverter.GetBytes(chunk == leftOut ? -1L : own.Length),
            ]);
            chunks.AddRange(own);
        }
        byte[] checkedIndex = WithChecksum([.. index]);
        Folder.Write("s/v/c/0/0/0", indexAt == "start" ? [.. checkedIndex, .. chunks] : [.. chunks, .. checkedIndex]);
        return Folder["s"];
    }

    private static byte[] Chunk(int firstHour, int hours, int firstColumn, int columns) =>
        [
            .. from hour in Enumerable.Range(firstHour, hours)
            from row in Enumerable.Range(0, 2)
            from column in Enumerable.Range(firstColumn, columns)
            from part in BitConverter.GetBytes(100f * hour + 10 * row + column)
            select part,
        ];

    private static byte[] WithChecksum(byte[] bytes)
    {
        var crc = new byte[4];
        BinaryPrimitives.WriteUInt32LittleEndian(crc, ~bytes.Aggregate(uint.MaxValue, BitOperations.Crc32C));
        return [.. bytes, .. crc];
    }

    private void WriteStore(string chunks, string codecs, string keys = UsualKeys, string attributes = "")
    {
        void Array(
            string name,
            string shape,
            string chunk,
            string dimensions,
            string chain,
            string encoding,
            string own
        ) =>
            Folder.Write(
                $"s/{name}/zarr.json",
                Encoding.UTF8.GetBytes(
                    $$$"""
                    {"zarr_format": 3, "node_type": "array", "shape": {{{shape}}}, "data_type": "float32", "fill_value": "NaN",
                     "chunk_grid": {"name": "regular", "configuration": {"chunk_shape": {{{chunk}}} }},
                     "chunk_key_encoding": {{{encoding}}}, "codecs": [{{{chain}}}], "dimension_names": {{{dimensions}}},
                     "attributes": { {{{own}}} }}
                    """
                )
            );
        void Axis(string name, int first, int count, string own = "")
        {
            Array(
                name,
                $"[{count}]",
                $"[{count}]",
                $"[\"{name}\"]",
                Bytes,
                name == "time" ? "\"default\"" : UsualKeys,
                own
            );
            Folder.Write(
                $"s/{name}/c/0",
                Enumerable.Range(first, count).SelectMany(value => BitConverter.GetBytes((float)value)).ToArray()
            );
        }
        Folder.Write("s/zarr.json", """{"zarr_format": 3, "node_type": "group"}""");
        Axis("time", 0, 6, "\"units\": \"hours since 2003-08-01\"");
        Axis("lat", 40, 2);
        Axis("lon", 0, 4);
        Array("v", "[6, 2, 4]", chunks, """["time", "lat", "lon"]""", codecs, keys, attributes);
    }
}
