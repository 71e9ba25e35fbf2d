using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Fitting;

/// <summary>The smallest and largest value of a driver over the baseline's increments.</summary>
internal sealed record DriverRange(string Driver, double Lowest, double Highest)
{
    public static DriverRange Of(string driver, double[] values)
    {
        (double lowest, double highest) = VectorMath.Range(values);
        return new DriverRange(driver, lowest, highest);
    }
}
