namespace Exceed.Attribution.Records;

/// <summary>Cuts an event's rows from a record, and refuses those that no paths could run over.</summary>
internal static class EventWindow
{
    // R is a dense matrix of this order, factorised once for each hindcast fold.
    private const int MostSteps = 4000;

    public static (Record Window, int MissingTargets) Cut(Alignment data, EventTimes times)
    {
        RequireInRecord(data, "event.start", times.Start);
        return times.Circulation == Circulation.Resampled ? (Ahead(data, times), 0) : Observed(data, times);
    }

    // Whatever the record holds after the start is not looked at.
    private static Record Ahead(Alignment data, EventTimes times)
    {
        if (times.Limit < times.Start + data.Step)
        {
            throw new AttributionException(
                $"The outlook ends ({Format(times.Limit)}) less than a step after its start ({Format(times.Start)}). "
                    + "Move its end later, or give event.length_days in its place."
            );
        }
        Record window = data.Through(times.Start, times.Limit).StartAlone();
        RequireState(window, times);
        RequireLength(window, times);
        return window;
    }

    private static (Record Window, int MissingTargets) Observed(Alignment data, EventTimes times)
    {
        if (!times.EndsAtPeak)
            RequireInRecord(data, "event.end", times.Limit);
        else if (times.Event.Kind != EventKind.Terminal && times.Limit >= data.Last + data.Step)
            RequireInRecord(data, "event.peak_by", times.Limit);
        Record search = data.During((times.Start, times.Limit + TimeSpan.FromMicroseconds(1)));
        RequireState(search, times);

        // The other kinds take the whole period, so that nothing is chosen after the fact.
        Record window =
            times.EndsAtPeak && times.Event.Kind == EventKind.Terminal
                ? search.Slice(0, Peak(search, times.Event.Sign) + 1)
                : search;
        RequireLength(window, times);
        RequireControls(window);

        int missing = (int)((times.Limit - times.Start).Ticks / data.Step.Ticks) + 1;
        foreach (double value in search.Target)
            missing -= double.IsNaN(value) ? 0 : 1;
        if (times.Event.Kind != EventKind.Terminal)
            RequireMostValues(window, missing);
        WholeDays.RequireValues(times.Event, window);
        return (window, missing);
    }

    // A gap could hide the extreme, or leave a mean with more day than night.
    private static void RequireMostValues(Record window, int missing)
    {
        if (missing > (1 - DailyRule.LeastShare) * (window.Count - 1) + 1e-9)
        {
            throw new AttributionException(
                $"The target is missing at {missing} of the event's {window.Count - 1} times, so what it reached is not known. "
                    + $"It needs {100 * DailyRule.LeastShare:0}% of them: fill the gap, or move the event."
            );
        }
    }

    private static void RequireState(Record search, EventTimes times)
    {
        for (int i = 0; i < Record.FirstControlIndex; i++)
        {
            if (double.IsNaN(search.Variables[i][0]))
            {
                throw new AttributionException(
                    $"The data has a gap at event.start ({Format(times.Start)}): "
                        + $"the {search.Names[i]} is missing, and every path starts from it. "
                        + "Move event.start, or fill the gap."
                );
            }
        }
    }

    private static void RequireLength(Record window, EventTimes times)
    {
        if (window.Count < 2)
        {
            throw new AttributionException(
                $"The target is {(times.Event.Sign > 0 ? "highest" : "lowest")} at event.start itself "
                    + $"({Format(times.Start)}), which leaves no window. Start earlier, or give event.end."
            );
        }

        int days = times.Event.DaysIn(window.Count - 1, window.StepsPerDay);
        if (days < times.Event.Days)
        {
            throw new AttributionException(
                $"event.days is {times.Event.Days}, but the window has only {days} after its start. "
                    + "Lengthen the window, or lower event.days."
            );
        }
        if (window.Count - 1 > MostSteps)
        {
            throw new AttributionException(
                $"The event lasts {window.Count - 1} steps, and {MostSteps} is the most. "
                    + "Shorten it, or average the data to a longer step."
            );
        }
    }

    private static void RequireControls(Record window)
    {
        for (int i = Record.FirstControlIndex; i < window.Names.Length; i++)
        {
            if (FirstGap(window.Variables[i], window.Count - 1) is int row)
            {
                throw new AttributionException(
                    $"The control {window.Names[i]} has a gap in the event's window, "
                        + $"at {Format(window.Times[row])}. "
                        + "Controls are prescribed at every step, and it is too long to bridge: "
                        + "fill the gap, move the event, or drop the control."
                );
            }
        }
    }

    private static void RequireInRecord(Alignment data, string setting, CalendarTime time)
    {
        if (time < data.First || time > data.Last)
        {
            string outlook = setting == "event.start" ? "" : " For an outlook, set event.circulation: resampled.";
            throw new AttributionException(
                $"{setting} ({Format(time)}) is outside the data ({Span(data)}). Move the event, or add data.{outlook}"
            );
        }
        if (!data.IsOnGrid(time))
        {
            Record before = data.During((time - data.Step, time));
            string example = Format(before.Count > 0 ? before.Times[0] : data.First);
            throw new AttributionException(
                $"{setting} ({Format(time)}) falls between the record's times, "
                    + $"which are {data.Step.TotalHours:0.####} hours apart. Use one of them, such as {example}."
            );
        }
    }

    // The first extreme, skipping gaps.
    private static int Peak(Record rows, int sign)
    {
        int peak = 0;
        for (int row = 1; row < rows.Count; row++)
            peak = sign * rows.Target[row] > sign * rows.Target[peak] ? row : peak;
        return peak;
    }

    public static int? FirstGap(double[] values, int count) =>
        Array.FindIndex(values, 0, count, double.IsNaN) is int row and >= 0 ? row : null;

    public static string Span(Alignment data) => $"{Format(data.First)} to {Format(data.Last)}";

    private static string Format(CalendarTime time) => $"{time:yyyy-MM-dd'T'HH:mm}";
}
