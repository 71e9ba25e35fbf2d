namespace Exceed.Attribution.Records;

/// <summary>When the event is.</summary>
/// <param name="Limit">t₁ itself, or the last time at which to look for the peak.</param>
internal sealed record EventTimes(CalendarTime Start, CalendarTime Limit, bool EndsAtPeak)
{
    public EventDefinition Event { get; init; } = EventDefinition.Paper;

    public Circulation Circulation { get; init; }

    /// <summary>The times that a site file's dates mean in a record.</summary>
    public static EventTimes On(Alignment data, Stamp start, Stamp limit, bool endsAtPeak) =>
        From(data, TimeOf("event.start", start, data), limit, endsAtPeak, namesDays: start.TimeOfDay == TimeSpan.Zero);

    /// <param name="namesDays">Whether a limit at midnight is a bare date.</param>
    public static EventTimes From(
        Alignment data,
        CalendarTime start,
        Stamp limit,
        bool endsAtPeak,
        bool namesDays = true
    ) => new(start, TimeOf(endsAtPeak ? "event.peak_by" : "event.end", limit, data, namesDays), endsAtPeak);

    /// <summary>The length is rounded to whole steps.</summary>
    public static EventTimes Lasting(Alignment data, CalendarTime start, double days) =>
        new(start, start + data.StepsIn(days) * data.Step, EndsAtPeak: false);

    /// <summary>Daily values are often stamped at noon. A bare date then means that day's value.</summary>
    public static CalendarTime TimeOf(string setting, Stamp stamp, Alignment data, bool namesDays = true)
    {
        CalendarTime time = stamp.In(data.Calendar) ?? throw NoSuchDay(setting, stamp, data.Calendar);
        bool isBareDate = namesDays && data.Step == TimeSpan.FromDays(1) && stamp.TimeOfDay == TimeSpan.Zero;
        return isBareDate ? time + data.Offset : time;
    }

    private static AttributionException NoSuchDay(string setting, Stamp stamp, CfCalendar calendar) =>
        new(
            $"{setting} is on {stamp:d MMMM yyyy}, a day that the data's calendar ({calendar.Name()}) does not have. "
                + $"Use one that it has, such as {stamp.NearestIn(calendar):yyyy-MM-dd}."
        );
}
