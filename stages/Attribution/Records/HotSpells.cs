namespace Exceed.Attribution.Records;

/// <summary>A peak of the target, and a window that leads up to it.</summary>
/// <param name="Problem">
/// Why that window could not be attributed; empty if it could. The anomalies are then NaN.
/// </param>
internal sealed record HotSpell(
    DateTime Start,
    DateTime Peak,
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
        Record rows = data.During(
            Enumerable
                .Range(data.First.Year - 1, data.Last.Year - data.First.Year + 2)
                .Select(year => (season.Opening(year), season.Closing(year)))
        );
        bool IsPeak(int row) =>
            Enumerable
                .Range(
                    rows.RowFrom(rows.Times[row] - Apart),
                    rows.RowFrom(rows.Times[row] + Apart) - rows.RowFrom(rows.Times[row] - Apart)
                )
                .All(other =>
                    !(rows.Target[other] > rows.Target[row]) && (other >= row || rows.Target[other] != rows.Target[row])
                );

        HotSpell Before(int peak)
        {
            DateTime time = rows.Times[peak];
            DateTime start = rows.Times[
                rows.RowFrom(new[] { time.Date - Lead, season.Opening(season.YearOf(time)!.Value) }.Max())
            ];
            try
            {
                EventFacts facts = Episode
                    .Extract(data, season, firstYear, lastYear, new EventTimes(start, time, EndsAtPeak: true))
                    .Facts;
                return new HotSpell(start, time, facts.Reached, facts.SourceAnomaly, facts.SourceAnomalySd, "");
            }
            catch (AttributionException error)
            {
                return new HotSpell(start, time, rows.Target[peak], double.NaN, double.NaN, error.Message);
            }
        }
        return
        [
            .. Enumerable
                .Range(0, rows.Count)
                .Where(row => !double.IsNaN(rows.Target[row]))
                .OrderByDescending(row => rows.Target[row])
                .Where(IsPeak)
                .Take(count)
                .Select(Before),
        ];
    }
}
