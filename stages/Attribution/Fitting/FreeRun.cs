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
        double[] errors = new double[increments.Count];
        double[] target = increments.Drivers[Record.TargetIndex];
        double[] source = increments.Drivers[Record.SourceIndex];
        Residuals.Evaluate(equation, increments, standardised: false, errors);
        double[] interaction = Array
            .Find(equation.Interactions, term => term.Modifier == Record.TargetIndex)
            ?.Coefficients
            ?? [];
        double[] keep = Array.ConvertAll(increments.Waves, waves =>
            1 - increments.Step * Harmonics.Combine(equation.Relaxation, waves)
        );
        double[] keepByShape = Array.ConvertAll(increments.Waves, waves =>
            increments.Step * Harmonics.Combine(interaction, waves)
        );
        double[] last = Array.ConvertAll(keep, _ => increments.Centres[Record.TargetIndex]);
        TentBasis basis = equation.Components[0].Basis;
        double error = 0;
        int previous = -1;
        int slot = 0;
        foreach (int i in increments.Chronological)
        {
            bool follows = increments.Follows(previous, i);
            slot = follows ? (slot + 1) % increments.Slots : increments.Baseline.Slot(increments.Rows[i]);
            error =
                follows ? error
                : blind ? target[i] - last[slot]
                : 0;
            double residual = errors[i];
            errors[i] = error;
            last[slot] = target[i] - error;
            previous = i;
            error =
                (
                    keep[slot]
                    + (interaction.Length == 0 ? 0 : keepByShape[slot] * basis.Evaluate(equation.Shape, source[i]))
                ) * error
                + increments.Step * residual;
        }
        return errors;
    }
}
