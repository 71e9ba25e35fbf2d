using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Records;

/// <summary>The baseline seasons' means: the usual reference of the counterfactual.</summary>
internal sealed class Climatology(Record baseline, Season season)
{
    private readonly int firstYear = season.YearOf(baseline.Times[0])!.Value;
    private readonly int lastYear = season.YearOf(baseline.Times[^1])!.Value;

    /// <summary>X̄, the mean by day of year, at each row; NaN on a day that the baseline lacks.</summary>
    public double[] Along(Record rows)
    {
        Dictionary<CalendarTime, double> byDay = rows
            .Times.Select(time => time.Date)
            .Distinct()
            .ToDictionary(day => day, day => On(day).Mean);
        return Array.ConvertAll(rows.Times, time => byDay[time.Date]);
    }

    /// <summary>X̄ on one day of a season, and how many of the baseline's seasons have a value toward it.</summary>
    public (double Mean, int Seasons) On(CalendarTime day)
    {
        double sum = 0;
        int count = 0;
        int seasons = 0;
        for (int year = firstYear; year <= lastYear; year++)
        {
            CalendarTime counterpart = CounterpartOf(day, year);
            int end = baseline.RowFrom(counterpart.AddDays(1));
            int countBefore = count;
            for (int row = baseline.RowFrom(counterpart); row < end; row++)
            {
                if (double.IsNaN(baseline.Source[row]))
                    continue;
                sum += baseline.Source[row];
                count++;
            }
            seasons += count > countBefore ? 1 : 0;
        }
        return (sum / count, seasons);
    }

    /// <summary>
    /// Each variable's climatology at each row. The others may have a daily cycle, which is no anomaly, so theirs is
    /// the mean at the same month, day and time. NaN where the baseline has none.
    /// </summary>
    public Record Normals(Record rows)
    {
        int[][] peers = Array.ConvertAll(rows.Times, PeersOf);
        double[] NormalsOf(double[] values, int variable) =>
            variable == Record.SourceIndex
                ? Along(rows)
                : Array.ConvertAll(peers, own => Statistics.Mean(Present(values, own)));
        return rows with { Variables = [.. baseline.Variables.Select(NormalsOf)] };
    }

    /// <summary>
    /// A value's distance, in sample standard deviations, from the baseline's at the same month, day and time.
    /// </summary>
    public double Standardise(CalendarTime time, double value)
    {
        double[] values = Present(baseline.Source, PeersOf(time));
        return (value - Statistics.Mean(values))
            / Math.Sqrt(Statistics.Variance(values) * values.Length / (values.Length - 1));
    }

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
}
