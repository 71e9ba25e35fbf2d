using System.Globalization;
using System.Text.RegularExpressions;

namespace Exceed.Reanalysis.Arrays;

/// <summary>Times as the CF conventions store them: "hours since 1900-01-01 00:00:00.0".</summary>
internal static partial class CfTime
{
    /// <summary>Stands for a time that was never written.</summary>
    public static readonly DateTime Missing = DateTime.MinValue;

    public static bool IsTime(ArrayVariable variable) =>
        variable.IsNumeric && variable.Text("units")?.Contains(" since ", StringComparison.OrdinalIgnoreCase) == true;

    public static DateTime[] Decode(ArrayVariable variable, double[] values)
    {
        string units = variable.Text("units") ?? "";
        (double origin, double secondsPerUnit) = ParseUnits(variable, units);
        var times = new DateTime[values.Length];
        for (int i = 0; i < times.Length; i++)
        {
            double seconds = Math.Round(origin + values[i] * secondsPerUnit);

            // xarray writes the smallest 64-bit integer for "not a time", and NetCDF leaves nearly that where nothing
            // was written.
            if (double.IsNaN(seconds) || values[i] < -9.2e18 || values[i] == -int.MaxValue)
            {
                times[i] = Missing;
                continue;
            }
            if (seconds <= 0 || seconds >= DateTime.MaxValue.Ticks / TimeSpan.TicksPerSecond)
            {
                throw new ReadException(
                    $"{variable.Name} holds {values[i]} {units}, which is no date. "
                        + "The file is damaged, or its units are wrong."
                );
            }
            times[i] = new DateTime((long)seconds * TimeSpan.TicksPerSecond, DateTimeKind.Utc);
        }
        return times;
    }

    private static (double Origin, double SecondsPerUnit) ParseUnits(ArrayVariable variable, string units)
    {
        string calendar = variable.Text("calendar")?.Trim().ToLowerInvariant() ?? "standard";
        if (calendar is not ("standard" or "gregorian" or "proleptic_gregorian"))
        {
            throw new ReadException(
                $"{variable.Name} uses the calendar \"{calendar}\", and only the Gregorian one is read. "
                    + "Convert it, for example with xarray's convert_calendar."
            );
        }
        Match match = Units().Match(units);
        if (
            match.Success
            && SecondsIn(match.Groups["unit"].Value) is double secondsPerUnit
            && Origin(match, mixedCalendar: calendar != "proleptic_gregorian") is double origin
        )
        {
            return (origin, secondsPerUnit);
        }
        throw new ReadException(
            $"the units of {variable.Name}, \"{units}\", are not understood. "
                + "They should be like \"hours since 1900-01-01 00:00\"."
        );
    }

    private static double? SecondsIn(string unit) =>
        unit.ToLowerInvariant().TrimEnd('s') switch
        {
            "day" or "d" => 86_400,
            "hour" or "hr" or "h" => 3600,
            "minute" or "min" => 60,
            "second" or "sec" or "" => 1,
            "millisecond" => 1e-3,
            "microsecond" => 1e-6,
            "nanosecond" => 1e-9,
            _ => null,
        };

    // In seconds from the start of the year 1.
    private static double? Origin(Match match, bool mixedCalendar)
    {
        double Part(string name) =>
            match.Groups[name].Success ? double.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        int year = (int)Part("year");
        int month = (int)Part("month");
        int day = (int)Part("day");
        if (year < 1 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
            return null;
        long days = new DateOnly(year, month, day).DayNumber;

        // The standard calendar is Julian before October 1582, which matters for "hours since 1-1-1".
        if (mixedCalendar && days < new DateOnly(1582, 10, 15).DayNumber)
        {
            int years = month <= 2 ? year - 1 : year;
            days += years / 100 - years / 400 - 2;
        }
        double zone =
            (match.Groups["sign"].Value == "-" ? -1 : 1) * (3600 * Part("zoneHour") + 60 * Part("zoneMinute"));
        return 86_400.0 * days + 3600 * Part("hour") + 60 * Part("minute") + Part("second") - zone;
    }

    [GeneratedRegex(
        """
            ^\s*(?<unit>[a-z]+)\s+since\s+(?<year>[0-9]{1,4})-(?<month>[0-9]{1,2})-(?<day>[0-9]{1,2})
            ([T\s]+(?<hour>[0-9]{1,2})(:(?<minute>[0-9]{1,2})(:(?<second>[0-9]{1,2}(\.[0-9]*)?))?)?)?
            \s*(Z|UTC|GMT)?\s*((?<sign>[+-])?(?<zoneHour>[0-9]{1,2})(:?(?<zoneMinute>[0-9]{2}))?)?\s*$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Units();
}
