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

/// <summary>Finds a record's most extreme episodes, which as a rule are its hottest.</summary>
internal static class HotSpells
{
    private static readonly TimeSpan Apart = TimeSpan.FromDays(10);

    /// <summary>
    /// The furthest peaks in any season, each the furthest within ten days, with the anomalies that a run would find.
    /// </summary>
    /// <param name="shape">Null for peaks of the target itself, each from a midnight five days before.</param>
    /// <param name="searched">The seasons' years; null for all that the data has.</param>
    public static HotSpell[] In(
        Alignment data,
        Season season,
        int firstYear,
        int lastYear,
        int count,
        SpellShape? shape = null,
        Direction direction = Direction.Above,
        IEnumerable<int>? searched = null,
        bool asInPaper = false,
        GlobalTemperature? climate = null
    )
    {
        Record rows = data.During((searched ?? data.SeasonYears).Select(year => season.Span(year, data.Calendar)));
        EventDefinition definition = shape?.Event ?? new EventDefinition(Direction: direction);
        double[] scores = shape?.Scores(rows, season)
            ?? Array.ConvertAll(rows.Target, value => definition.Sign * value);

        HotSpell SpellBefore(int peak)
        {
            CalendarTime time = rows.Times[peak];
            CalendarTime opening = season.Opening(season.YearOf(time)!.Value, data.Calendar);
            CalendarTime midnight = new[] { time.Date.AddDays(-SpellShape.UsualDays), opening }.Max();
            CalendarTime start = rows.Times[shape is null ? rows.RowFrom(midnight) : shape.StartOf(rows, season, peak)];
            try
            {
                EventTimes times = shape?.TimesOf(rows, season, peak)
                    ?? new EventTimes(start, time, EndsAtPeak: true) { Event = definition };
                EventFacts facts = Episode.Extract(data, season, firstYear, lastYear, times, asInPaper, climate).Facts;
                double level = shape is null ? facts.Reached : facts.Observed;
                return new HotSpell(start, time, level, facts.SourceAnomaly, facts.SourceAnomalySd, "");
            }
            catch (AttributionException error)
            {
                return new HotSpell(start, time, definition.Sign * scores[peak], double.NaN, double.NaN, error.Message);
            }
        }

        IEnumerable<int> present = Enumerable.Range(0, rows.Count).Where(row => !double.IsNaN(scores[row]));
        IEnumerable<int> peaks = present.OrderByDescending(row => scores[row]).Where(row => IsPeak(rows, scores, row));
        return [.. peaks.Take(count).Select(SpellBefore)];
    }

    // Of equal values, the first is the peak.
    private static bool IsPeak(Record rows, double[] scores, int row)
    {
        int end = rows.RowFrom(rows.Times[row] + Apart);
        for (int other = rows.RowFrom(rows.Times[row] - Apart); other < end; other++)
        {
            if (scores[other] > scores[row] || (other < row && scores[other] == scores[row]))
                return false;
        }
        return true;
    }
}
