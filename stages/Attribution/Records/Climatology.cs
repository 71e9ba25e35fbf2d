using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Records;

/// <summary>The baseline seasons' means: the usual reference of the counterfactual.</summary>
/// <param name="isSmooth">False for the paper's, in which each day's mean stands by itself, and is the same in every climate.</param>
internal sealed class Climatology(Record baseline, Season season, bool isSmooth)
{
    // The window and the weeks around it need the same means, which pass over the whole baseline.
    private readonly Dictionary<int, SeasonMeans> bySeason = [];

    private readonly int firstYear = season.YearOf(baseline.Times[0])!.Value;
    private readonly int lastYear = season.YearOf(baseline.Times[^1])!.Value;

    // At one of the day's steps.
    private delegate Normal SeasonMeans(int variable, int slot);

    /// <summary>Whether the normals move with the global temperature.</summary>
    public bool FollowsClimate => isSmooth && baseline.Climate is not null;

    /// <summary>
    /// Each variable's climatology at some rows of one season; NaN where the baseline has none. The source's, X̄, is its
    /// mean by day of year. The others may have a daily cycle, which is no anomaly, so theirs is the mean at the same
    /// month, day and time.
    /// </summary>
    public Record Normals(Record rows)
    {
        int year = season.YearOf(rows.Times[0])!.Value;
        CalendarTime opening = season.Opening(year, rows.Calendar);

        double NormalAt(int variable, int row)
        {
            Normal normal = NormalOf(year, variable, rows.Slot(row));
            double ofBaseline = normal.ByDay[(int)(rows.Times[row] - opening).TotalDays];
            return ofBaseline + (FollowsClimate ? normal.Seasons.Line.At(baseline.Climate!.At(year)) : 0);
        }

        double[] NormalsOf(int variable) => [.. rows.Times.Select((_, row) => NormalAt(variable, row))];
        return rows with { Variables = [.. Enumerable.Range(0, rows.Variables.Length).Select(NormalsOf)] };
    }

    /// <summary>What moves a variable's normal in one season, at one of the day's steps.</summary>
    public SeasonAnomalies AnomaliesOf(int year, int variable, int slot) => NormalOf(year, variable, slot).Seasons;

    /// <summary>
    /// A value's distance, in sample standard deviations, from the baseline's at the same month, day and time.
    /// </summary>
    public double Standardise(CalendarTime time, double value)
    {
        double[] values = Present(baseline.Source, PeersOf(time));
        int year = season.YearOf(time)!.Value;
        double change = FollowsClimate
            ? AnomaliesOf(year, Record.SourceIndex, slot: 0).Line.At(baseline.Climate!.At(year))
            : 0;
        return (value - Statistics.Mean(values) - change)
            / Math.Sqrt(Statistics.Variance(values) * values.Length / (values.Length - 1));
    }

    private Normal NormalOf(int year, int variable, int slot)
    {
        if (!bySeason.TryGetValue(year, out SeasonMeans? means))
            bySeason[year] = means = MeansOf(year);
        return means(variable, slot);
    }

    // Each is found when it is first wanted.
    private SeasonMeans MeansOf(int year)
    {
        (CalendarTime opening, CalendarTime closing) = season.Span(year, baseline.Calendar);
        CalendarTime[] days =
        [
            .. Enumerable.Range(0, (int)(closing - opening).TotalDays).Select(day => opening.AddDays(day)),
        ];
        Normal ofSource = Means(Record.SourceIndex, RowsOf(days, CounterpartOf), slot: null);
        Range[][] byDate = RowsOf(days, SameDateOf);
        var ofOthers = new Normal?[baseline.Variables.Length, baseline.StepsPerDay];
        return (variable, slot) =>
            variable == Record.SourceIndex ? ofSource : ofOthers[variable, slot] ??= Means(variable, byDate, slot);
    }

    // For each season and day, the baseline's rows that stand for that day.
    private Range[][] RowsOf(CalendarTime[] days, Func<CalendarTime, int, CalendarTime> counterpartOf)
    {
        Range RowsOn(CalendarTime day) => baseline.RowFrom(day)..baseline.RowFrom(day.AddDays(1));
        return
        [
            .. Enumerable
                .Range(firstYear, lastYear - firstYear + 1)
                .Select(year => Array.ConvertAll(days, day => RowsOn(counterpartOf(day, year)))),
        ];
    }

