using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Records;

/// <summary>The source in the baseline seasons: the reference of the counterfactual.</summary>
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
    public double[] Along(Record rows) => Array.ConvertAll(rows.Times, time => sums[time.DayOfYear] / counts[time.DayOfYear]);

    /// <summary>A value's distance, in sample standard deviations, from the baseline's at the same month, day and time.</summary>
    public double Standardise(DateTime time, double value)
    {
        var peers = new List<double>();
        for (int year = baseline.Times[0].Year; year <= baseline.Times[^1].Year; year++)
        {
            if (time.Day > DateTime.DaysInMonth(year, time.Month))
                continue;
            int row = Array.BinarySearch(baseline.Times, time.AddYears(year - time.Year));
            if (row >= 0 && !double.IsNaN(baseline.Source[row]))
                peers.Add(baseline.Source[row]);
        }
        double[] values = [.. peers];
        return (value - Statistics.Mean(values)) / Math.Sqrt(Statistics.Variance(values) * values.Length / (values.Length - 1));
    }
}
