using System.Runtime.CompilerServices;

namespace Exceed.Attribution.Fitting;

/// <summary>m(x, h): the factor by which one driver scales the target's noise.</summary>
/// <param name="Driver">Which of the record's variables x is.</param>
/// <param name="BySlot">For each step of the day, m at the driver's knots.</param>
internal sealed record Amplitude(int Driver, TentBasis Basis, double[][] BySlot)
{
    public TentBasis Basis { get; } = BasisOf(Basis);

    /// <summary>An amplitude is never extrapolated, since a straight line ends below zero.</summary>
    public static TentBasis BasisOf(TentBasis driver) => driver with { Tail = TailRule.Flat };

    public double At(double x, int slot) => Basis.Evaluate(BySlot[slot], x);

    /// <summary>Divides each increment's residual by it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RemoveFrom(Increments increments, Span<double> residuals)
    {
        TentBasis basis = Basis;
        double[] driver = increments.Drivers[Driver];
        for (int slot = 0; slot < BySlot.Length; slot++)
        {
            Range rows = increments.Start(slot, 0)..increments.Start(slot + 1, 0);
            double[] amplitudes = basis.Evaluate(BySlot[slot], driver.AsSpan(rows));
            Span<double> own = residuals[rows];
            for (int i = 0; i < own.Length; i++)
                own[i] /= amplitudes[i];
        }
    }
}
