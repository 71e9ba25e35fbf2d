namespace Exceed.Attribution.Statements;

/// <summary>The event's window, and its times in words.</summary>
/// <param name="Start">Of the given state, which never counts toward the statistic.</param>
/// <param name="Step">Of the record.</param>
internal sealed record EventPeriod(CalendarTime Start, CalendarTime End, TimeSpan Step)
{
    /// <summary>On a map whose cells end at their own peaks. <see cref="End"/> is then the latest.</summary>
    public bool EndsVary { get; init; }

    public int Steps => (int)Math.Round((End - Start) / Step);

    public bool IsDaily => Step >= TimeSpan.FromDays(1);

    /// <summary>"5 days", or "88 hours".</summary>
    public string Length =>
        (End - Start) switch
        {
            { TotalDays: 1 } => "1 day",
            { TotalDays: var days } when double.IsInteger(days) => $"{days} days",
            var length => $"{length.TotalHours:0.##} hours",
        };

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
                return At(End);
            string firstDay = first.Year == End.Year ? $"{first:d MMMM}" : $"{first:d MMMM yyyy}";
            return IsDaily
                ? $"from {firstDay} to {End:d MMMM yyyy}"
                : $"from {first:HH:mm} on {firstDay} to {Wording.Moment(End)}";
        }
    }

    /// <summary>"at 15:00 UTC on 6 August 2019"; a daily value is of no one hour, so "on 6 August 2019".</summary>
    public string At(CalendarTime time) => IsDaily ? $"on {time:d MMMM yyyy}" : $"at {Wording.Moment(time)}";

    /// <summary>The same without its first word.</summary>
    public string Name(CalendarTime time) => IsDaily ? $"{time:d MMMM yyyy}" : Wording.Moment(time);

    public static EventPeriod Of(CalendarTime start, CalendarTime end, int steps) =>
        new(start, end, (end - start) / steps);
}
