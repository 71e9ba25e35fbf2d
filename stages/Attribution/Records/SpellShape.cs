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
    /// where the target has a gap that could hide an extreme.
    /// </summary>
    public double[] Scores(Record rows, Season season)
    {
        double ScoreAt(int end)
        {
            int start = end - Steps;
            if (start < 0 || rows.Times[end] - rows.Times[start] != Steps * rows.Step)
                return double.NaN;
            if (Event.Kind != EventKind.Terminal && rows.Times[start].TimeOfDay != TimeOfDay)
                return double.NaN;
            if (season.YearOf(rows.Times[start]) != season.YearOf(rows.Times[end]))
                return double.NaN;
            if (Event.Kind == EventKind.Terminal)
                return Event.Sign * rows.Target[end];
            double[] target = rows.Target[start..(end + 1)];
            return target[1..].Any(double.IsNaN)
                ? double.NaN
                : Event.Sign * Event.StatisticOf(target, rows.StepsPerDay);
        }
        if ((Steps - 1) / rows.StepsPerDay + 1 < Event.Days)
        {
            throw new AttributionException(
                $"event.days is {Event.Days}, and the window is shorter. Lengthen it, or lower event.days."
            );
        }
        return [.. Enumerable.Range(0, rows.Count).Select(ScoreAt)];
    }

    /// <summary>Among the windows that can be attributed. Of equals the first, whose extreme comes latest within it.</summary>
    /// <exception cref="AttributionException">The season has none.</exception>
    public EventTimes MostExtreme(Alignment data, Season season, int year)
    {
        Record rows = data.During(season.Span(year, data.Calendar));
        double[] scores = Scores(rows, season);
        bool IsWhole(int end) =>
            !double.IsNaN(rows.Target[end - Steps] + rows.Source[end - Steps]) && rows.HasControls(end - Steps, end);
        IEnumerable<int> ends = Enumerable.Range(0, rows.Count).Where(end => !double.IsNaN(scores[end]));
        foreach (int end in ends.OrderByDescending(end => scores[end]).Where(IsWhole))
            return new EventTimes(rows.Times[end - Steps], rows.Times[end], EndsAtPeak: false) { Event = Event };
        throw new AttributionException(
            rows.Target.All(double.IsNaN)
                ? "The data has no values of the target in this season."
                : "No window of that length has its starting state and all its controls."
        );
    }
}
