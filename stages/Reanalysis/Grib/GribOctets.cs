namespace Exceed.Reanalysis.Grib;

/// <summary>Numbers in a section of a GRIB message. Octets count from 1, as in the WMO's tables.</summary>
internal static class GribOctets
{
    public static int Octet(this byte[] section, int octet) => section[octet - 1];

    public static bool HasAnyFlag(this byte[] section, int octet, int flags) => (section.Octet(octet) & flags) != 0;

    public static int Unsigned(this byte[] section, int octet, int size)
    {
        int value = 0;
        foreach (byte next in section.AsSpan(octet - 1, size))
            value = (value << 8) | next;
        return value;
    }

    /// <summary>GRIB has a sign bit, not two's complement.</summary>
    public static int Signed(this byte[] section, int octet, int size)
    {
        int magnitude = section.Unsigned(octet, size) & ((1 << (8 * size - 1)) - 1);
        return section.SignAt(octet) * magnitude;
    }

    /// <summary>An IBM float: a sign, a power of 16 in excess 64, and a 24-bit fraction.</summary>
    public static double IbmFloat(this byte[] section, int octet)
    {
        int exponent = (section.Octet(octet) & 0x7F) - 64;
        return section.SignAt(octet) * Math.ScaleB(section.Unsigned(octet + 1, 3), 4 * exponent - 24);
    }

    private static int SignAt(this byte[] section, int octet) => section.HasAnyFlag(octet, 0x80) ? -1 : 1;
}
