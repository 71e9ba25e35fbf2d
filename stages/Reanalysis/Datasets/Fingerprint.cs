using System.Buffers.Binary;
using System.IO.Hashing;
using System.Security.Cryptography;

namespace Exceed.Reanalysis.Datasets;

/// <summary>
/// What a file held when it was hashed. The same pass takes a checksum of each block, so that a reader can tell that
/// the few blocks it needs are still those, without going through the whole file again.
/// </summary>
/// <param name="Checksums">Eight bytes for each block.</param>
public sealed record Fingerprint(string Sha256, long Length, byte[] Checksums)
{
    // A read of one value costs a block, and the checksums take a 2,000th of the file's size.
    internal const int BlockBytes = 1 << 14;

    public static Fingerprint Of(string path)
    {
        using FileStream file = StoredData.OpenShared(path, bufferBytes: 4 * BlockBytes);
        using var whole = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var checksums = new MemoryStream();
        Span<byte> checksum = stackalloc byte[sizeof(ulong)];
        var buffer = new byte[BlockBytes];
        long length = 0;
        int read;
        do
        {
            read = file.ReadAtLeast(buffer, BlockBytes, throwOnEndOfStream: false);
            ReadOnlySpan<byte> block = buffer.AsSpan(0, read);
            whole.AppendData(block);
            BinaryPrimitives.WriteUInt64LittleEndian(checksum, XxHash3.HashToUInt64(block));
            checksums.Write(checksum);
            length += read;
        } while (read == BlockBytes);
        return new Fingerprint(Convert.ToHexStringLower(whole.GetHashAndReset()), length, checksums.ToArray());
    }

    internal bool Matches(long index, ReadOnlySpan<byte> block)
    {
        ReadOnlySpan<byte> checksum = Checksums.AsSpan((int)(index * sizeof(ulong)));
        return XxHash3.HashToUInt64(block) == BinaryPrimitives.ReadUInt64LittleEndian(checksum);
    }
}