    // On each day of the season, at one of the day's steps or else over all of them.
    private Normal Means(int variable, Range[][] rows, int? slot)
    {
        double[] values = baseline.Variables[variable];
        double[][] sums = Array.ConvertAll(rows, days => new double[days.Length]);
        int[][] counts = Array.ConvertAll(rows, days => new int[days.Length]);
        for (int year = 0; year < rows.Length; year++)
        {
            for (int day = 0; day < rows[year].Length; day++)
            {
                foreach (
                    double value in values.AsSpan(slot is int step ? AtSlot(rows[year][day], step) : rows[year][day])
                )
                {
                    sums[year][day] += double.IsNaN(value) ? 0 : value;
                    counts[year][day] += double.IsNaN(value) ? 0 : 1;
                }
            }
        }
        var table = new SeasonTable(sums, counts);
        double[] byDay = isSmooth ? table.Smooth() : table.DayByDay();
        double[] anomalies = FollowsClimate ? table.Anomalies(byDay) : [];
        int[] years =
        [
            .. Enumerable
                .Range(firstYear, anomalies.Length)
                .Where(year => double.IsFinite(anomalies[year - firstYear])),
        ];
        var seasons = new SeasonAnomalies(
            years,
            Array.ConvertAll(years, year => baseline.Climate!.At(year)),
            Array.FindAll(anomalies, double.IsFinite),
            isShrunk: variable == Record.SourceIndex
        );
        return new Normal(byDay, seasons);
    }

    // The record's first and last days may lack some of their steps.
    private Range AtSlot(Range day, int slot)
    {
        (int first, int count) = day.GetOffsetAndLength(baseline.Count);
        int row = count == baseline.StepsPerDay || count == 0 ? first + slot : first + slot - baseline.Slot(first);
        return row >= first && row < first + count ? row..(row + 1) : 0..0;
    }

    // For 29 February, a year without one gives the 28th.
    private CalendarTime SameDateOf(CalendarTime day, int seasonYear) =>
        (day.Stamp with { Year = seasonYear + day.Year - season.YearOf(day)!.Value }).NearestIn(day.Calendar);

    private static double[] Present(double[] values, int[] rows) =>
        Array.FindAll(Array.ConvertAll(rows, row => values[row]), double.IsFinite);

    // The same day of the year in another season. Leap days shift the seasons against each other, so day 366 and a
    // season's first or last day are not in all of them. Then the nearest day stands in, or else the mean there would
    // be of the leap years alone, or of the others alone, and would jump.
    private CalendarTime CounterpartOf(CalendarTime day, int seasonYear)
    {
        int calendarYear = seasonYear + day.Year - season.YearOf(day)!.Value;
        CalendarTime yearsEnd = new Stamp(calendarYear, Month: 12, Day: 31).NearestIn(day.Calendar);
        CalendarTime same = yearsEnd.AddDays(Math.Min(0, day.DayOfYear - yearsEnd.DayOfYear));
        (CalendarTime opening, CalendarTime closing) = season.Span(seasonYear, day.Calendar);
        return new CalendarTime(Math.Clamp(same.Ticks, opening.Ticks, closing.AddDays(-1).Ticks), day.Calendar);
    }

    // The baseline's rows at the same month, day and time. For 29 February, a year without one gives the 28th.
    private int[] PeersOf(CalendarTime time)
    {
        List<int> peers = [];
        Stamp stamp = time.Stamp;
        int last = baseline.Times[^1].Year;
        for (int year = baseline.Times[0].Year; year <= last; year++)
        {
            if (baseline.RowAt((stamp with { Year = year }).NearestIn(time.Calendar)) is int row)
                peers.Add(row);
        }
        return [.. peers];
    }

    /// <param name="ByDay">The baseline's mean on each day of the season.</param>
    private sealed record Normal(double[] ByDay, SeasonAnomalies Seasons);
}
