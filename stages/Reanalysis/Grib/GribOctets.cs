namespace Exceed.Reanalysis.Grib;

/// <summary>Numbers in a section of a GRIB message. Octets count from 1, as in the WMO's tables.</summary>
internal static class GribOctets
{
    public static int Octet(this byte[] section, int octet) => section.Octets(octet, 1)[0];

    public static bool HasAnyFlag(this byte[] section, int octet, int flags) => (section.Octet(octet) & flags) != 0;

    public static int Unsigned(this byte[] section, int octet, int size)
    {
        int value = 0;
        foreach (byte next in section.Octets(octet, size))
            value = (value << 8) | next;
        return value;
    }

    /// <summary>GRIB has a sign bit, not two's complement.</summary>
    public static int Signed(this byte[] section, int octet, int size)
    {
        int magnitude = section.Unsigned(octet, size) & (int)((1L << (8 * size - 1)) - 1);
        return section.SignAt(octet) * magnitude;
    }

    /// <summary>An IBM float: a sign, a power of 16 in excess 64, and a 24-bit fraction.</summary>
    public static double IbmFloat(this byte[] section, int octet)
    {
        int exponent = (section.Octet(octet) & 0x7F) - 64;
        return section.SignAt(octet) * Math.ScaleB(section.Unsigned(octet + 1, 3), 4 * exponent - 24);
    }

    public static double IeeeFloat(this byte[] section, int octet) =>
        BitConverter.Int32BitsToSingle(section.Unsigned(octet, 4));

    /// <summary>All ones stand for a number that is not given.</summary>
    public static bool IsMissing(this byte[] section, int octet, int size) =>
        !section.Octets(octet, size).ContainsAnyExcept(byte.MaxValue);

    private static ReadOnlySpan<byte> Octets(this byte[] section, int octet, int size) =>
        octet - 1 + size <= section.Length
            ? section.AsSpan(octet - 1, size)
            : throw new InvalidDataException("a GRIB section is too short for its kind");

    private static int SignAt(this byte[] section, int octet) => section.HasAnyFlag(octet, 0x80) ? -1 : 1;
}
