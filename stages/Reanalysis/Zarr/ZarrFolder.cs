using Exceed.Reanalysis.Arrays;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Zarr;

/// <summary>A Zarr store on disk, with its metadata consolidated or not.</summary>
public static class ZarrFolder
{
    private static readonly string[] Marks = [".zmetadata", ".zgroup", "zarr.json"];

    public static bool IsStore(string path) => IsStore(new StoredData(path));

    internal static CfDataset Open(StoredData folder, CancellationToken cancellation)
    {
        if (folder.Has("zarr.json"))
        {
            throw new ReadException(
                "it is a Zarr 3 store, and only Zarr 2 is read. Write it again with xarray's to_zarr(…, zarr_format=2)."
            );
        }
        if (!IsStore(folder))
            throw new ReadException("it is a folder, but no Zarr store. Name the files in it, as in FOLDER/*.nc.");

        void Load(IReadOnlyList<Chunk> chunks, Action<Chunk, byte[]?> deliver)
        {
            foreach (Chunk chunk in chunks)
            {
                cancellation.ThrowIfCancellationRequested();
                byte[]? packed = Read(folder, chunk.Key, Limits.ChunkBytes);
                deliver(chunk, packed is null ? null : chunk.Unpack(packed));
            }
        }
        List<ArrayVariable> variables = ReadMetadata(folder)
            .ConvertAll<ArrayVariable>(array => new ZarrVariable(array, Load, ArrayVariable.LocalSearchRadii));
        return new CfDataset("Zarr 2", variables);
    }

    private static bool IsStore(StoredData folder) => Array.Exists(Marks, folder.Has);

    // Each array's own metadata wins, since the consolidated copy goes stale when a store is appended to.
    private static List<ArrayMetadata> ReadMetadata(StoredData folder)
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
