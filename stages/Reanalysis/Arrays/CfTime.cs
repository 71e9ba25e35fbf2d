using System.Globalization;
using System.Text.RegularExpressions;

namespace Exceed.Reanalysis.Arrays;

/// <summary>Times as the CF conventions store them: "hours since 1900-01-01 00:00:00.0".</summary>
internal static partial class CfTime
{
    /// <summary>Stands for a time that was never written.</summary>
    public static readonly DateTime Missing = DateTime.MinValue;

    private static readonly double[] RoundSteps = [3600, 1800, 900, 600, 300, 60];

    public static bool IsTime(ArrayVariable variable) =>
        variable.IsNumeric
        && variable.Text("units") is string units
        && (units.Contains(" since ", StringComparison.OrdinalIgnoreCase) || IsAbsolute(units));

    public static DateTime[] Decode(ArrayVariable variable, double[] values)
    {
        string units = variable.Text("units") ?? "";
        if (IsAbsolute(units))
            return Array.ConvertAll(values, value => AbsoluteTime(variable, value));
        (double origin, double secondsPerUnit) = ParseUnits(variable, units);
        double grain = GrainOf(variable, values, origin, secondsPerUnit);
        var times = new DateTime[values.Length];
        for (int i = 0; i < times.Length; i++)
        {
            double seconds = grain * Math.Round((origin + values[i] * secondsPerUnit) / grain);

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

    // CDO's absolute axis, on which 20030715.5 is noon on 15 July 2003.
    private static bool IsAbsolute(string units) => units.Trim() == "day as %Y%m%d.%f";

    private static DateTime AbsoluteTime(ArrayVariable variable, double value)
    {
        CalendarOf(variable);
        if (double.IsNaN(value))
            return Missing;
        const DateTimeStyles InUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        if (
            !DateTime.TryParseExact($"{Math.Floor(value):00000000}", "yyyyMMdd", null, InUtc, out DateTime day)
            || day.Year == 9999
        )
        {
            throw new ReadException(
                $"{variable.Name} holds {value}, which is no date like 20030715.5. The file is damaged."
            );
        }
        return day.AddMinutes(Math.Round(value % 1 * 1440));
    }

    // The seconds that times are rounded to. Single precision leaves them off their step by seconds or minutes, so it is
    // the longest round step that they all lie on as nearly as that allows.
    private static double GrainOf(ArrayVariable variable, double[] values, double origin, double secondsPerUnit)
    {
        double[] known = Array.FindAll(values, double.IsFinite);
        if (variable.Type is not { Kind: 'f', Size: sizeof(float) } || known.Length == 0)
            return 1;
        float largest = (float)known.Max(Math.Abs);
        double precision = (float.BitIncrement(largest) - largest) * secondsPerUnit;
        bool Fits(double step) =>
            step > 2 * precision
            && Array.TrueForAll(known, value =>
                Math.Abs(Math.IEEERemainder(origin + value * secondsPerUnit, step)) <= precision
            );
        return RoundSteps.FirstOrDefault(Fits, 1);
    }

    private static string CalendarOf(ArrayVariable variable)
    {
        string calendar = variable.Text("calendar")?.Trim().ToLowerInvariant() ?? "standard";
        if (calendar is not ("standard" or "gregorian" or "proleptic_gregorian"))
        {
            throw new ReadException(
                $"{variable.Name} uses the calendar \"{calendar}\", and only the Gregorian one is read. "
                    + "Convert it, for example with xarray's convert_calendar."
            );
        }
        return calendar;
    }

    private static (double Origin, double SecondsPerUnit) ParseUnits(ArrayVariable variable, string units)
    {
        string calendar = CalendarOf(variable);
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
