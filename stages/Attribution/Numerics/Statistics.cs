namespace Exceed.Attribution.Numerics;

internal static class Statistics
{
    /// <summary>
    /// Hyndman and Fan's type 7: linear between order statistics. Infinite values are ordered like any other.
    /// </summary>
    /// <param name="orderStatistic">The value of each rank, from 0.</param>
    public static double Quantile(int count, double probability, Func<int, double> orderStatistic)
    {
        double place = probability * (count - 1);
        int rank = (int)place;
        double below = orderStatistic(rank);
        if (place == rank)
            return below;
        double above = orderStatistic(rank + 1);
        return below == above ? below : below + (place - rank) * (above - below);
    }

    /// <summary>NaN for no values.</summary>
    public static double Mean(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += value;
        return sum / values.Length;
    }

    /// <summary>The sum of products about the means, divided by n and not by n − 1.</summary>
    public static double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double meanX = Mean(x);
        double meanY = x == y ? meanX : Mean(y);
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
            sum += (x[i] - meanX) * (y[i] - meanY);
        return sum / x.Length;
    }

    public static double Variance(ReadOnlySpan<double> values) => Covariance(values, values);

    public static double Correlation(ReadOnlySpan<double> x, ReadOnlySpan<double> y) =>
        Covariance(x, y) / Math.Sqrt(Variance(x) * Variance(y));
}
