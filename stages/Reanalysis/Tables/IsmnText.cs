using System.Text.RegularExpressions;

namespace Exceed.Reanalysis.Tables;

/// <summary>
/// The .stm files of the International Soil Moisture Network, in both their layouts. They name no column: the quantity is
/// in the file's name, and the place and the depth are in its first line, or in every line.
/// </summary>
public static partial class IsmnText
{
    // Under the names of ISMN's own Python package.
    private static readonly Dictionary<string, string> Headings = new()
    {
        ["sm"] = "soil_moisture (m3/m3)",
        ["ts"] = "soil_temperature (degC)",
        ["ta"] = "air_temperature (degC)",
        ["tsf"] = "surface_temperature (degC)",
        ["p"] = "precipitation (mm)",
        ["su"] = "soil_suction (kPa)",
        ["sd"] = "snow_depth (mm)",
        ["sweq"] = "snow_water_equivalent (mm)",
    };

    /// <summary>The quantity's code in a file's name. Null if the name is not one of ISMN's.</summary>
    public static string? QuantityIn(string fileName) =>
        Name().Match(fileName) is { Success: true } match ? match.Groups["quantity"].Value : null;

    internal static bool Is(string[] head) =>
        head is [string first, ..]
        && (
            WholeRow().IsMatch(first)
            || (Station().IsMatch(first) && ShortRow().IsMatch(head.ElementAtOrDefault(1) ?? ""))
        );

    /// <summary>The same as CSV. The first layout's rows keep their lines' numbers.</summary>
    internal static IEnumerable<string> AsCsv(IEnumerable<string> lines, string fileName)
    {
        string quantity = QuantityIn(fileName)
            ?? throw new ReadException(
                "it is an ISMN file, whose name says what it holds. "
                    + "Give it back its name, as in NET_NET_Plot_sm_0.05_0.05_Probe_20170701_20170710.stm."
            );
        yield return $"time,latitude,longitude,depth,{Headings.GetValueOrDefault(quantity, quantity)},flag";

        Match? station = null;
        foreach (string line in lines)
        {
            Match row = station is null ? WholeRow().Match(line) : ShortRow().Match(line);
            if (!row.Success && station is null && Station().Match(line) is { Success: true } first)
                station = first;
            else
                yield return row.Success ? RowOf(row, station ?? row) : line;
        }
    }

    // M flags a value that is missing, and C one that is beyond what is physically possible.
    private static string RowOf(Match row, Match place)
    {
        string flags = row.Groups["flags"].Value;
        string value = flags.AsSpan().ContainsAny('M', 'C') ? "" : row.Groups["value"].Value;
        string time = $"{row.Groups["date"].Value.Replace('/', '-')}T{row.Groups["clock"]}Z";
        return $"{time},{place.Groups["latitude"]},{place.Groups["longitude"]},{place.Groups["depth"]},{value},\"{flags}\"";
    }

    private const string Time = @"^(?<date>[0-9]{4}/[0-9]{2}/[0-9]{2})\s+(?<clock>[0-9]{2}:[0-9]{2})\s+";
    private const string Number = @"-?[0-9]+\.[0-9]+";
    private const string Place =
        $@"(?<latitude>{Number})\s+(?<longitude>{Number})\s+\S+\s+(?<depth>{Number})\s+{Number}";
    private const string Value = @"(?<value>\S+)\s+(?<flags>[A-Z][A-Z0-9,]*)";

    [GeneratedRegex($@"_(?<quantity>[a-z]+)_{Number}_{Number}_")]
    private static partial Regex Name();

    [GeneratedRegex($@"^(\S+\s+){{3}}{Place}")]
    private static partial Regex Station();

    [GeneratedRegex(Time + Value)]
    private static partial Regex ShortRow();

    // The nominal time, the actual time, three names, and then the place.
    [GeneratedRegex($@"{Time}(\S+\s+){{5}}{Place}\s+{Value}")]
    private static partial Regex WholeRow();
}
