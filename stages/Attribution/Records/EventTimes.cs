namespace Exceed.Attribution.Records;

/// <summary>When the event is.</summary>
/// <param name="Limit">t₁ itself, or the last time at which to look for the peak.</param>
internal sealed record EventTimes(CalendarTime Start, CalendarTime Limit, bool EndsAtPeak)
{
    public EventDefinition Event { get; init; } = EventDefinition.Paper;

    /// <summary>
    /// The times that a site file's dates mean in a record. Daily values are often stamped at noon. An event that then
    /// starts on a bare date means those days' values.
    /// </summary>
    public static EventTimes On(Alignment data, Stamp start, Stamp limit, bool endsAtPeak)
    {
        bool namesDays = data.Step == TimeSpan.FromDays(1) && start.TimeOfDay == TimeSpan.Zero;
        CalendarTime TimeOf(string setting, Stamp stamp)
        {
            CalendarTime time = stamp.In(data.Calendar) ?? throw NoSuchDay(setting, stamp, data.Calendar);
            return namesDays && stamp.TimeOfDay == TimeSpan.Zero ? time + data.Offset : time;
        }
        string limitSetting = endsAtPeak ? "event.peak_by" : "event.end";
        return new EventTimes(TimeOf("event.start", start), TimeOf(limitSetting, limit), endsAtPeak);
    }

    private static AttributionException NoSuchDay(string setting, Stamp stamp, CfCalendar calendar) =>
        new(
            $"{setting} is on {stamp:d MMMM yyyy}, a day that the data's calendar ({calendar.Name()}) does not have. "
                + $"Use one that it has, such as {stamp.NearestIn(calendar):yyyy-MM-dd}."
        );
}
