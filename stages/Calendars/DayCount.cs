namespace Exceed.Calendars;

/// <summary>
/// Numbers each calendar's days from its 1 January of the year 1. The mixed calendar shares the Gregorian numbers, since
/// the two agree from 1582. The year before 1 is 0, as in climate models.
/// </summary>
public static class DayCount
{
    /// <summary>15 October 1582.</summary>
    internal const int Reform = 577_735;

    // The Julian year 1 opens two days before the Gregorian.
    private const int JulianLead = 2;

    private static ReadOnlySpan<int> DaysBeforeMonth => [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

    /// <summary>On average.</summary>
    public static double DaysPerYear(this CfCalendar calendar) =>
        calendar switch
        {
            CfCalendar.Julian => 365.25,
            CfCalendar.NoLeap => 365,
            CfCalendar.AllLeap => 366,
            CfCalendar.Days360 => 360,
            _ => 365.2425,
        };

    internal static int LastDayOf(this CfCalendar calendar, int year, int month) =>
        calendar.DaysBefore(year, month + 1) - calendar.DaysBefore(year, month);

    /// <summary>A day beyond its month's end runs on into the next.</summary>
    internal static int NumberOf(this CfCalendar calendar, int year, int month, int day)
    {
        if (calendar != CfCalendar.Mixed)
            return calendar.FirstDayOf(year) + calendar.DaysBefore(year, month) + day - 1;
        int gregorian = CfCalendar.Gregorian.NumberOf(year, month, day);
        return gregorian >= Reform ? gregorian : CfCalendar.Julian.NumberOf(year, month, day) - JulianLead;
    }

    internal static (int Year, int Month, int Day) DateOf(this CfCalendar calendar, int number)
    {
        if (calendar == CfCalendar.Mixed)
        {
            return number >= Reform
                ? CfCalendar.Gregorian.DateOf(number)
                : CfCalendar.Julian.DateOf(number + JulianLead);
        }
        int year = calendar.YearOf(number);
        int daysIntoYear = number - calendar.FirstDayOf(year);
        int month = daysIntoYear / 31 + 1;
        if (daysIntoYear >= calendar.DaysBefore(year, month + 1))
            month++;
        return (year, month, daysIntoYear - calendar.DaysBefore(year, month) + 1);
    }

    // Leap days keep a year's opening within two days of its mean place, so the guess is at most one year out.
    internal static int YearOf(this CfCalendar calendar, int number)
    {
        int guess = 1 + (int)Math.Floor(number / calendar.DaysPerYear());
        if (number < calendar.FirstDayOf(guess))
            return guess - 1;
        return number < calendar.FirstDayOf(guess + 1) ? guess : guess + 1;
    }

    internal static int FirstDayOf(this CfCalendar calendar, int year)
    {
        int past = year - 1;
        return calendar switch
        {
            CfCalendar.Gregorian => 365 * past + Floor(past, 4) - Floor(past, 100) + Floor(past, 400),
            CfCalendar.Mixed => calendar.NumberOf(year, 1, 1),
            CfCalendar.Julian => 365 * past + Floor(past, 4),
            _ => (int)calendar.DaysPerYear() * past,
        };
    }

    private static int DaysBefore(this CfCalendar calendar, int year, int month) =>
        calendar == CfCalendar.Days360
            ? 30 * (month - 1)
            : DaysBeforeMonth[month - 1] + (month > 2 && calendar.IsLeap(year) ? 1 : 0);

    private static bool IsLeap(this CfCalendar calendar, int year) =>
        calendar.FirstDayOf(year + 1) - calendar.FirstDayOf(year) == 366;

    private static int Floor(int dividend, int divisor) => (dividend - (dividend < 0 ? divisor - 1 : 0)) / divisor;
}
