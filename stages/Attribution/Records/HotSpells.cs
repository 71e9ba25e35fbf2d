namespace Exceed.Attribution.Records;

/// <summary>A peak of the target, and a window that leads up to it.</summary>
/// <param name="Problem">
/// Why that window could not be attributed; empty if it could. The anomalies are then NaN.
/// </param>
internal sealed record HotSpell(
    CalendarTime Start,
    CalendarTime Peak,
    double Highest,
    double SourceAnomaly,
    double SourceAnomalySd,
    string Problem
);

/// <summary>Finds a record's hottest episodes.</summary>
internal static class HotSpells
{
    private static readonly TimeSpan Apart = TimeSpan.FromDays(10);
    private static readonly TimeSpan Lead = TimeSpan.FromDays(5);

    /// <summary>
    /// The highest peaks in any season, each the highest within ten days, with the anomalies that a run would find.
    /// </summary>
    public static HotSpell[] In(Alignment data, Season season, int firstYear, int lastYear, int count)
    {
        Record rows = data.During(data.SeasonYears.Select(year => season.Span(year, data.Calendar)));

        HotSpell SpellBefore(int peak)
        {
            CalendarTime time = rows.Times[peak];
            CalendarTime opening = season.Opening(season.YearOf(time)!.Value, data.Calendar);
            CalendarTime start = rows.Times[rows.RowFrom(new[] { time.Date - Lead, opening }.Max())];
            try
            {
                var times = new EventTimes(start, time, EndsAtPeak: true);
                EventFacts facts = Episode.Extract(data, season, firstYear, lastYear, times).Facts;
                return new HotSpell(start, time, facts.Reached, facts.SourceAnomaly, facts.SourceAnomalySd, "");
            }
            catch (AttributionException error)
            {
                return new HotSpell(start, time, rows.Target[peak], double.NaN, double.NaN, error.Message);
            }
        }

        IEnumerable<int> present = Enumerable.Range(0, rows.Count).Where(row => !double.IsNaN(rows.Target[row]));
        IEnumerable<int> peaks = present.OrderByDescending(row => rows.Target[row]).Where(row => IsPeak(rows, row));
        return [.. peaks.Take(count).Select(SpellBefore)];
    }

    // Of equal values, the first is the peak.
    private static bool IsPeak(Record rows, int row)
    {
        int end = rows.RowFrom(rows.Times[row] + Apart);
        for (int other = rows.RowFrom(rows.Times[row] - Apart); other < end; other++)
        {
            if (rows.Target[other] > rows.Target[row] || (other < row && rows.Target[other] == rows.Target[row]))
                return false;
        }
        return true;
    }
}
