namespace Exceed.Reanalysis.Grib;

/// <summary>Reads whole numbers of any width from packed bytes, highest bit first.</summary>
internal sealed class BitReader(byte[] bytes, long position = 0)
{
    private const int MostWidth = 56;

    /// <summary>In bits.</summary>
    public long Position { get; set; } = position;

    public long Read(int width)
    {
        long end = Position + width;
        if (width > MostWidth || end > 8L * bytes.Length)
            throw new InvalidDataException("a GRIB field's packed values end too soon");
        ulong bits = 0;
        long endByte = (end + 7) / 8;
        for (long at = Position / 8; at < endByte; at++)
            bits = (bits << 8) | bytes[at];
        Position = end;
        return (long)((bits >> (int)(8 * endByte - end)) & ((1UL << width) - 1));
    }

    /// <summary>A sign bit, and then the size.</summary>
    public long ReadSigned(int width) => (Read(1) == 1 ? -1 : 1) * Read(width - 1);

    /// <summary>The number of zeros before the next one.</summary>
    public long ReadUnary()
    {
        long zeros = 0;
        while (Read(1) == 0)
            zeros++;
        return zeros;
    }

    public void SkipToByte() => Position = (Position + 7) / 8 * 8;

    /// <summary>One of many numbers of the same width, for which only its own bytes are read.</summary>
    public static long At(Section packed, long place, int width)
    {
        long firstBit = place * width;
        byte[] own = packed.Bytes(firstBit / 8, (firstBit % 8 + width + 7) / 8);
        return new BitReader(own, firstBit % 8).Read(width);
    }
}
