using System.Runtime.CompilerServices;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Ŷ: the target's equation run through the baseline with no noise, along the observed source and controls. Each season
/// may follow an equation of its own.
/// </summary>
internal sealed class FreeRun(Increments increments)
{
    // At each increment. A season that is given no equation has no run, and so no error.
    private readonly double[] residuals = Unknown(increments.Count);

    // The share of an error that each increment keeps.
    private readonly double[] kept = new double[increments.Count];

    /// <summary>Threads may set different seasons at once.</summary>
    /// <param name="seasons">Null for all.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FreeRun Follow(Equation equation, int[]? seasons = null)
    {
        Residuals.Evaluate(equation, increments, standardised: false, residuals, seasons);

        // A step keeps the share 1 − Δ θ(h) of an error, and Δ β(h) φ(X) more if Y is itself a modifier.
        Interaction? withTarget = Array.Find(equation.Interactions, term => term.Modifier == Record.TargetIndex);
        for (int slot = 0; slot < increments.StepsPerDay; slot++)
        {
            double[] waves = increments.Waves[slot];
            double persistence = 1 - increments.Step * Harmonics.Combine(equation.Relaxation, waves);
            foreach (Range rows in increments.RangesOf(slot, seasons))
            {
                kept.AsSpan(rows).Fill(persistence);
                if (withTarget is null)
                    continue;
                double perShape = increments.Step * Harmonics.Combine(withTarget.Coefficients, waves);
                double[] atKnots = Array.ConvertAll(equation.Shape, shape => perShape * shape);
                ReadOnlySpan<double> source = increments.Drivers[Record.SourceIndex].AsSpan(rows);
                equation.Components[0].Basis.AddValues(atKnots, source, kept.AsSpan(rows));
            }
        }
        return this;
    }

    /// <summary>Y − Ŷ at each increment. It relaxes as Y does, and is driven by the residuals. Call it once.</summary>
    /// <param name="blind">
    /// After a gap Ŷ takes its last value at that time of day, and not Y's own, which would bring Y's noise.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Errors(bool blind)
    {
        // Each residual is replaced by the error once it has been used.
        double[] errors = residuals;
        double[] target = increments.Drivers[Record.TargetIndex];
        var lastBySlot = new double[increments.StepsPerDay];
        Array.Fill(lastBySlot, increments.Centres[Record.TargetIndex]);
        double step = increments.Step;
        foreach (Stretch stretch in increments.Stretches)
        {
            ReadOnlySpan<int> along = increments.Along(stretch);
            int slot = stretch.Slot;
            double error = blind ? target[along[0]] - lastBySlot[slot] : 0;
            foreach (int i in along)
            {
                double residual = errors[i];
                errors[i] = error;
                if (blind)
                {
                    lastBySlot[slot] = target[i] - error;
                    slot = slot + 1 == lastBySlot.Length ? 0 : slot + 1;
                }
                error = kept[i] * error + step * residual;
            }
        }
        return errors;
    }

    private static double[] Unknown(int count)
    {
        double[] values = GC.AllocateUninitializedArray<double>(count);
        Array.Fill(values, double.NaN);
        return values;
    }
}
