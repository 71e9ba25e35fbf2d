using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary>
/// The target's and the source's steps in the form that a <see cref="GeneralKernel"/> reads, on the
/// <see cref="KnotScale"/>.
/// </summary>
internal sealed class GeneralTables
{
    /// <summary>
    /// The places of a step's scalars. Intercepts and slopes follow: of the target's persistence, forcing and noise,
    /// then of the source's forcing.
    /// </summary>
    public const int SourcePersistence = 0;
    public const int SourceNoise = 1;
    public const int Direction = 2;

    /// <summary>The target's terms at the first knot, which are all that there is if it ignores the source.</summary>
    public const int Decay = 3;
    public const int Forcing = 4;
    public const int Noise = 5;
    public const int Scalars = 16;

    // Not pinned: an outlook makes thousands of tables, and pinned arrays are freed only by a full collection.
    private readonly float[] data;
    private readonly float[] warp;

    /// <param name="direction">Along which the kernel may shift its noise.</param>
    public GeneralTables(TargetSteps target, Drift source, Record rows, Bounds bounds, double[] direction)
    {
        TargetKnots = source.Basis;
        SourceKnots = target.Basis;
        Steps = target.Steps;
        TargetStart = TargetKnots.InKnots(rows.Target[0]);
        SourceStart = SourceKnots.InKnots(rows.Source[0]);
        SourceLow = SourceKnots.InKnots(bounds.Low);
        SourceHigh = SourceKnots.InKnots(bounds.High);
        data = new float[Steps * Stride];
        warp = new float[2 * TableLength];
        KnotScale.WriteWarp(SourceKnots, warp);

        double targetOrigin = TargetKnots.FromKnots(0);
        double sourceOrigin = SourceKnots.FromKnots(0);
        double perTargetKnot = 1 / TargetKnots.Spacing;
        double perSourceKnot = 1 / SourceKnots.Spacing;

        // A table of intercepts, and one of slopes.
        int pair = 2 * TableLength;
        var forcing = new double[SourceKnots.Knots];
        for (int k = 0; k < Steps; k++)
        {
            Span<float> step = data.AsSpan(k * Stride, Stride);
            Span<float> tables = step[Scalars..];
            step[SourcePersistence] = (float)source.Persistence[k];
            step[SourceNoise] = (float)(source.Noise[k] / SourceKnots.Spacing);
            step[Direction] = (float)direction[k];
            target.Forcing[k].CopyTo(forcing, 0);
            VectorMath.AddScaled(targetOrigin, target.Persistence[k], forcing);

            step[Decay] = (float)(target.Persistence[k][0] - 1);
            step[Forcing] = (float)((forcing[0] - targetOrigin) * perTargetKnot);
            step[Noise] = (float)(target.Noise[k][0] * perTargetKnot);
            IgnoresSource &= IsLevel(target.Persistence[k]) && IsLevel(forcing) && IsLevel(target.Noise[k]);

            // Persistence is tabulated less 1, which leaves its digits to the part that differs between ensembles.
            KnotScale.WritePieces(target.Persistence[k], -1, 1, SourceKnots.Tail, tables);
            KnotScale.WritePieces(forcing, -targetOrigin, perTargetKnot, SourceKnots.Tail, tables[pair..]);
            KnotScale.WritePieces(target.Noise[k], 0, perTargetKnot, target.NoiseBasis.Tail, tables[(2 * pair)..]);

            double offset = source.Prescribed(k) + (source.Persistence[k] - 1) * sourceOrigin;
            KnotScale.WritePieces(source.KnotValues(k), offset, perSourceKnot, TargetKnots.Tail, tables[(3 * pair)..]);
        }
    }

    public int Steps { get; }

    /// <summary>The target's steps are the same whatever the source does, as when that is wholly frozen.</summary>
    public bool IgnoresSource { get; } = true;

    public TentBasis TargetKnots { get; }

    public TentBasis SourceKnots { get; }

    public float TargetStart { get; }

    public float SourceStart { get; }

    public float SourceLow { get; }

    public float SourceHigh { get; }

    public int TableLength => KnotScale.TableLength(SourceKnots.Knots);

    public int Stride => StrideFor(SourceKnots.Knots);

    public ReadOnlySpan<float> Data => data;

    /// <summary>The intercepts and slopes that take the source to its place among its knots.</summary>
    public ReadOnlySpan<float> Warp => warp;

    public static int StrideFor(int knots) => Scalars + 8 * KnotScale.TableLength(knots);

    // But for the rounding of double precision, which single precision cannot see.
    private static bool IsLevel(double[] knotValues)
    {
        double tolerance = 1e-12 * Math.Abs(knotValues[0]);
        foreach (double value in knotValues)
        {
            if (!(Math.Abs(value - knotValues[0]) <= tolerance))
                return false;
        }
        return true;
    }
}
