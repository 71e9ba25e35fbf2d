namespace Exceed.Attribution.Records;

/// <summary>What a record is searched for: windows of one length, judged by an event's statistic.</summary>
/// <param name="TimeOfDay">
/// Of each start, since days are counted from it. A terminal event ends at its peak, and may start at any time.
/// </param>
internal sealed record SpellShape(EventDefinition Event, int Steps, TimeSpan TimeOfDay)
{
    /// <summary>Where no length is given. A run of days gets two more than it needs, if that is longer.</summary>
    public const int UsualDays = 5;

    /// <param name="days">Null for the usual.</param>
    /// <param name="timeOfDay">Null for that of a day's first row.</param>
    public static SpellShape Of(EventDefinition definition, Alignment data, double? days, TimeSpan? timeOfDay = null) =>
        new(definition, data.StepsIn(days ?? Math.Max(UsualDays, definition.Days + 2)), timeOfDay ?? data.Offset);

    /// <summary>
    /// For each row, the statistic of the window that ends there, times the event's sign. It is NaN where none does, or
    /// where the target lacks most of its values. A lesser gap is no reason to pass a spell over in silence.
    /// </summary>
    public double[] Scores(Record rows, Season season)
    {
        double ScoreAt(int end)
        {
            if (Event.Kind == EventKind.Terminal)
                return Event.Sign * rows.Target[end];
            int start = StartOf(rows, season, end);
            if (end - start < Steps || rows.Times[start].TimeOfDay != TimeOfDay)
                return double.NaN;
            double[] target = rows.Target[start..(end + 1)];
            return 2 * target[1..].Count(double.IsNaN) > Steps
                ? double.NaN
                : Event.Sign * Event.StatisticOf(target, rows.StepsPerDay);
        }

        if (Event.DaysIn(Steps, rows.StepsPerDay) < Event.Days)
        {
            throw new AttributionException(
                $"event.days is {Event.Days}, and the window is shorter. Lengthen it, or lower event.days."
            );
        }
        return [.. Enumerable.Range(0, rows.Count).Select(ScoreAt)];
    }

    /// <summary>The row at which a window starts. One that ends in a season's first days is the shorter for it.</summary>
    public int StartOf(Record rows, Season season, int end) =>
        Math.Max(end - Steps, rows.RowFrom(season.Opening(season.YearOf(rows.Times[end])!.Value, rows.Calendar)));

    /// <summary>Of equals the first, whose extreme comes latest within it. No lesser one stands in for it.</summary>
    /// <exception cref="AttributionException">The record has too little of the season to tell.</exception>
    public EventTimes MostExtreme(Alignment data, Season season, int year)
    {
        (Record rows, int end, _) = Search(data, season, year);
        return TimesOf(rows, season, end);
    }

    /// <summary>That window's statistic.</summary>
    /// <exception cref="AttributionException">The record has too little of the season to tell.</exception>
    public double Extreme(Alignment data, Season season, int year) => Event.Sign * Search(data, season, year).Score;

    private (Record Rows, int End, double Score) Search(Alignment data, Season season, int year)
    {
        if (Array.Find(data.Omissions, omission => omission.IsWhole && omission.Years.Contains(year)) is { } whole)
            throw new AttributionException(whole.Reason);
        (CalendarTime opening, CalendarTime closing) = season.Span(year, data.Calendar);
        Record rows = data.During((opening, closing));
        RequireWhole(rows, opening, closing);
        double[] scores = Scores(rows, season);
        int end = Array.IndexOf(scores, scores.Max());
        if (double.IsNaN(scores[end]))
            throw new AttributionException("No window of that length has most of the target's values.");
        return (rows, end, scores[end]);
    }

    /// <exception cref="AttributionException">It ends on the season's first row.</exception>
    public EventTimes TimesOf(Record rows, Season season, int end)
    {
        int start = StartOf(rows, season, end);
        if (start < end)
            return new EventTimes(rows.Times[start], rows.Times[end], EndsAtPeak: false) { Event = Event };
        throw new AttributionException(
            "It peaks at the season's first time, which leaves no window. Widen season.months."
        );
    }

    // The most extreme episode may lie in what is missing, or be yet to come.
    private static void RequireWhole(Record rows, CalendarTime opening, CalendarTime closing)
    {
        // A record that is made daily may lose its first or last day.
        const int SpareDays = 1;
        CalendarTime[] days =
        [
            .. rows.Times.Where((_, row) => !double.IsNaN(rows.Target[row])).Select(time => time.Date).Distinct(),
        ];
        if (days.Length == 0)
            throw new AttributionException("The data has no values of the target in this season.");
        if (days[0] > opening.AddDays(SpareDays) || days[^1] < closing.AddDays(-1 - SpareDays))
        {
            throw new AttributionException(
                $"The season is unfinished: the target runs only from {days[0]:d MMMM} to {days[^1]:d MMMM}."
            );
        }
        if (days.Length < DailyRule.LeastShare * (closing - opening).TotalDays)
        {
            throw new AttributionException(
                $"The target has only {days.Length} of the season's days, so its most extreme may be missing."
            );
        }
    }
}
