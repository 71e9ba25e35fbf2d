using MathNet.Numerics;

namespace Exceed.Attribution.Analysis;

internal static class Shapley
{
    /// <summary>A switch's effect, averaged over every order of switching. All the switches' add up to their whole effect.</summary>
    /// <param name="values">Of each combination, whose index has a bit for each switch that is on.</param>
    /// <param name="bit">The switch's.</param>
    public static double Of(double[] values, int bit)
    {
        int switches = int.Log2(values.Length);

        // The share of the orders in which just these others come before it.
        double ShareOfOrders(int others) =>
            1 / (switches * SpecialFunctions.Binomial(switches - 1, int.PopCount(others)));

        return Enumerable
            .Range(0, values.Length)
            .Where(others => (others & bit) == 0)
            .Sum(others => ShareOfOrders(others) * (values[others | bit] - values[others]));
    }
}
