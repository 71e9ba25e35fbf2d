namespace Exceed.Stages.Tables;

/// <summary>
/// Times in a table. Parquet's timestamps are Gregorian, so those of another calendar are numbers as in NetCDF, with the
/// calendar in their units.
/// </summary>
internal static class TimeColumn
{
    private const string Counted = "seconds since 0001-01-01, calendar ";

    public static Column Of(string name, CalendarTime[] times)
    {
        CfCalendar calendar = times.FirstOrDefault().Calendar;
        if (calendar == CfCalendar.Gregorian && Array.TrueForAll(times, time => time.Ticks >= 0))
            return new Column(name, Array.ConvertAll(times, time => time.ToDateTime()), "UTC");
        CalendarTime origin = OriginOf(calendar);
        return new Column(
            name,
            Array.ConvertAll(times, time => (time - origin).TotalSeconds),
            Counted + calendar.Name()
        );
    }

    public static CalendarTime[] Read(Column column, Range rows)
    {
        if (column.Values is DateTime[] gregorian)
            return CalendarTime.Of(gregorian[rows]);
        CalendarTime origin = OriginOf(CalendarNames.Parse(column.Units[Counted.Length..])!.Value);
        return Array.ConvertAll(((double[])column.Values)[rows], seconds =>
            origin + TimeSpan.FromSeconds((long)Math.Round(seconds))
        );
    }

    private static CalendarTime OriginOf(CfCalendar calendar) => new Stamp(1, Month: 1, Day: 1).NearestIn(calendar);
}
