using System.Buffers.Binary;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Exceed.Reanalysis.Arrays;
using static Exceed.Reanalysis.Zarr.ZarrJson;

namespace Exceed.Reanalysis.Zarr;

/// <summary>Parses the metadata of Zarr version 3.</summary>
internal static partial class Zarr3Metadata
{
    /// <summary>From a zarr.json. Null if that is a group's.</summary>
    public static ArrayMetadata? Of(string name, byte[] json) => Guarded(() => ArrayOf(name, Parse(json)));

    private static ArrayMetadata? ArrayOf(string name, JsonElement node)
    {
        if (node.GetProperty("node_type").GetString() != "array")
            return null;
        long[] shape = node.Lengths("shape");
        JsonElement grid = node.GetProperty("chunk_grid");
        if (NameOf(grid) != "regular")
            throw Unsupported($"the chunks of {name} are not all of one shape");
        long[] stored = grid.GetProperty("configuration").Lengths("chunk_shape");

        // A shard is a stored chunk that is cut into smaller ones, which have codecs of their own.
        JsonElement[] codecs = [.. node.GetProperty("codecs").EnumerateArray()];
        JsonElement? shards =
            codecs is [var only] && NameOf(only) == "sharding_indexed" ? only.GetProperty("configuration") : null;
        long[] chunks = shards?.Lengths("chunk_shape") ?? stored;
        CodecChain chain = ChainOf(
            shards is { } inner ? [.. inner.GetProperty("codecs").EnumerateArray()] : codecs,
            shape.Length
        );

        Dictionary<string, AttributeValue> attributes = AttributesOf(node.Optional("attributes"));
        string dataType = NumpyNameOf(node.GetProperty("data_type"), chain.BigEndian);
        NumberType type = ZarrMetadata.TypeOf(dataType, attributes);
        DecodeFillValue(attributes);
        JsonElement keys = node.GetProperty("chunk_key_encoding");
        bool hasOldKeys = NameOf(keys) == "v2";
        bool isTransformed = node.Optional("storage_transformers")?.GetArrayLength() > 0;
        ArrayMetadata array = Checked(
            new ArrayMetadata(
                name,
                DimensionsOf(name, node, shape.Length),
                shape,
                chunks,
                type,
                FillOf(node.GetProperty("fill_value"), type),
                isTransformed ? chain with { Unreadable = "a storage transformer" } : chain,
                Separator: Setting(keys, "separator")?.GetString() ?? (hasOldKeys ? "." : "/"),
                attributes.GetValueOrDefault
            )
        );
        return array with
        {
            KeyPrefix = hasOldKeys ? null : "c",
            Sharding = shards is { } configuration ? ShardingOf(name, configuration, stored, chunks) : null,
        };
    }

    private static string NameOf(JsonElement extension) =>
        (extension.ValueKind == JsonValueKind.String ? extension : extension.GetProperty("name")).GetString() ?? "";

    private static JsonElement? Setting(JsonElement extension, string key) =>
        extension.ValueKind == JsonValueKind.Object ? extension.Optional("configuration")?.Optional(key) : null;

    private static string[] DimensionsOf(string name, JsonElement node, int rank) =>
        node.Optional("dimension_names") is { } names
            ? [.. names.EnumerateArray().Select(dimension => dimension.GetString() ?? "")]
            : ArrayVariable.DefaultDimensions(name, rank);

    private static Sharding ShardingOf(string name, JsonElement configuration, long[] shard, long[] chunk)
    {
        CodecChain index = ChainOf([.. configuration.GetProperty("index_codecs").EnumerateArray()], shard.Length + 1);
        bool divides =
            shard.Length == chunk.Length
            && shard.Zip(chunk).All(along => along.First > 0 && along.First % along.Second == 0);
        if (!divides || index is not { Compressor: null, Unreadable: null, ColumnMajor: false })
            throw Unsupported($"the shards of {name} are of no known kind");
        long[] counts = [.. shard.Zip(chunk, (outer, inner) => outer / inner)];
        bool indexFirst = configuration.Optional("index_location")?.GetString() == "start";
        return new Sharding(counts, indexFirst, index.HasChecksum, index.BigEndian);
    }

    private static string NumpyNameOf(JsonElement dataType, bool bigEndian)
    {
        char order = bigEndian ? '>' : '<';
        string name = NameOf(dataType);
        if (name == "numpy.datetime64" && Setting(dataType, "scale_factor")?.GetInt32() is null or 1)
            return $"{order}M8[{Setting(dataType, "unit")}]";
        if (name == "fixed_length_utf32")
            return $"{order}U{Setting(dataType, "length_bytes")?.GetInt32() / 4}";
        Match number = NumberName().Match(name);
        return number.Success ? $"{order}{name[0]}{int.Parse(number.Groups["bits"].Value) / 8}" : name;
    }

    // What a chunk that is left out holds. Unlike Zarr 2's, it marks nothing as missing by itself.
    private static double FillOf(JsonElement fill, NumberType type)
    {
        if (
            fill.ValueKind != JsonValueKind.String
            || fill.GetString() is not ['0', 'x', .. string digits]
            || type.Kind != 'f'
        )
        {
            return NumberOf(fill) ?? double.NaN;
        }
        if (!ulong.TryParse(digits, NumberStyles.HexNumber, null, out ulong bits))
            throw new FormatException($"the fill value 0x{digits} is no number");
        return type.Size == 4 ? BitConverter.UInt32BitsToSingle((uint)bits) : BitConverter.UInt64BitsToDouble(bits);
    }

    // xarray writes a floating-point _FillValue as the bytes of a double, in base 64.
    private static void DecodeFillValue(Dictionary<string, AttributeValue> attributes)
    {
        Span<byte> bytes = stackalloc byte[sizeof(double)];
        if (
            attributes.GetValueOrDefault("_FillValue")?.Text is string text
            && Convert.TryFromBase64String(text, bytes, out int length)
            && length == bytes.Length
        )
        {
            attributes["_FillValue"] = new(Text: null, [BinaryPrimitives.ReadDoubleLittleEndian(bytes)]);
        }
    }

    [GeneratedRegex("^(u?int|float)(?<bits>8|16|32|64)$")]
    private static partial Regex NumberName();

    private static CodecChain ChainOf(JsonElement[] codecs, int rank) =>
        codecs.Aggregate(new CodecChain(), (chain, codec) => Then(chain, codec, rank));

    private static CodecChain Then(CodecChain chain, JsonElement codec, int rank)
    {
        string name = NameOf(codec).Replace("numcodecs.", "", StringComparison.Ordinal);
        IEnumerable<int> inOrder = Enumerable.Range(0, rank);
        IEnumerable<int> order =
            name == "transpose" && Setting(codec, "order") is { } axes
                ? axes.EnumerateArray().Select(axis => axis.GetInt32())
                : [];
        bool mayCompress = chain is { Compressor: null, HasChecksum: false };
        return name switch
        {
            "transpose" when order.SequenceEqual(inOrder) => chain,
            "transpose" when order.SequenceEqual(inOrder.Reverse()) => chain with { ColumnMajor = !chain.ColumnMajor },
            "bytes" => chain with { BigEndian = Setting(codec, "endian")?.GetString() == "big" },
            "crc32c" when !chain.HasChecksum => chain with { HasChecksum = true },
            _ when Codecs.IsKnown(name) && mayCompress => chain with { Compressor = name },
            _ => chain with { Unreadable = $"the codec {name}" },
        };
    }
}
