using System.Runtime.CompilerServices;

namespace Exceed.Calendars;

/// <summary>
/// A UTC time in a record's own calendar. It is used as DateTime is, and its days follow each other without a break.
/// Times of different calendars cannot be ordered or subtracted.
/// </summary>
public readonly record struct CalendarTime : IComparable<CalendarTime>, IFormattable
{
    // The calendar takes the ticks' last three bits, which stand for under a microsecond. So a time is only eight bytes.
    private const long CalendarBits = 7;
    private readonly long packed;

    public CalendarTime(long ticks, CfCalendar calendar) => packed = (ticks & ~CalendarBits) | (long)calendar;

    /// <summary>Since the start of the year 1.</summary>
    public long Ticks => packed & ~CalendarBits;

    public CfCalendar Calendar => (CfCalendar)(packed & CalendarBits);

    /// <summary>Days since the start of the year 1.</summary>
    public int DayNumber => (int)((Ticks - (Ticks < 0 ? TimeSpan.TicksPerDay - 1 : 0)) / TimeSpan.TicksPerDay);

    public CalendarTime Date => new(DayNumber * TimeSpan.TicksPerDay, Calendar);

    public TimeSpan TimeOfDay => new(Ticks - Date.Ticks);

    public int Year => Calendar.YearOf(DayNumber);

    public int Month => Stamp.Month;

    /// <summary>From 1.</summary>
    public int DayOfYear => DayNumber - Calendar.FirstDayOf(Year) + 1;

    /// <summary>Whether it is from the time when the mixed calendar was still Julian.</summary>
    public bool IsBeforeReform => DayNumber < DayCount.Reform;

    public Stamp Stamp
    {
        get
        {
            (int year, int month, int day) = Calendar.DateOf(DayNumber);
            return new Stamp(year, month, day, TimeOfDay);
        }
    }

    public static implicit operator CalendarTime(DateTime time) => Of(time);

    public static CalendarTime operator +(CalendarTime time, TimeSpan span) =>
        new(time.Ticks + span.Ticks, time.Calendar);

    public static CalendarTime operator -(CalendarTime time, TimeSpan span) => time + -span;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TimeSpan operator -(CalendarTime a, CalendarTime b) =>
        a.Calendar == b.Calendar ? new TimeSpan(a.packed - b.packed) : throw Unlike(a, b);

    public static bool operator <(CalendarTime a, CalendarTime b) => (a - b).Ticks < 0;

    public static bool operator >(CalendarTime a, CalendarTime b) => b < a;

    public static bool operator <=(CalendarTime a, CalendarTime b) => !(b < a);

    public static bool operator >=(CalendarTime a, CalendarTime b) => !(a < b);

    public static CalendarTime Of(DateTime time) => new(time.Ticks, CfCalendar.Gregorian);

    public static CalendarTime[] Of(DateTime[] times) => Array.ConvertAll(times, Of);

    /// <summary>Of a Gregorian time.</summary>
    public DateTime ToDateTime() => new((this - Of(DateTime.MinValue)).Ticks, DateTimeKind.Utc);

    public CalendarTime AddDays(double days) => this + TimeSpan.FromDays(days);

    public CalendarTime AddHours(double hours) => this + TimeSpan.FromHours(hours);

    /// <summary>The same date and time in another year. For 29 February, a year without one gives the 28th.</summary>
    public CalendarTime InYear(int year) => (Stamp with { Year = year }).NearestIn(Calendar);

    public int CompareTo(CalendarTime other) => Math.Sign((this - other).Ticks);

    public override string ToString() => Stamp.ToString();

    public string ToString(string? format, IFormatProvider? formatProvider) => Stamp.ToString(format, formatProvider);

    private static InvalidOperationException Unlike(CalendarTime a, CalendarTime b) =>
        new($"{a} is in the calendar {a.Calendar.Name()}, and {b} in {b.Calendar.Name()}.");
}
