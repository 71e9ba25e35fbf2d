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
    /// <summary>With the paper's climatology.</summary>
    public Episode ForPaper =>
        this with
        {
            Normals = new Climatology(Baseline, Season, isSmooth: false).Normals(Window),
        };

    /// <param name="asInPaper">Its climatology is not smoothed, and no gap in its baseline is bridged.</param>
    public static Episode Extract(
        Alignment data,
        Season season,
        int firstYear,
        int lastYear,
        EventTimes times,
        bool asInPaper = false,
        GlobalTemperature? climate = null
    )
    {
        if (season.YearOf(times.Start) is not int eventYear || season.YearOf(times.Limit) != eventYear)
        {
            throw new AttributionException(
                $"The event ({times.Start.Stamp.Brief} to {times.Limit.Stamp.Brief}) must lie within one season. "
                    + "Move it, or change season.months to hold it."
            );
        }
        (Record window, int missingTargets) = CutFrom(data, eventYear, times);
        bool isOutlook = times.Circulation == Circulation.Resampled;

        var seasons = new List<(CalendarTime, CalendarTime)>();
        for (int year = firstYear; year <= lastYear; year++)
        {
            if (year != eventYear)
                seasons.Add(season.Span(year, data.Calendar));
        }

        // An outlook is no question of the paper's, and takes its weather from the baseline.
        Record baseline = (data with { BridgesGaps = isOutlook || !asInPaper }).During(seasons);
        if (baseline.Count == 0)
        {
            throw new AttributionException(
                $"The data ({EventWindow.Span(data)}) holds no season of {firstYear} to {lastYear} but the event's own. "
                    + "Change baseline, or add data."
            );
        }

        int[] years =
        [
            .. Enumerable.Range(baseline.Times[0].Year, baseline.Times[^1].Year - baseline.Times[0].Year + 1),
        ];
        bool isLong = season.YearsIn(baseline).Length >= GlobalTemperature.FewestSeasons;
        climate = isLong ? climate?.IfTelling(years, [eventYear, window.Times[^1].Year]) : null;
        baseline = baseline with { Climate = climate };
        window = window with { Climate = climate };

        var climatology = new Climatology(baseline, season, isSmooth: !asInPaper);
        Record normals = climatology.Normals(window);
        if (EventWindow.FirstGap(normals.Source, window.Count - 1) is int day)
        {
            throw new AttributionException(
                $"The baseline has no value of the source on day {window.Times[day].DayOfYear} of the year "
                    + $"({window.Times[day]:d MMMM}), so it has no climatology there. "
                    + "Add baseline years, or move the event."
            );
        }

        if (isOutlook)
            RequireDonors(window, baseline, season, normals);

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

    // A refusal is all that its user sees, so it says what the cleaning took from the event's season.
    private static (Record Window, int MissingTargets) CutFrom(Alignment data, int eventYear, EventTimes times)
    {
        Omission[] own = Array.FindAll(data.Omissions, omission => omission.Years.Contains(eventYear));
        if (Array.Find(own, omission => omission.IsWhole) is { } whole)
        {
            throw new AttributionException(
                $"{whole.Reason} {eventYear} is the event's own season, so mend the data there."
            );
        }
        try
        {
            return EventWindow.Cut(data, times);
        }
        catch (AttributionException refusal) when (own.Length > 0)
        {
            throw new AttributionException(
                $"{refusal.Message} {string.Join(' ', own.Select(omission => omission.Reason))}"
            );
        }
    }

    // Gaps may come with one kind of weather, so the seasons that are left must be most of those that have the controls.
    private static void RequireDonors(Record window, Record baseline, Season season, Record normals)
    {
        const double LeastShare = 0.75;
        int donors = Donor.For(window, baseline, season).Length;
        int firstYear = season.YearOf(baseline.Times[0])!.Value;
        int fitted = Enumerable
            .Range(firstYear, season.YearOf(baseline.Times[^1])!.Value - firstYear + 1)
            .Count(year => SeasonRows.Of(baseline, season, year).CountIncrements() > 0);
        int needed = Math.Max(Donor.Fewest, (int)Math.Ceiling(LeastShare * fitted));
        if (donors >= needed && !normals.Target[1..].Any(double.IsNaN))
            return;
        throw new AttributionException(
            $"An outlook needs the target's climatology, and {needed} baseline seasons whose controls have no long gap from "
                + $"{normals.Times[0]:d MMMM} to {normals.Times[^1]:d MMMM}. There are {donors} such seasons. "
                + "Add baseline years, or fill the gaps."
        );
    }
}
