using Exceed.Reanalysis.Arrays;

namespace Exceed.Reanalysis.Zarr;

/// <summary>What a store's metadata says of one array.</summary>
internal sealed record ArrayMetadata(
    string Name,
    string[] Dimensions,
    long[] Shape,
    long[] Chunks,
    NumberType Type,
    double Fill,
    CodecChain Chain,
    string Separator,
    Func<string, AttributeValue?> Attribute
) : ArrayHeader(Name, Dimensions, Shape, Type, Attribute)
{
    /// <inheritdoc cref="ArrayVariable.IsZeroMissing"/>
    public bool IsZeroMissing { get; init; }

    /// <summary>What stands before the indices in a chunk's key: "c" in Zarr 3, and nothing in Zarr 2.</summary>
    public string? KeyPrefix { get; init; }

    /// <summary>Null unless several chunks share a file.</summary>
    public Sharding? Sharding { get; init; }

    /// <summary>The path within the store of the chunk, or the shard, with these indices.</summary>
    public string KeyOf(long[] index)
    {
        string[] parts = [.. KeyPrefix is null ? [] : new[] { KeyPrefix }, .. index.Select(along => $"{along}")];
        return $"{Name}/{(parts.Length == 0 ? "0" : string.Join(Separator, parts))}";
    }

    /// <summary>The size of one chunk once it is unpacked.</summary>
    public long ChunkBytes => ArrayVariable.CountOf([.. Chunks, Type.Size]);
}

/// <summary>How a chunk is packed: perhaps a transposition, the bytes, a compressor, and a checksum.</summary>
/// <param name="HasChecksum">It ends with its CRC-32C.</param>
/// <param name="Unreadable">What keeps it from being decoded, if anything does.</param>
internal sealed record CodecChain(
    bool ColumnMajor = false,
    bool BigEndian = false,
    string? Compressor = null,
    bool HasChecksum = false,
    string? Unreadable = null
);
