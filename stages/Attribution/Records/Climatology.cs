using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Records;

/// <summary>The baseline seasons' means: the usual reference of the counterfactual.</summary>
internal sealed class Climatology
{
    private readonly Record baseline;
    private readonly double[] sums = new double[367];
    private readonly int[] counts = new int[367];

    public Climatology(Record baseline)
    {
        this.baseline = baseline;
        for (int row = 0; row < baseline.Count; row++)
        {
            if (double.IsNaN(baseline.Source[row]))
                continue;
            int day = baseline.Times[row].DayOfYear;
            sums[day] += baseline.Source[row];
            counts[day]++;
        }
    }

    /// <summary>X̄, the mean by day of year, at each row; NaN on a day that the baseline lacks.</summary>
    public double[] Along(Record rows) =>
        Array.ConvertAll(rows.Times, time => sums[time.DayOfYear] / counts[time.DayOfYear]);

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
    public double Standardise(DateTime time, double value)
    {
        double[] values = Present(baseline.Source, PeersOf(time));
        return (value - Statistics.Mean(values))
            / Math.Sqrt(Statistics.Variance(values) * values.Length / (values.Length - 1));
    }

    private static double[] Present(double[] values, int[] rows) =>
        Array.FindAll(Array.ConvertAll(rows, row => values[row]), double.IsFinite);

    // The baseline's rows at the same month, day and time.
    private int[] PeersOf(DateTime time)
    {
        List<int> peers = [];
        for (int year = baseline.Times[0].Year; year <= baseline.Times[^1].Year; year++)
        {
            if (time.Day > DateTime.DaysInMonth(year, time.Month))
                continue;
            int row = Array.BinarySearch(baseline.Times, time.AddYears(year - time.Year));
            if (row >= 0)
                peers.Add(row);
        }
        return [.. peers];
    }
}
