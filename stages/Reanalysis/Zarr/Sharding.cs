using Exceed.Reanalysis.Arrays;

namespace Exceed.Reanalysis.Zarr;

/// <summary>How a Zarr 3 array's chunks are gathered into files. Each file has an index of where its chunks lie.</summary>
/// <param name="Counts">The chunks in a shard, along each dimension.</param>
/// <param name="HasChecksum">Of the index, as is <paramref name="BigEndian"/>.</param>
internal sealed record Sharding(long[] Counts, bool IndexFirst, bool HasChecksum, bool BigEndian)
{
    // An offset and a length. Both are all ones for a chunk that is left out.
    private const int EntryBytes = 2 * sizeof(ulong);

    /// <summary>The indices of the shard that holds a chunk.</summary>
    public long[] ShardOf(long[] chunk) => [.. chunk.Zip(Counts, (index, count) => index / count)];

    public byte[] ReadIndex(Stream shard)
    {
        long entries = ArrayVariable.CountOf(Counts);
        if (entries > Limits.HeaderBytes / EntryBytes)
        {
            throw new ReadException(
                $"a shard's index is over the limit of {Limits.HeaderBytes >> 20} MB. Write the store again in smaller shards."
            );
        }
        long length = entries * EntryBytes + (HasChecksum ? sizeof(uint) : 0);
        byte[] index = Read(shard, IndexFirst ? 0 : shard.Length - length, length);
        return HasChecksum ? Codecs.WithoutChecksum(index) : index;
    }

    /// <summary>One chunk, still packed. Null if the shard leaves it out.</summary>
    public byte[]? ReadChunk(Stream shard, byte[] index, long[] chunk)
    {
        long entry = 0;
        for (int axis = 0; axis < Counts.Length; axis++)
            entry = entry * Counts[axis] + chunk[axis] % Counts[axis];
        var number = new NumberType('i', sizeof(long), BigEndian);
        long offset = (long)number.Decode(index.AsSpan((int)entry * EntryBytes));
        long length = (long)number.Decode(index.AsSpan((int)entry * EntryBytes + sizeof(long)));
        return (offset, length) == (-1, -1) ? null : Read(shard, offset, length);
    }

    private static byte[] Read(Stream shard, long offset, long length)
    {
        if (offset < 0 || length is < 0 or > Limits.ChunkBytes || offset > shard.Length - length)
            throw new InvalidDataException("a shard's index points outside it");
        var bytes = new byte[length];
        shard.Position = offset;
        shard.ReadExactly(bytes);
        return bytes;
    }
}
