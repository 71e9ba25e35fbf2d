namespace Exceed.Reanalysis.Zarr;

/// <summary>
/// Blosc's own codec, for which there is no library: runs of literals, and matches in what is already decoded.
/// </summary>
internal static class BloscLz
{
    public static void Decode(ReadOnlySpan<byte> packed, Span<byte> destination)
    {
        int read = 0;
        int written = 0;
        while (read < packed.Length)
        {
            // The first byte's high bits are not part of the stream.
            int control = read == 0 ? Next(packed, ref read) & 31 : Next(packed, ref read);
            if (control < 32)
            {
                Blosc.Require(control < packed.Length - read && control < destination.Length - written);
                packed.Slice(read, control + 1).CopyTo(destination[written..]);
                read = read + control + 1;
                written = written + control + 1;
                continue;
            }

            long length = (control >> 5) + 2;
            for (int more = control >> 5 == 7 ? 255 : 0; more == 255; length += more)
                more = Next(packed, ref read);
            int distance = ((control & 31) << 8) + Next(packed, ref read) + 1;
            if (distance == 8192)
                distance += (Next(packed, ref read) << 8) + Next(packed, ref read);

            // A match may overlap its own output, so it goes byte by byte.
            Blosc.Require(distance <= written && length <= destination.Length - written);
            for (; length > 0; length--, written++)
                destination[written] = destination[written - distance];
        }
        Blosc.Require(written == destination.Length);
    }

    private static int Next(ReadOnlySpan<byte> packed, ref int read)
    {
        Blosc.Require(read < packed.Length);
        return packed[read++];
    }
}
