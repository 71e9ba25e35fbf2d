using System.Runtime.CompilerServices;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Euler;

/// <summary>
/// One equation as Euler steps over a window: S ← Keep_k S + Push_k(other state) + Noise_k × a standard normal.
/// </summary>
internal sealed class Drift
{
    private readonly int stepsPerDay;

    // Δ c(knot, h) for each step of the first day, and Δ f_k.
    private readonly double[] knotValues;
    private readonly double[] forcing;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Drift(Equation equation, Window window)
    {
        Component other = equation.Components[0];
        Basis = other.Basis;
        stepsPerDay = window.Rows.StepsPerDay;
        double step = 1.0 / stepsPerDay;
        Keep = new double[window.Steps];
        Noise = new double[window.Steps];
        forcing = new double[window.Steps];
        knotValues = new double[Math.Min(window.Steps, stepsPerDay) * Basis.Knots];
        for (int k = 0; k < window.Steps; k++)
        {
            double[] waves = window.Waves[k];
            Keep[k] = 1 - step * Harmonics.Combine(equation.Relaxation, waves);
            Noise[k] = Math.Sqrt(step) * equation.SigmaAt(window.Slots[k]);
            double prescribed =
                Harmonics.Combine(equation.Daily, waves)
                + Harmonics.Combine(equation.Seasonal, Harmonics.Seasonal(window.Days[k]));
            foreach (Component control in equation.Components.AsSpan(1))
                prescribed += control.Evaluate(window.Rows.Variables[control.Driver][k], waves);
            forcing[k] = step * prescribed;
            for (int knot = 0; k < stepsPerDay && knot < Basis.Knots; knot++)
                knotValues[k * Basis.Knots + knot] = step * other.KnotValue(knot, waves);
        }
    }

    /// <summary>The knots of the other state.</summary>
    public TentBasis Basis { get; }

    /// <summary>q_k = 1 − Δ θ(h_k).</summary>
    public double[] Keep { get; }

    /// <summary>σ(h_k) √Δ.</summary>
    public double[] Noise { get; }

    /// <summary>Δ f_k: the intercept, the controls and the harmonics.</summary>
    public double Forcing(int k) => forcing[k];

    /// <summary>Δ c(knot, h_k) at each knot of the other state.</summary>
    public ReadOnlySpan<double> KnotValues(int k) => knotValues.AsSpan(k % stepsPerDay * Basis.Knots, Basis.Knots);

    /// <summary>Δ (c(other, h_k) + f_k).</summary>
    public double Push(int k, double other) => Basis.Evaluate(KnotValues(k), other) + forcing[k];
}
