using System.Runtime.CompilerServices;
using Exceed.Attribution.Fitting;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary>
/// The kernels measure each state in its own knots, from 1 at the first, so that its whole part names the straight
/// piece that serves it: 0 below the knots, K above. The tail rule is then just two more pieces, and single precision
/// is spent on the range that matters whatever the units. These are the even knots: a <see cref="KnotWarp"/> is one more
/// piecewise-linear function of the state, which gives its place among the real ones.
/// </summary>
internal static class KnotScale
{
    /// <summary>Floats in a table of intercepts or of slopes.</summary>
    public static int TableLength(int knots) => (knots + 16) / 16 * 16;

    public static float InKnots(this TentBasis basis, double value) => (float)(1 + (value - basis.Low) / basis.Spacing);

    public static double FromKnots(this TentBasis basis, double place) => basis.Low + (place - 1) * basis.Spacing;

    /// <summary>A state's place among the real knots, likewise from 1.</summary>
    public static double Warped(this TentBasis basis, double place) =>
        basis.Warp is { } warp ? 1 + warp.Apply(place - 1) : place;

    /// <summary>Writes <see cref="Warped"/> as a table of intercepts, then one of slopes.</summary>
    public static void WriteWarp(TentBasis basis, Span<float> destination)
    {
        for (int piece = 0; piece <= basis.Knots; piece++)
        {
            double slope = basis.Warped(piece + 1) - basis.Warped(piece);
            destination[piece] = (float)(basis.Warped(piece) - slope * piece);
            destination[TableLength(basis.Knots) + piece] = (float)slope;
        }
    }

    /// <summary>
    /// Writes scale × (a piecewise-linear function + offset) as a table of intercepts, then one of slopes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WritePieces(
        ReadOnlySpan<double> knotValues,
        double offset,
        double scale,
        TailRule tail,
        Span<float> destination
    )
    {
        int knots = knotValues.Length;
        Span<float> intercepts = destination[..(knots + 1)];
        Span<float> slopes = destination.Slice(TableLength(knots), knots + 1);
        for (int piece = 1; piece < knots; piece++)
        {
            double slope = knotValues[piece] - knotValues[piece - 1];
            intercepts[piece] = (float)(scale * (knotValues[piece - 1] + offset - slope * piece));
            slopes[piece] = (float)(scale * slope);
        }
        bool flat = tail == TailRule.Flat;
        (intercepts[0], slopes[0]) = flat ? ((float)(scale * (knotValues[0] + offset)), 0) : (intercepts[1], slopes[1]);
        (intercepts[^1], slopes[^1]) = flat
            ? ((float)(scale * (knotValues[^1] + offset)), 0)
            : (intercepts[^2], slopes[^2]);
    }
}
