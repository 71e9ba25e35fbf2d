namespace Exceed.Calendars;

/// <summary>The calendars of the CF conventions, section 4.4.</summary>
public enum CfCalendar
{
    /// <summary>Today's, run backward for ever.</summary>
    Gregorian,

    /// <summary>Julian until 4 October 1582, and Gregorian from the next day, the 15th.</summary>
    Mixed,
    Julian,
    NoLeap,
    AllLeap,

    /// <summary>Twelve months of 30 days.</summary>
    Days360,
}

public static class CalendarNames
{
    /// <summary>Its name in the CF conventions.</summary>
    public static string Name(this CfCalendar calendar) =>
        calendar switch
        {
            CfCalendar.Gregorian => "proleptic_gregorian",
            CfCalendar.Mixed => "standard",
            CfCalendar.Julian => "julian",
            CfCalendar.NoLeap => "noleap",
            CfCalendar.AllLeap => "all_leap",
            _ => "360_day",
        };

    /// <returns>Null for a name that is no calendar's.</returns>
    public static CfCalendar? Parse(string name) =>
        name.Trim().ToLowerInvariant() switch
        {
            "proleptic_gregorian" => CfCalendar.Gregorian,
            "standard" or "gregorian" or "utc" or "tai" => CfCalendar.Mixed,
            "julian" => CfCalendar.Julian,
            "noleap" or "no_leap" or "365_day" or "365_days" => CfCalendar.NoLeap,
            "all_leap" or "366_day" or "366_days" => CfCalendar.AllLeap,
            "360_day" or "360_days" or "360" => CfCalendar.Days360,
            _ => null,
        };
}
