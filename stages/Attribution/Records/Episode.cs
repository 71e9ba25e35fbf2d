namespace Exceed.Attribution.Records;

/// <summary>An event cut from a record, with the baseline that it is compared with.</summary>
/// <param name="Baseline">The seasons of the chosen years, without the event's.</param>
/// <param name="Window">The rows from t₀ to t₁.</param>
/// <param name="Normals">The same rows, with each variable at its climatology.</param>
internal sealed record Episode(
    Season Season,
    Record Baseline,
    Record Window,
    Record Normals,
    Climatology Climatology,
    EventFacts Facts
)
{
    // R is a dense matrix of this order, factorised once for each hindcast fold.
    private const int MostSteps = 4000;

    public static Episode Extract(Alignment data, Season season, int firstYear, int lastYear, EventTimes times)
    {
        if (season.YearOf(times.Start) is not int eventYear || season.YearOf(times.Limit) != eventYear)
            throw new AttributionException("The event must lie within one season. Move it, or widen season.months.");
        (Record window, int missingTargets) = CutWindow(data, times);

        var seasons = new List<(CalendarTime, CalendarTime)>();
        for (int year = firstYear; year <= lastYear; year++)
        {
            if (year != eventYear)
                seasons.Add(season.Span(year, data.Calendar));
        }
        Record baseline = data.During(seasons);
        if (baseline.Count == 0)
        {
            throw new AttributionException(
                $"The data ({Span(data)}) holds no season of {firstYear} to {lastYear} but the event's own. "
                    + "Change baseline, or add data."
            );
        }

        var climatology = new Climatology(baseline, season);
        Record normals = climatology.Normals(window);
        if (FirstGap(normals.Source, window.Count - 1) is int day)
        {
            throw new AttributionException(
                $"The baseline has no value of the source on day {window.Times[day].DayOfYear} of the year "
                    + $"({window.Times[day]:d MMMM}), so it has no climatology there. "
                    + "Add baseline years, or move the event."
            );
        }

        double source = window.Source[0];
        double observed = times.Event.StatisticOf(window.Target, window.StepsPerDay);
        var facts = new EventFacts(
            times.Start,
            End: window.Times[^1],
            Steps: window.Count - 1,
            observed,
            Reached: times.Event.Reached(window),
            SourceAnomaly: source - normals.Source[0],
            SourceAnomalySd: climatology.Standardise(times.Start, source),
            missingTargets
        )
        {
            Anomaly = observed - times.Event.StatisticOf(normals.Target, window.StepsPerDay),
        };
        return new Episode(season, baseline, window, normals, climatology, facts);
    }

    private static (Record Window, int MissingTargets) CutWindow(Alignment data, EventTimes times)
    {
        RequireInRecord(data, "event.start", times.Start);
        if (!times.EndsAtPeak)
            RequireInRecord(data, "event.end", times.Limit);
        else if (times.Event.Kind != EventKind.Terminal && times.Limit >= data.Last + data.Step)
            RequireInRecord(data, "event.peak_by", times.Limit);
        Record search = data.During((times.Start, times.Limit + TimeSpan.FromMicroseconds(1)));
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

        // The other kinds take the whole period, so that nothing is chosen after the fact.
        Record window =
            times.EndsAtPeak && times.Event.Kind == EventKind.Terminal
                ? search.Slice(0, Peak(search, times.Event.Sign) + 1)
                : search;
        RequireUsable(window, times);

        int missing = (int)((times.Limit - times.Start).Ticks / data.Step.Ticks) + 1;
        foreach (double value in search.Target)
            missing -= double.IsNaN(value) ? 0 : 1;
        return (window, missing);
    }

    private static void RequireUsable(Record window, EventTimes times)
    {
        if (window.Count < 2)
        {
            throw new AttributionException(
                $"The target is {(times.Event.Sign > 0 ? "highest" : "lowest")} at event.start itself "
                    + $"({Format(times.Start)}), which leaves no window. Start earlier, or give event.end."
            );
        }
        int days = (window.Count - 2) / window.StepsPerDay + 1;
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
        for (int i = Record.FirstControlIndex; i < window.Names.Length; i++)
        {
            if (FirstGap(window.Variables[i], window.Count - 1) is int row)
            {
                throw new AttributionException(
                    $"The control {window.Names[i]} has a gap in the event's window, "
                        + $"at {Format(window.Times[row])}. "
                        + "Controls are prescribed at every step: "
                        + "fill the gap, move the event, or drop the control."
                );
            }
        }
    }

    private static void RequireInRecord(Alignment data, string setting, CalendarTime time)
    {
        if (time < data.First || time > data.Last)
        {
            throw new AttributionException(
                $"{setting} ({Format(time)}) is outside the data ({Span(data)}). Move the event, or add data."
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

    private static int? FirstGap(double[] values, int count) =>
        Array.FindIndex(values, 0, count, double.IsNaN) is int row and >= 0 ? row : null;

    private static string Span(Alignment data) => $"{Format(data.First)} to {Format(data.Last)}";

    private static string Format(CalendarTime time) => $"{time:yyyy-MM-dd'T'HH:mm}";
}
