using Exceed.Reanalysis.Arrays;

namespace Exceed.Reanalysis.Zarr;

/// <summary>A Zarr store on disk, with its metadata consolidated or not.</summary>
public static class ZarrFolder
{
    private static readonly string[] Marks = [".zmetadata", ".zgroup", "zarr.json"];

    public static bool IsStore(string path) => Array.Exists(Marks, mark => File.Exists(Path.Combine(path, mark)));

    internal static CfDataset Open(string folder, CancellationToken cancellation)
    {
        if (File.Exists(Path.Combine(folder, "zarr.json")))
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
                byte[]? packed = Read(Path.Combine(folder, chunk.Key), Limits.ChunkBytes);
                deliver(chunk, packed is null ? null : chunk.Unpack(packed));
            }
        }
        List<ArrayVariable> variables = ReadMetadata(folder)
            .ConvertAll<ArrayVariable>(array => new ZarrVariable(array, Load, ArrayVariable.LocalSearchRadii));
        return new CfDataset("Zarr 2", variables);
    }

    // Each array's own metadata wins, since the consolidated copy goes stale when a store is appended to.
    private static List<ArrayMetadata> ReadMetadata(string folder)
    {
        List<ArrayMetadata> arrays = [];
        foreach (string array in Directory.GetDirectories(folder).Order(StringComparer.Ordinal))
        {
            if (Read(Path.Combine(array, ".zarray"), Limits.HeaderBytes) is not { } description)
                continue;
            byte[]? attributes = Read(Path.Combine(array, ".zattrs"), Limits.HeaderBytes);
            arrays.Add(ZarrMetadata.Single(Path.GetFileName(array), description, attributes));
        }
        if (arrays.Count == 0 && Read(Path.Combine(folder, ".zmetadata"), Limits.HeaderBytes) is { } consolidated)
            return ZarrMetadata.Consolidated(consolidated);
        return arrays;
    }

    private static byte[]? Read(string path, int mostBytes)
    {
        if (!File.Exists(path))
            return null;
        if (new FileInfo(path).Length > mostBytes)
            throw new ReadException($"its {Path.GetFileName(path)} is over the limit of {mostBytes >> 20:N0} MB.");
        return File.ReadAllBytes(path);
    }
}
