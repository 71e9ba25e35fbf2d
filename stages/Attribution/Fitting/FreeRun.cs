using System.Runtime.CompilerServices;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Ŷ: the target's equation run through the baseline with no noise, along the observed source and controls.
/// </summary>
internal static class FreeRun
{
    /// <summary>Y − Ŷ at each increment. It relaxes as Y does, and is driven by the residuals.</summary>
    /// <param name="blind">
    /// After a gap Ŷ takes its last value at that time of day, and not Y's own, which would bring Y's noise.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Errors(Equation equation, Increments increments, bool blind)
    {
        // Each residual is replaced by the error once it has been used.
        double[] errors = Residuals.Of(equation, increments);
        double[] target = increments.Drivers[Record.TargetIndex];
        double[] source = increments.Drivers[Record.SourceIndex];

        // A step keeps the share 1 − Δ θ(h) of an error, and Δ β(h) φ(X) more if Y is itself a modifier.
        Interaction? withTarget = Array.Find(equation.Interactions, term => term.Modifier == Record.TargetIndex);
        var persistence = new double[increments.StepsPerDay];
        var persistencePerShape = new double[increments.StepsPerDay];
        for (int i = 0; i < increments.StepsPerDay; i++)
        {
            persistence[i] = 1 - increments.Step * Harmonics.Combine(equation.Relaxation, increments.Waves[i]);
            if (withTarget is not null)
            {
                persistencePerShape[i] =
                    increments.Step * Harmonics.Combine(withTarget.Coefficients, increments.Waves[i]);
            }
        }

        var lastBySlot = new double[increments.StepsPerDay];
        Array.Fill(lastBySlot, increments.Centres[Record.TargetIndex]);
        TentBasis basis = equation.Components[0].Basis;
        double error = 0;
        int previous = -1;
        int slot = 0;
        foreach (int i in increments.Chronological)
        {
            if (increments.Follows(previous, i))
            {
                slot = (slot + 1) % increments.StepsPerDay;
            }
            else
            {
                slot = increments.Baseline.Slot(increments.Rows[i]);
                error = blind ? target[i] - lastBySlot[slot] : 0;
            }
            double residual = errors[i];
            errors[i] = error;
            lastBySlot[slot] = target[i] - error;
            previous = i;

            double kept = persistence[slot];
            if (withTarget is not null)
                kept += persistencePerShape[slot] * basis.Evaluate(equation.Shape, source[i]);
            error = kept * error + increments.Step * residual;
        }
        return errors;
    }
}
