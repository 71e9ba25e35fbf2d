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
                read += control + 1;
                written += control + 1;
                continue;
            }

            long length = MatchLength(control, packed, ref read);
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

    // The longest length that the control byte can hold goes on in further bytes, up to the first below 255.
    private static long MatchLength(int control, ReadOnlySpan<byte> packed, ref int read)
    {
        long length = (control >> 5) + 2;
        bool continues = control >> 5 == 7;
        while (continues)
        {
            int more = Next(packed, ref read);
            length += more;
            continues = more == 255;
        }
        return length;
    }

    private static int Next(ReadOnlySpan<byte> packed, ref int read)
    {
        Blosc.Require(read < packed.Length);
        return packed[read++];
    }
}
