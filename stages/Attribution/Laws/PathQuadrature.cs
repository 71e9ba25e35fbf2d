using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Laws;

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
        double perBin = BinsPerScale / scale;
        double span = (highest - lowest) * perBin;
        if (!(span < values.Length / 2 && span >= 0))
            return Exact(values);

        // Bins are the segments of a basis whose knots are their edges.
        int bins = (int)span + 1;
        Vector256<double>[] powers = SumPowers(
            values,
            new TentBasis(lowest, lowest + bins / perBin, bins + 1, TailRule.Linear)
        );

        var nodes = new double[2 * powers.Length];
        var weights = new double[2 * powers.Length];
        var count = 0;
        for (int bin = 0; bin < powers.Length; bin++)
        {
            double members = powers[bin][0];
            if (members == 0)
                continue;
            var rule = TwoPointRule.Of(powers[bin][1] / members, powers[bin][2] / members, powers[bin][3] / members);
            double share = members / values.Length;
            nodes[count] = lowest + (bin + rule.Lower) / perBin;
            weights[count++] = share * rule.LowerShare;
            if (rule.LowerShare < 1)
            {
                nodes[count] = lowest + (bin + rule.Upper) / perBin;
                weights[count++] = share * (1 - rule.LowerShare);
            }
        }
        return new PathQuadrature(nodes[..count], weights[..count]);
    }

    // For each bin, the sums of 1, δ, δ² and δ³, where δ is a value's place within it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector256<double>[] SumPowers(ReadOnlySpan<float> values, TentBasis edges)
    {
        const int Batch = 256;
        Span<double> wide = stackalloc double[Batch];
        Span<double> offsets = stackalloc double[Batch];
        Span<int> bins = stackalloc int[Batch];
        var powers = new Vector256<double>[edges.Knots - 1];
        for (int count; (count = Math.Min(Batch, values.Length)) > 0; values = values[count..])
        {
            int i = 0;
            for (; i + Vector<float>.Count <= count; i += Vector<float>.Count)
            {
                Vector.Widen(new Vector<float>(values[i..]), out Vector<double> lower, out Vector<double> upper);
                lower.CopyTo(wide[i..]);
                upper.CopyTo(wide[(i + Vector<double>.Count)..]);
            }
            for (; i < count; i++)
                wide[i] = values[i];
            edges.Locate(wide[..count], bins, offsets);
            for (i = 0; i < count; i++)
            {
                var offset = Vector256.Create(offsets[i]);

                // (1, δ, 1, δ) times (1, 1, δ², δ²).
                var odd = Vector256.MultiplyAddEstimate(
                    offset,
                    Vector256.Create(0.0, 1, 0, 1),
                    Vector256.Create(1.0, 0, 1, 0)
                );
                var even = Vector256.MultiplyAddEstimate(
                    offset * offset,
                    Vector256.Create(0.0, 0, 1, 1),
                    Vector256.Create(1.0, 1, 0, 0)
                );
                powers[bins[i]] += odd * even;
            }
        }
        return powers;
    }

    private static PathQuadrature Exact(ReadOnlySpan<float> values)
    {
        var nodes = new double[values.Length];
        var weights = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            nodes[i] = values[i];
            weights[i] = 1.0 / values.Length;
        }
        return new PathQuadrature(nodes, weights);
    }

    // NaN if any value is.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (float Lowest, float Highest) Range(ReadOnlySpan<float> values)
    {
        float lowest = values[0];
        float highest = values[0];
        Vector<float> lows = new(lowest);
        Vector<float> highs = lows;
        for (; values.Length >= Vector<float>.Count; values = values[Vector<float>.Count..])
        {
            lows = Vector.Min(lows, new Vector<float>(values));
            highs = Vector.Max(highs, new Vector<float>(values));
        }
        for (int lane = 0; lane < Vector<float>.Count; lane++)
        {
            lowest = Math.Min(lowest, lows[lane]);
            highest = Math.Max(highest, highs[lane]);
        }
        foreach (float value in values)
        {
            lowest = Math.Min(lowest, value);
            highest = Math.Max(highest, value);
        }
        return (lowest, highest);
    }
}
