namespace Exceed.Reporting;

/// <summary>The event's window, and its times in words.</summary>
/// <param name="Start">Of the given state, which never counts toward the statistic.</param>
/// <param name="Step">Of the record.</param>
internal sealed record EventPeriod(DateTime Start, DateTime End, TimeSpan Step)
{
    /// <summary>On a map whose cells end at their own peaks. <see cref="End"/> is then the latest.</summary>
    public bool EndsVary { get; init; }

    public int Steps => (int)Math.Round((End - Start) / Step);

    public bool IsDaily => Step >= TimeSpan.FromDays(1);

    /// <summary>
    /// The times that count: "from 2 August to 6 August 2019". Within a day the hours are given, since the first day
    /// and the last may count only in part.
    /// </summary>
    public string Counted
    {
        get
        {
            DateTime first = Start + Step;
            if (first == End)
                return IsDaily ? $"on {End:d MMMM yyyy}" : $"at {Wording.Moment(End)}";
            string firstDay = first.Year == End.Year ? $"{first:d MMMM}" : $"{first:d MMMM yyyy}";
            return IsDaily
                ? $"from {firstDay} to {End:d MMMM yyyy}"
                : $"from {first:HH:mm} on {firstDay} to {Wording.Moment(End)}";
        }
    }

    public static EventPeriod Of(DateTime start, DateTime end, int steps) => new(start, end, (end - start) / steps);
}
