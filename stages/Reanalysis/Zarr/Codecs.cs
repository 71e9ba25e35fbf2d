using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using K4os.Compression.LZ4;
using ZstdSharp;

namespace Exceed.Reanalysis.Zarr;

/// <summary>
/// Zarr's compressors. Each must give exactly the size that the metadata implies, or throws
/// <see cref="InvalidDataException"/>.
/// </summary>
internal static class Codecs
{
    public static bool IsKnown(string? compressor) =>
        compressor is null or "blosc" or "zlib" or "gzip" or "zstd" or "lz4";

    public static byte[] Unpack(string? compressor, byte[] packed, int size)
    {
        switch (compressor)
        {
            case null:
                Blosc.Require(packed.Length == size);
                return packed;
            case "blosc":
                return Blosc.Decode(packed, size);
            case "lz4":
                Blosc.Require(packed.Length > 4 && BinaryPrimitives.ReadInt32LittleEndian(packed) == size);
                var bytes = new byte[size];
                Lz4(packed.AsSpan(4), bytes);
                return bytes;
            case "zlib":
                return Drain(new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress), size);
            case "gzip":
                return Drain(new GZipStream(new MemoryStream(packed), CompressionMode.Decompress), size);
            default:
                return Drain(new DecompressionStream(new MemoryStream(packed)), size);
        }
    }

    /// <summary>Checks the CRC-32C that ends some bytes, and gives the rest.</summary>
    public static byte[] WithoutChecksum(byte[] bytes)
    {
        Blosc.Require(bytes.Length >= sizeof(uint));
        byte[] content = bytes[..^sizeof(uint)];
        uint crc = uint.MaxValue;
        foreach (byte next in content)
            crc = BitOperations.Crc32C(crc, next);
        bool holds = ~crc == BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(content.Length));
        return holds ? content : throw new InvalidDataException("a chunk fails its checksum");
    }

    public static void Lz4(ReadOnlySpan<byte> packed, Span<byte> destination) =>
        Blosc.Require(packed.Length > 0 && LZ4Codec.Decode(packed, destination) == destination.Length);

    public static void Zstd(ReadOnlySpan<byte> packed, Span<byte> destination)
    {
        using var decompressor = new Decompressor();
        try
        {
            Blosc.Require(decompressor.Unwrap(packed, destination) == destination.Length);
        }
        catch (ZstdException error)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    // The buffer grows with what really comes out, so a false size in the metadata costs no memory.
    private static byte[] Drain(Stream stream, int size)
    {
        using (stream)
        {
            try
            {
                var unpacked = new MemoryStream();
                var buffer = new byte[Math.Min(size, 1 << 16) + 1];
                while (unpacked.Length <= size)
                {
                    int read = stream.Read(buffer);
                    if (read == 0)
                        break;
                    unpacked.Write(buffer, 0, read);
                }
                Blosc.Require(unpacked.Length == size);
                return unpacked.ToArray();
            }
            catch (Exception error) when (error is ZstdException or IOException)
            {
                throw new InvalidDataException(error.Message, error);
            }
        }
    }
}
