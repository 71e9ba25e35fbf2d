namespace Exceed.Attribution.Records;

/// <summary>An event cut from a record, with the baseline that it is compared with.</summary>
/// <param name="Baseline">The seasons of the chosen years, without the event's.</param>
/// <param name="Window">The rows from t₀ to t₁. An outlook's hold nothing but the start.</param>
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
    public static Episode Extract(Alignment data, Season season, int firstYear, int lastYear, EventTimes times)
    {
        if (season.YearOf(times.Start) is not int eventYear || season.YearOf(times.Limit) != eventYear)
        {
            throw new AttributionException(
                $"The event ({times.Start.Stamp.Brief} to {times.Limit.Stamp.Brief}) must lie within one season. "
                    + "Move it, or change season.months to hold it."
            );
        }
        (Record window, int missingTargets) = EventWindow.Cut(data, times);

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
                $"The data ({EventWindow.Span(data)}) holds no season of {firstYear} to {lastYear} but the event's own. "
                    + "Change baseline, or add data."
            );
        }

        var climatology = new Climatology(baseline, season);
        Record normals = climatology.Normals(window);
        if (EventWindow.FirstGap(normals.Source, window.Count - 1) is int day)
        {
            throw new AttributionException(
                $"The baseline has no value of the source on day {window.Times[day].DayOfYear} of the year "
                    + $"({window.Times[day]:d MMMM}), so it has no climatology there. "
                    + "Add baseline years, or move the event."
            );
        }

        bool isOutlook = times.Circulation == Circulation.Resampled;
        if (isOutlook)
            RequireDonors(Donor.For(window, baseline, season).Length, normals);

        double source = window.Source[0];
        double observed = times.Event.StatisticOf(window.Target, window.StepsPerDay);
        var facts = new EventFacts(
            times.Start,
            End: window.Times[^1],
            Steps: window.Count - 1,
            observed,
            Reached: isOutlook ? Analogues.Rare(times.Event, baseline, window) : times.Event.Reached(window),
            SourceAnomaly: source - normals.Source[0],
            SourceAnomalySd: climatology.Standardise(times.Start, source),
            missingTargets
        )
        {
            Anomaly = observed - times.Event.StatisticOf(normals.Target, window.StepsPerDay),
        };
        return new Episode(season, baseline, window, normals, climatology, facts);
    }

    private static void RequireDonors(int donors, Record normals)
    {
        if (donors >= Donor.Fewest && !normals.Target[1..].Any(double.IsNaN))
            return;
        throw new AttributionException(
            $"An outlook needs the target's climatology, and {Donor.Fewest} baseline seasons whose controls have no gap from "
                + $"{normals.Times[0]:d MMMM} to {normals.Times[^1]:d MMMM}. There are {donors} such seasons. "
                + "Add baseline years, or fill the gaps."
        );
    }
}
