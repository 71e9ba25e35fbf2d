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
            int end = increments.Start(slot + 1, 0);
            for (int i = increments.Start(slot, 0); i < end; i++)
                residuals[i] /= basis.Evaluate(BySlot[slot], driver[i]);
        }
    }
}
