using Exceed.Reanalysis.Arrays;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Zarr;

/// <summary>A Zarr store of version 2 or 3 on disk, with its metadata consolidated or not.</summary>
public static class ZarrFolder
{
    private const string Version3File = "zarr.json";

    private static readonly string[] Marks = [".zmetadata", ".zgroup", Version3File];

    public static bool IsStore(string path) => IsStore(new StoredData(path));

    internal static CfDataset Open(StoredData folder, CancellationToken cancellation)
    {
        if (!IsStore(folder))
            throw new ReadException("it is a folder, but no Zarr store. Name the files in it, as in FOLDER/*.nc.");

        void Load(IReadOnlyList<Chunk> chunks, Action<Chunk, byte[]?> deliver)
        {
            foreach ((Chunk chunk, byte[]? packed) in ReadPacked(folder, chunks))
            {
                cancellation.ThrowIfCancellationRequested();
                deliver(chunk, packed is null ? null : chunk.Unpack(packed));
            }
        }
        bool isVersion3 = folder.Has(Version3File);
        List<ArrayMetadata> arrays = isVersion3 ? ReadVersion3(folder) : ReadVersion2(folder);
        var variables = arrays.ConvertAll(array => new ZarrVariable(array, Load, ArrayVariable.LocalSearchRadii));
        Dictionary<string, AttributeValue> globals = ZarrJson.Guarded(() => GlobalAttributes(folder, isVersion3));
        return new CfDataset(isVersion3 ? "Zarr 3" : "Zarr 2", variables)
        {
            Variant = CfMembers.VariantOf(globals.GetValueOrDefault),
        };
    }

    private static Dictionary<string, AttributeValue> GlobalAttributes(StoredData folder, bool isVersion3)
    {
        if (Read(folder, isVersion3 ? Version3File : ".zattrs", Limits.HeaderBytes) is not { } json)
            return [];
        return ZarrJson.AttributesOf(isVersion3 ? ZarrJson.Parse(json).Optional("attributes") : ZarrJson.Parse(json));
    }

    // The chunks are all of one array.
    private static IEnumerable<(Chunk, byte[]?)> ReadPacked(StoredData folder, IReadOnlyList<Chunk> chunks)
    {
        if (chunks is not [{ Array: { Sharding: { } sharding } array }, ..])
            return chunks.Select(chunk => (chunk, Read(folder, chunk.Key, Limits.ChunkBytes)));
        return chunks
            .GroupBy(chunk => array.KeyOf(sharding.ShardOf(chunk.Index)))
            .SelectMany(shard => ReadShard(folder, sharding, shard));
    }

    private static IEnumerable<(Chunk, byte[]?)> ReadShard(
        StoredData folder,
        Sharding sharding,
        IGrouping<string, Chunk> chunks
    )
    {
        using Stream? shard = folder.Has(chunks.Key) ? folder.Open(chunks.Key) : null;
        byte[] index = shard is null ? [] : sharding.ReadIndex(shard);
        foreach (Chunk chunk in chunks)
            yield return (chunk, shard is null ? null : sharding.ReadChunk(shard, index, chunk.Index));
    }

    private static List<ArrayMetadata> ReadVersion3(StoredData folder)
    {
        ArrayMetadata? ArrayIn(string name) =>
            Read(folder, $"{name}/{Version3File}", Limits.HeaderBytes) is { } json
                ? Zarr3Metadata.Of(name, json)
                : null;
        return [.. folder.Folders().Order(StringComparer.Ordinal).Select(ArrayIn).OfType<ArrayMetadata>()];
    }

    private static bool IsStore(StoredData folder) => Array.Exists(Marks, folder.Has);

    // Each array's own metadata wins, since the consolidated copy goes stale when a store is appended to.
    private static List<ArrayMetadata> ReadVersion2(StoredData folder)
    {
        List<ArrayMetadata> arrays = [];
        foreach (string array in folder.Folders().Order(StringComparer.Ordinal))
        {
            if (Read(folder, $"{array}/.zarray", Limits.HeaderBytes) is not { } description)
                continue;
            byte[]? attributes = Read(folder, $"{array}/.zattrs", Limits.HeaderBytes);
            arrays.Add(ZarrMetadata.Single(array, description, attributes));
        }
        if (arrays.Count == 0 && Read(folder, ".zmetadata", Limits.HeaderBytes) is { } consolidated)
            return ZarrMetadata.Consolidated(consolidated);
        return arrays;
    }

    private static byte[]? Read(StoredData folder, string name, int mostBytes)
    {
        if (!folder.Has(name))
            return null;
        using Stream file = folder.Open(name);
        if (file.Length > mostBytes)
            throw new ReadException($"its {Path.GetFileName(name)} is over the limit of {mostBytes >> 20:N0} MB.");
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }
}
