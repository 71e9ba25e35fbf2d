namespace Exceed.Attribution.Fitting;

/// <summary>The smallest and largest value of a driver over the baseline's increments.</summary>
internal sealed record DriverRange(string Driver, double Lowest, double Highest)
{
    public static DriverRange Of(string driver, double[] values)
    {
        double lowest = values[0];
        double highest = values[0];
        foreach (double value in values)
        {
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }
        return new DriverRange(driver, lowest, highest);
    }
}
