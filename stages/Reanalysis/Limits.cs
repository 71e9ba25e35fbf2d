namespace Exceed.Reanalysis;

/// <summary>Far above real use, so that a damaged or hostile file is refused before it exhausts the machine.</summary>
internal static class Limits
{
    /// <summary>A NetCDF header, Zarr's metadata, or the lines above a table.</summary>
    public const int HeaderBytes = 16 << 20;

    /// <summary>The values of one series or one axis: 2,000 years of hours.</summary>
    public const int Values = 20_000_000;

    /// <summary>One decompressed chunk, or one GRIB message.</summary>
    public const int ChunkBytes = 1 << 30;

    /// <summary>Archives within archives.</summary>
    public const int Nesting = 3;

    public const int ArchiveMembers = 100_000;

    /// <summary>
    /// What a zip or gzip file may unpack to: 128 MB, or 100 times its size if that is more, up to 64 GB.
    /// </summary>
    public static long Unpacked(long packedBytes) => Math.Clamp(100 * packedBytes, 128L << 20, 64L << 30);
}
