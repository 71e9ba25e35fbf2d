using System.Runtime.CompilerServices;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Stretches a driver's axis where its effect changes fast, so that knots that are even along the stretched axis crowd
/// there. Both axes are measured in knots, from 0 at the first, and they share their two ends.
/// </summary>
/// <param name="Places">Where each of the even knots lands. The stretch is uniform between them.</param>
internal sealed record KnotWarp(double[] Places)
{
    // The share of the knots that stay evenly spread, so that a flat stretch of the effect is not left bare.
    private const double EvenShare = 0.25;

    private int Last => Places.Length - 1;

    /// <summary>
    /// Gives each segment of a first fit knots in proportion to how much the effect changes across it.
    /// </summary>
    /// <param name="waves">e(h) at each time of day.</param>
    public static KnotWarp Resolving(Component effect, double[][] waves)
    {
        int segments = effect.Basis.Knots - 1;
        double ChangeAcross(int segment) =>
            Math.Sqrt(
                waves.Sum(hour => Math.Pow(effect.KnotValue(segment + 1, hour) - effect.KnotValue(segment, hour), 2))
            );
        double[] changes = [.. Enumerable.Range(0, segments).Select(ChangeAcross)];
        double meanChange = changes.Average();

        var places = new double[segments + 1];
        for (int segment = 0; segment < segments; segment++)
        {
            double relativeChange = meanChange > 0 ? changes[segment] / meanChange : 1;
            places[segment + 1] = places[segment] + EvenShare + (1 - EvenShare) * relativeChange;
        }
        places[^1] = segments;
        return new KnotWarp(places);
    }

    /// <summary>From the even axis to the stretched one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Apply(double even)
    {
        if (even > 0 && even < Last)
        {
            int segment = (int)even;
            return Places[segment] + (even - segment) * StretchOf(segment);
        }
        return even >= Last ? Last + (even - Last) * UpperTailStretch : even * LowerTailStretch;
    }

    /// <summary>The same in place, for many values, none of them NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<double> values)
    {
        ReadOnlySpan<double> places = Places;
        double last = Last;
        foreach (ref double even in values)
        {
            int segment = double.ConvertToIntegerNative<int>(even);
            even =
                even > 0 && even < last
                    ? places[segment] + (even - segment) * (places[segment + 1] - places[segment])
                    : Apply(even);
        }
    }

    /// <summary>From the stretched axis back to the even one.</summary>
    public double Undo(double stretched)
    {
        if (stretched <= 0)
            return stretched / LowerTailStretch;
        if (stretched >= Last)
            return Last + (stretched - Last) / UpperTailStretch;
        int segment = Array.FindLastIndex(Places, place => place <= stretched);
        return segment + (stretched - Places[segment]) / StretchOf(segment);
    }

    // The tails are never stretched, since a short outer segment's slope is too uncertain to be carried far.
    private double LowerTailStretch => Math.Min(1, StretchOf(0));

    private double UpperTailStretch => Math.Min(1, StretchOf(Last - 1));

    private double StretchOf(int segment) => Places[segment + 1] - Places[segment];
}
