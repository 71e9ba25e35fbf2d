using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// A few weighted nodes that stand for an ensemble of values in the mean of any smooth function, so that a
/// threshold costs dozens of error functions and not one for each path. The values are put in narrow bins, and each
/// bin becomes the two-point Gauss rule with its count, mean, variance and skewness. The relative error in a
/// Gaussian tail probability at z standard deviations is of the order of 10⁻⁹ z⁴.
/// </summary>
/// <param name="Weights">They add up to 1.</param>
internal sealed record PathQuadrature(double[] Nodes, double[] Weights)
{
    private const int BinsPerScale = 32;

    /// <param name="scale">The distance over which the functions of interest change.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PathQuadrature Of(ReadOnlySpan<float> values, double scale)
    {
        (double lowest, double highest) = Range(values);
        double perBin = BinsPerScale / scale, span = (highest - lowest) * perBin;
        if (!(span < values.Length / 2 && span >= 0))
            return Exact(values);

        var powers = new Vector256<double>[(int)span + 1];
        foreach (float value in values)
        {
            double place = (value - lowest) * perBin;
            int bin = double.ConvertToIntegerNative<int>(place);
            double offset = place - bin, square = offset * offset;
            powers[bin] += Vector256.Create(1, offset, square, square * offset);
        }

        var (nodes, weights, count) = (new double[2 * powers.Length], new double[2 * powers.Length], 0);
        for (int bin = 0; bin < powers.Length; bin++)
        {
            double members = powers[bin][0];
            if (members == 0)
                continue;
            double mean = powers[bin][1] / members, variance = powers[bin][2] / members - mean * mean, weight = members / values.Length;
            if (variance < 1e-12)
            {
                (nodes[count], weights[count++]) = (lowest + (bin + mean) / perBin, weight);
                continue;
            }
            double lean = (powers[bin][3] / members - mean * (3 * variance + mean * mean)) / (2 * variance), reach = Math.Sqrt(lean * lean + variance);
            (nodes[count], weights[count++]) = (lowest + (bin + mean + lean - reach) / perBin, weight * (reach + lean) / (2 * reach));
            (nodes[count], weights[count++]) = (lowest + (bin + mean + lean + reach) / perBin, weight * (reach - lean) / (2 * reach));
        }
        return new PathQuadrature(nodes[..count], weights[..count]);
    }

    private static PathQuadrature Exact(ReadOnlySpan<float> values)
    {
        var (nodes, weights) = (new double[values.Length], new double[values.Length]);
        for (int i = 0; i < values.Length; i++)
            (nodes[i], weights[i]) = (values[i], 1.0 / values.Length);
        return new PathQuadrature(nodes, weights);
    }

    // NaN if any value is.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (float Lowest, float Highest) Range(ReadOnlySpan<float> values)
    {
        (float lowest, float highest) = (values[0], values[0]);
        Vector<float> lows = new(lowest), highs = lows;
        for (; values.Length >= Vector<float>.Count; values = values[Vector<float>.Count..])
        {
            lows = Vector.Min(lows, new Vector<float>(values));
            highs = Vector.Max(highs, new Vector<float>(values));
        }
        for (int lane = 0; lane < Vector<float>.Count; lane++)
            (lowest, highest) = (Math.Min(lowest, lows[lane]), Math.Max(highest, highs[lane]));
        foreach (float value in values)
            (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
        return (lowest, highest);
    }
}
