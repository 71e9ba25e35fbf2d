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

        // Each array's own metadata wins, since the consolidated copy goes stale when a store is appended to.
        List<ArrayMetadata> arrays =
        [
            .. from array in Directory.GetDirectories(folder).Order(StringComparer.Ordinal)
            let description = Read(Path.Combine(array, ".zarray"), Limits.HeaderBytes)
            where description is not null
            select ZarrMetadata.Single(
                Path.GetFileName(array),
                description,
                Read(Path.Combine(array, ".zattrs"), Limits.HeaderBytes)
            ),
        ];
        if (arrays.Count == 0 && Read(Path.Combine(folder, ".zmetadata"), Limits.HeaderBytes) is { } consolidated)
            arrays = ZarrMetadata.Consolidated(consolidated);

        void Load(IReadOnlyList<Chunk> chunks, Action<Chunk, byte[]?> deliver)
        {
            foreach (Chunk chunk in chunks)
            {
                cancellation.ThrowIfCancellationRequested();
                deliver(
                    chunk,
                    Read(Path.Combine(folder, chunk.Key), Limits.ChunkBytes) is { } packed ? chunk.Unpack(packed) : null
                );
            }
        }
        return new CfDataset(
            "Zarr 2",
            arrays.ConvertAll<ArrayVariable>(array => new ZarrVariable(array, Load, ArrayVariable.LocalSearchRadii))
        );
    }

    private static byte[]? Read(string path, int mostBytes) =>
        !File.Exists(path) ? null
        : new FileInfo(path).Length <= mostBytes ? File.ReadAllBytes(path)
        : throw new ReadException($"its {Path.GetFileName(path)} is over the limit of {mostBytes >> 20:N0} MB.");
}
