using System.Numerics;
using System.Runtime.CompilerServices;

namespace Exceed.Attribution.Laws;

/// <summary>
/// A mixture over paths, each with the statistic a + b ζ + c ζ² of a standard normal ζ. Without feedback c is 0, and
/// each path is a Gaussian.
/// </summary>
/// <param name="Centres">a.</param>
/// <param name="Slopes">b.</param>
/// <param name="Bends">c.</param>
internal sealed record LineLaw(float[] Centres, float[] Slopes, float[] Bends) : IEventLaw
{
    // A parabola turns back, and a path's statistic does not. So its slope is never taken as less than this share of b.
    private const float LeastSlope = 0.25f;

    private readonly (double Mean, double Variance) moments = MomentsOf(Centres, Slopes, Bends);

    public double Mean => moments.Mean;

    public double Spread => Math.Sqrt(moments.Variance);

    // Measured so, each path is a Gaussian of spread 1.
    public double LogBeyond(double threshold, int sign) => new TerminalLaw(0, 1, Margins(threshold)).LogBeyond(0, sign);

    /// <summary>
    /// For each path, −ζ where it meets the threshold: how many standard deviations it lies above it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Margins(double threshold)
    {
        int width = Vector<float>.Count;
        float[] margins = GC.AllocateUninitializedArray<float>(Centres.Length);
        float[] last = new float[width];
        for (int i = 0; i < margins.Length; i += width)
        {
            Vector<float> above = Load(Centres, i) - new Vector<float>((float)threshold);
            Vector<float> slope = Vector.Abs(Load(Slopes, i));

            // The root of c ζ² + b ζ + (a − u) that lies nearer 0, in the form that holds as c goes to 0.
            Vector<float> discriminant = slope * slope - 4 * Load(Bends, i) * above;
            Vector<float> slopeAtRoot = Vector.SquareRoot(
                Vector.Max(discriminant, LeastSlope * LeastSlope * slope * slope)
            );
            Vector<float> margin = 2 * above / (slope + slopeAtRoot);
            margin.CopyTo(i + width <= margins.Length ? margins.AsSpan(i) : last);
        }
        last.AsSpan(0, margins.Length % width).CopyTo(margins.AsSpan(margins.Length / width * width));
        return margins;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Load(float[] values, int first) =>
        first + Vector<float>.Count <= values.Length
            ? new(values, first)
            : new([.. values.AsSpan(first), .. new float[Vector<float>.Count]]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double, double) MomentsOf(float[] centres, float[] slopes, float[] bends)
    {
        double origin = centres[0];
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < centres.Length; i++)
        {
            double mean = centres[i] - origin + bends[i];
            double slope = slopes[i];
            double bend = bends[i];
            sum += mean;
            squares = squares + mean * mean + slope * slope + 2 * bend * bend;
        }
        return (origin + sum / centres.Length, (squares - sum * sum / centres.Length) / centres.Length);
    }
}
