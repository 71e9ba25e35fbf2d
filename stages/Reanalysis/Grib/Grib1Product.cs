namespace Exceed.Reanalysis.Grib;

/// <summary>Section 1 of a GRIB 1 message, which says what the field is and when.</summary>
internal readonly struct Grib1Product(byte[] octets)
{
    private const int PressureLevel = 100;

    public bool HasGridSection => octets.HasAnyFlag(8, 0x80);

    public bool HasBitmapSection => octets.HasAnyFlag(8, 0x40);

    public (string Name, string? Units) Parameter =>
        Grib1Parameters.Of(Centre, table: octets.Octet(4), parameter: octets.Octet(9), LevelType, LevelValue);

    /// <summary>In hPa.</summary>
    public double? Level => LevelType == PressureLevel ? LevelValue : null;

    /// <summary>Only some of ECMWF's local definitions (octet 41) hold an ensemble member's number.</summary>
    public int Member =>
        HasEcmwfLabels && octets.Octet(41) is 1 or 15 or 16 or 18 or 26 or 30 or 36 ? octets.Octet(50) : 0;

    /// <summary>Octets 46 to 49 hold the expver.</summary>
    public bool IsPreliminary => HasEcmwfLabels && octets.AsSpan(45, 4).SequenceEqual("0005"u8);

    /// <summary>D: the values were multiplied by 10^D before they were packed.</summary>
    public int DecimalScale => octets.Signed(27, 2);

    private int Centre => octets.Octet(5);

    private int LevelType => octets.Octet(10);

    private int LevelValue => octets.Unsigned(11, 2);

    private bool HasEcmwfLabels => Centre == Grib1Parameters.Ecmwf && octets.Length >= 50;

    public DateTime ValidTime()
    {
        int century = octets.Octet(25);
        return GribTimes.At(100 * (century - 1) + octets.Octet(13), octets, monthOctet: 14).AddSeconds(LeadSeconds());
    }

    private double LeadSeconds()
    {
        // The time range indicator (code table 5) says which of the two periods ends the field's time.
        int steps = octets.Octet(21) switch
        {
            0 => octets.Octet(19),
            10 => octets.Unsigned(19, 2),
            >= 2 and <= 5 => octets.Octet(20),
            _ => 0,
        };

        // Only seconds have another code than in GRIB 2.
        int unit = octets.Octet(18);
        return GribTimes.Seconds(
            steps,
            unit switch
            {
                254 => GribTimes.Second,
                13 => -1,
                _ => unit,
            }
        );
    }
}
