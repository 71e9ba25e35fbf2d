namespace Exceed.Attribution.Records;

/// <summary>A running mean takes each day's extreme at its face value, so no gap may hide one.</summary>
internal static class WholeDays
{
    // An afternoon stays near its peak for about this long on either side.
    private const double PeakHours = 3;

    /// <exception cref="AttributionException">A gap could hide one day's extreme from a running mean.</exception>
    public static void RequireValues(EventDefinition definition, Record window)
    {
        if (definition.Kind != EventKind.RunningMean)
            return;
        int days = definition.DaysIn(window.Count - 1, window.StepsPerDay);
        foreach ((int i, double[] day) in window.Target[1..].Chunk(window.StepsPerDay).Take(days).Index())
        {
            if (day.Count(double.IsFinite) >= DailyRule.LeastShare * day.Length - 1e-9)
                continue;
            CalendarTime first = window.Times[1 + i * window.StepsPerDay];
            throw new AttributionException(
                $"The target has under {100 * DailyRule.LeastShare:0}% of its values in the day from {first.Stamp.Brief}, "
                    + "so that day's extreme is not known. Fill the gap, or move the event."
            );
        }
    }

    /// <summary><see cref="SplitExtreme"/>, if the event is a running mean.</summary>
    public static string[] Notes(EventDefinition definition, Record baseline, CalendarTime start) =>
        definition.Kind == EventKind.RunningMean
        && SplitExtreme(baseline, start.TimeOfDay, definition.Direction) is string split
            ? [split]
            : [];

    /// <summary>
    /// A warning if the days begin about when the target usually has its extreme, so that one afternoon can count on
    /// two days. Otherwise null.
    /// </summary>
    public static string? SplitExtreme(Record baseline, TimeSpan dayStart, Direction direction)
    {
        if (baseline.StepsPerDay == 1)
            return null;
        int sign = direction == Direction.Above ? 1 : -1;
        TimeSpan usual = Enumerable
            .Range(0, baseline.Count)
            .Where(row => double.IsFinite(baseline.Target[row]))
            .GroupBy(row => baseline.Times[row].TimeOfDay, row => sign * baseline.Target[row])
            .MaxBy(values => values.Average())!
            .Key;
        if (Math.Abs(Math.IEEERemainder((usual - dayStart).TotalHours, 24)) >= PeakHours)
            return null;
        return $"The running mean's days begin at {dayStart:hh\\:mm} UTC, and the target is usually at its "
            + $"{(sign > 0 ? "highest" : "lowest")} at {usual:hh\\:mm}, so one extreme can count on two days. "
            + "Start the event about 12 hours from that, or set data.daily.";
    }
}
