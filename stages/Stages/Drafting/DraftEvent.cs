using Exceed.Attribution;
using Exceed.Attribution.Records;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Drafting;

/// <summary>Chooses a new site's season, baseline and window from its record.</summary>
internal sealed class DraftEvent
{
    private const int MostSpells = 10;
    private readonly Alignment data;
    private readonly Season season;
    private readonly int[] years;
    private readonly EventTimes times;

    // Of the target and the source alone, in all those years.
    private readonly int possibleIncrements;

    /// <param name="start">Null for that of the hottest spell.</param>
    /// <param name="latitude">Tells which summer that is in; null if it is not known.</param>
    /// <param name="fixesEnd">A map needs one end for all its cells.</param>
    public DraftEvent(Alignment data, Stamp? start, double? latitude, bool fixesEnd)
    {
        this.data = data;
        (CalendarTime first, CalendarTime last) = start is { } given ? After(given) : Hottest(latitude);
        season = start is null ? SummerAt(latitude) : SiteDraft.SeasonOf(first, last);
        years = YearsOf(season);
        possibleIncrements = IncrementsOf(data.During(years.Select(year => season.Span(year, data.Calendar))));
        Record window = data.During((first, last + data.Step));

        // Where nothing after the start is hotter there is no peak to end at.
        int peak = Array.IndexOf(window.Target, window.Target.Max());
        times =
            fixesEnd && peak > 0
                ? new EventTimes(first, window.Times[peak], EndsAtPeak: false)
                : new EventTimes(first, window.Times[^1], EndsAtPeak: peak > 0);
    }

    public SiteDraft Draft =>
        new(years[0], years[^1], SiteSettings.MonthsOf(season), times.Start.Stamp, times.Limit.Stamp, times.EndsAtPeak);

    /// <summary>Why this event could not be cut from a record with the same target; null if it could.</summary>
    public string? ProblemIn(Alignment record)
    {
        try
        {
            Episode episode = Episode.Extract(record, season, years[0], years[^1], times);
            return 3 * IncrementsOf(episode.Baseline) < possibleIncrements
                ? "It is missing for most of the baseline."
                : null;
        }
        catch (AttributionException error)
        {
            return error.Message;
        }
    }

    private int IncrementsOf(Record rows) => years.Sum(year => SeasonRows.Of(rows, season, year).CountIncrements());

    private (CalendarTime, CalendarTime) After(Stamp start)
    {
        CalendarTime from = start.In(data.Calendar)
            ?? throw new SettingsException(
                $"the files' calendar ({data.Calendar.Name()}) has no {start:d MMMM yyyy}. Give another --start."
            );
        Record rows = data.During((from, from.Date.AddDays(SiteDraft.SearchDays)));
        if (rows.Count < 2 || rows.Times[0] - from >= data.Step)
        {
            throw new SettingsException(
                $"the files run from {data.First:yyyy-MM-dd} to {data.Last:yyyy-MM-dd}. Give --start within that, "
                    + "or leave it out for the hottest spell."
            );
        }
        return (rows.Times[0], rows.Times[^1]);
    }

    private (CalendarTime, CalendarTime) Hottest(double? latitude)
    {
        Season summer = SummerAt(latitude);
        int[] summers = YearsOf(summer);
        HotSpell[] spells = HotSpells.In(data, summer, summers[0], summers[^1], MostSpells);
        HotSpell spell = Array.Find(spells, one => one.Problem.Length == 0)
            ?? throw new SettingsException(
                $"none of the hottest spells can be attributed. {spells[0].Problem} Give --start."
            );
        return (spell.Start, spell.Peak);
    }

    // A table that gives no place shows its hemisphere by its warmer summer.
    private Season SummerAt(double? latitude)
    {
        double MeanIn(Season summer)
        {
            double[] values = data.During(data.SeasonYears.Select(year => summer.Span(year, data.Calendar))).Target;
            return values.Where(double.IsFinite).DefaultIfEmpty(double.MinValue).Average();
        }
        return latitude is { } known
            ? SiteDraft.SummerAt(known)
            : new[] { SiteDraft.SummerAt(1), SiteDraft.SummerAt(-1) }.MaxBy(MeanIn)!;
    }

    // The seasons that have the target and the source for over half of their steps.
    private int[] YearsOf(Season months)
    {
        const int Fewest = 3;
        bool IsMostlyThere(int year)
        {
            (CalendarTime from, CalendarTime until) = months.Span(year, data.Calendar);
            Record rows = data.During((from, until));
            return 2 * Enumerable.Range(0, rows.Count).Count(rows.StartsIncrement) > (until - from) / data.Step;
        }
        int[] found = [.. data.SeasonYears.Where(IsMostlyThere)];
        if (found.Length >= Fewest)
            return found;
        throw new SettingsException(
            $"the files have both the target and the source in {found.Length} seasons of the months "
                + $"{string.Join(", ", SiteSettings.MonthsOf(months))}, and {Fewest} are the fewest that can be fitted. "
                + "Add files, or choose another season with --start."
        );
    }
}
