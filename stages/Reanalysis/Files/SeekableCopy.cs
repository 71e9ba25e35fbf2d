using System.IO.Hashing;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Files;

/// <summary>
/// Unpacks a compressed stream to where it can be sought in: memory while it is small, then a temporary file.
/// </summary>
internal static class SeekableCopy
{
    private const int InMemoryBytes = 32 << 20;

    /// <param name="allowance">How many bytes the file may still unpack to; it is drawn down.</param>
    /// <param name="expectedCrc">From a zip's directory. The runtime does not check it.</param>
    public static Stream Of(Stream packed, ref long allowance, uint? expectedCrc, CancellationToken cancellation)
    {
        Stream copy = new MemoryStream();
        try
        {
            var buffer = new byte[1 << 16];
            var crc = expectedCrc is null ? null : new Crc32();
            while (true)
            {
                int read = packed.Read(buffer);
                if (read == 0)
                    break;
                cancellation.ThrowIfCancellationRequested();
                allowance -= read;
                if (allowance < 0)
                    throw TooLarge();
                if (copy is MemoryStream memory && memory.Length + read > InMemoryBytes)
                {
                    copy = ScratchFile.Create();
                    memory.WriteTo(copy);
                }
                copy.Write(buffer, 0, read);
                crc?.Append(buffer.AsSpan(0, read));
            }
            if (crc?.GetCurrentHashAsUInt32() != expectedCrc)
                throw new InvalidDataException("a member fails its checksum");
            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    public static ReadException TooLarge() =>
        new(
            "it unpacks to more than the limit, which is 100 times its own size, "
                + "at least 128 MB and at most 64 GB. If you trust it, unpack it yourself and name the result."
        );
}
