namespace Exceed.Attribution.Fitting;

/// <summary>Where the baseline has a driver, and so where its component is known.</summary>
internal sealed record DriverHistogram(string Driver, double[] Centres, double[] Shares)
{
    public const int Bins = 40;

    public static DriverHistogram Of(DriverRange range, double[] values)
    {
        double[] centres = new double[Bins];
        double[] shares = new double[Bins];
        double width = (range.Highest - range.Lowest) / Bins;
        for (int bin = 0; bin < Bins; bin++)
            centres[bin] = range.Lowest + (bin + 0.5) * width;
        foreach (double value in values)
            shares[Math.Min(Bins - 1, (int)((value - range.Lowest) / width))] += 1.0 / values.Length;
        return new DriverHistogram(range.Driver, centres, shares);
    }
}
