using System.Globalization;

namespace Exceed.Calendars;

/// <summary>
/// A date and time as it is written, in no calendar: a site file may name 30 February before its data has been read.
/// </summary>
public readonly record struct Stamp(int Year, int Month, int Day, TimeSpan TimeOfDay = default) : IFormattable
{
    public const int LastYear = 9999;

    /// <summary>As a site file has it: 2003-08-01T00:00, with seconds only if it has some.</summary>
    public string Brief => ToString(TimeOfDay.Seconds == 0 ? "yyyy-MM-dd'T'HH:mm" : "s", null);

    public static Stamp Of(DateTime time) => new(time.Year, time.Month, time.Day, time.TimeOfDay);

    /// <summary>Reads 2003-02-30, perhaps with a time such as T12:00 and a Z.</summary>
    /// <returns>Null if it is spelled otherwise, or if no calendar has that date.</returns>
    public static Stamp? Parse(string text)
    {
        string[] clocks = [@"hh\:mm", @"hh\:mm\:ss", @"hh\:mm\:ss\.FFFFFFF"];
        string[] parts = text.Trim().TrimEnd('Z').Split(['T', ' '], 2);
        TimeSpan timeOfDay = default;
        if (
            parts[0].Split('-') is not [{ Length: 4 } year, { Length: 1 or 2 } month, { Length: 1 or 2 } day]
            || !$"{year}{month}{day}".All(char.IsAsciiDigit)
            || (parts.Length == 2 && !TimeSpan.TryParseExact(parts[1], clocks, null, out timeOfDay))
        )
        {
            return null;
        }
        var stamp = new Stamp(int.Parse(year), int.Parse(month), int.Parse(day), timeOfDay);
        return (stamp.In(CfCalendar.AllLeap) ?? stamp.In(CfCalendar.Days360)) is null ? null : stamp;
    }

    /// <returns>Null if that calendar has no such date.</returns>
    public CalendarTime? In(CfCalendar calendar)
    {
        if (Year is < 0 or > LastYear || Month is < 1 or > 12 || Day is < 1 or > 31)
            return null;
        CalendarTime time = NearestIn(calendar);
        return time.Stamp == this ? time : null;
    }

    /// <summary>The month's last day stands in for one that it lacks.</summary>
    public CalendarTime NearestIn(CfCalendar calendar)
    {
        int day = calendar.NumberOf(Year, Month, Math.Min(Day, calendar.LastDayOf(Year, Month)));
        return new CalendarTime(day * TimeSpan.TicksPerDay + TimeOfDay.Ticks, calendar);
    }

    /// <summary>Whether it comes first, in any calendar that has both.</summary>
    public bool IsBefore(Stamp other) =>
        (Year, Month, Day, TimeOfDay).CompareTo((other.Year, other.Month, other.Day, other.TimeOfDay)) < 0;

    public override string ToString() => ToString(null, null);

    /// <param name="format">"s", or a pattern of DateTime's that has yyyy for the year and d or dd for the day.</param>
    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        // DateTime has no 30 February and no year 0, so it is left only the month and the clock.
        string pattern = (format is null or "s" ? "yyyy-MM-dd'T'HH:mm:ss" : format)
            .Replace("yyyy", $"'{Year:0000}'", StringComparison.Ordinal)
            .Replace("dd", $"'{Day:00}'", StringComparison.Ordinal)
            .Replace("d", $"'{Day}'", StringComparison.Ordinal);
        return (new DateTime(2000, Month, 1) + TimeOfDay).ToString(pattern, CultureInfo.InvariantCulture);
    }
}
