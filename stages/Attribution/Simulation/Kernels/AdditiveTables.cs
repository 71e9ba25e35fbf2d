using System.Runtime.CompilerServices;
using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary>
/// <see cref="Dynamics"/> in the form that the path kernel reads. States are on the <see cref="KnotScale"/>.
/// The source's effect is tabulated less its effect along a reference path, so a path sums −D_i and not the far larger
/// M_i.
/// </summary>
internal sealed class AdditiveTables
{
    /// <summary>The places of a step's scalars, which come before its four tables.</summary>
    public const int TargetPersistence = 0;
    public const int TargetNoise = 1;
    public const int TargetForcing = 2;
    public const int KernelWeight = 3;
    public const int SourcePersistence = 4;
    public const int SourceNoise = 5;
    public const int Scalars = 16;

    private readonly Aligned<float> data;
    private TentBasis targetKnots;
    private TentBasis sourceKnots;

    /// <summary>Room for one model; <see cref="Set"/> fills it, as often as needed.</summary>
    public AdditiveTables(int steps, int knots)
    {
        Steps = steps;
        Knots = knots;
        TableLength = KnotScale.TableLength(knots);
        data = new Aligned<float>(steps * Stride);
    }

    public int Steps { get; }

    public int Knots { get; }

    /// <summary>
    /// Floats in each table: the source's effect on the target (intercepts, slopes), then the target's on the source.
    /// </summary>
    public int TableLength { get; }

    /// <summary>Floats for each step.</summary>
    public int Stride => StrideFor(Knots);

    public ReadOnlySpan<float> Data => data.Span;

    public float TargetStart { get; private set; }

    public float SourceStart { get; private set; }

    public float SourceLow { get; private set; }

    public float SourceHigh { get; private set; }

    /// <summary>M along the reference path: M_i + D_i, the same for every i.</summary>
    public double ReferenceMean { get; private set; }

    public double ConditionalSpread { get; private set; }

    public static AdditiveTables Of(Dynamics dynamics, ReadOnlySpan<double> reference, bool held = false) =>
        new AdditiveTables(dynamics.Window.Steps, dynamics.Target.Basis.Knots).Set(dynamics, reference, held);

    public static int StrideFor(int knots) => Scalars + 4 * KnotScale.TableLength(knots);

    public float InTargetKnots(double value) => targetKnots.InKnots(value);

    public float InSourceKnots(double value) => sourceKnots.InKnots(value);

    /// <param name="held">The counterfactual: the target feels the reference in place of the simulated source.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AdditiveTables Set(Dynamics dynamics, ReadOnlySpan<double> reference, bool held = false)
    {
        Drift target = dynamics.Target;
        Drift source = dynamics.Source;
        targetKnots = source.Basis;
        sourceKnots = target.Basis;
        TargetStart = InTargetKnots(dynamics.Window.Rows.Target[0]);
        SourceStart = InSourceKnots(dynamics.Window.Rows.Source[0]);
        SourceLow = InSourceKnots(dynamics.Bounds.Low);
        SourceHigh = InSourceKnots(dynamics.Bounds.High);
        ReferenceMean = dynamics.MeanAlong(reference);
        ConditionalSpread = dynamics.ConditionalSpread;

        double perTargetKnot = 1 / targetKnots.Spacing;
        double perSourceKnot = 1 / sourceKnots.Spacing;
        double targetOrigin = targetKnots.Low - targetKnots.Spacing;
        double sourceOrigin = sourceKnots.Low - sourceKnots.Spacing;
        for (int k = 0; k < Steps; k++)
        {
            Span<float> step = data.Span.Slice(k * Stride, Stride);
            double atReference = sourceKnots.Evaluate(target.KnotValues(k), reference[k]);

            // A state that is measured from another origin relaxes toward that origin, which its forcing must undo.
            double targetShift = (target.Persistence[k] - 1) * targetOrigin;
            double sourceShift = (source.Persistence[k] - 1) * sourceOrigin;
            step[TargetPersistence] = (float)target.Persistence[k];
            step[TargetNoise] = (float)(target.Noise[k] * perTargetKnot);
            step[TargetForcing] = (float)((atReference + target.Prescribed(k) + targetShift) * perTargetKnot);
            step[KernelWeight] = (float)(dynamics.Kernel[k] / perTargetKnot);
            step[SourcePersistence] = (float)source.Persistence[k];
            step[SourceNoise] = (float)(source.Noise[k] * perSourceKnot);

            Span<float> excess = step[Scalars..];
            Span<float> feedback = step[(Scalars + 2 * TableLength)..];
            double excessScale = held ? 0 : perTargetKnot;
            double feedbackOffset = source.Prescribed(k) + sourceShift;
            KnotScale.WritePieces(target.KnotValues(k), -atReference, excessScale, sourceKnots.Tail, excess);
            KnotScale.WritePieces(source.KnotValues(k), feedbackOffset, perSourceKnot, targetKnots.Tail, feedback);
        }
        return this;
    }
}
