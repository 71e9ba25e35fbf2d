namespace Exceed.Reporting;

/// <summary>The event's window, and its times in words.</summary>
/// <param name="Start">Of the given state, which never counts toward the statistic.</param>
/// <param name="Step">Of the record.</param>
internal sealed record EventPeriod(CalendarTime Start, CalendarTime End, TimeSpan Step)
{
    /// <summary>On a map whose cells end at their own peaks. <see cref="End"/> is then the latest.</summary>
    public bool EndsVary { get; init; }

    public int Steps => (int)Math.Round((End - Start) / Step);

    public bool IsDaily => Step >= TimeSpan.FromDays(1);

    /// <summary>One that names the calendar, or none for the Gregorian.</summary>
    public string[] CalendarSentences =>
        Start.Calendar == CfCalendar.Gregorian ? [] : [$"Dates are in the data's calendar {Start.Calendar.Name()}."];

    /// <summary>
    /// The times that count: "from 2 August to 6 August 2019". Within a day the hours are given, since the first day
    /// and the last may count only in part.
    /// </summary>
    public string Counted
    {
        get
        {
            CalendarTime first = Start + Step;
            if (first == End)
                return IsDaily ? $"on {End:d MMMM yyyy}" : $"at {Wording.Moment(End)}";
            string firstDay = first.Year == End.Year ? $"{first:d MMMM}" : $"{first:d MMMM yyyy}";
            return IsDaily
                ? $"from {firstDay} to {End:d MMMM yyyy}"
                : $"from {first:HH:mm} on {firstDay} to {Wording.Moment(End)}";
        }
    }

    public static EventPeriod Of(CalendarTime start, CalendarTime end, int steps) =>
        new(start, end, (end - start) / steps);
}
