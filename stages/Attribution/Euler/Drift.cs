using System.Runtime.CompilerServices;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Euler;

/// <summary>
/// One equation as Euler steps over a window: S ← Persistence_k S + Forcing_k(other state) + Noise_k × a standard
/// normal.
/// </summary>
internal sealed class Drift
{
    private readonly int stepsPerDay;

    // Δ c(knot, h) for each step of the first day, and Δ f_k.
    private readonly double[] knotValues;
    private readonly double[] prescribed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Drift(Equation equation, Window window)
    {
        Component other = equation.Components[0];
        Basis = other.Basis;
        stepsPerDay = window.Rows.StepsPerDay;
        double step = 1.0 / stepsPerDay;
        Persistence = new double[window.Steps];
        Noise = new double[window.Steps];
        prescribed = new double[window.Steps];
        knotValues = new double[Math.Min(window.Steps, stepsPerDay) * Basis.Knots];
        (double intercept, double slope) =
            window.IsBorrowed && equation.Recovery is { } recovery
                ? Recovery.LineFrom(recovery, window.Rows.Source[0])
                : (0, 0);
        for (int k = 0; k < window.Steps; k++)
        {
            double[] waves = window.Waves[k];
            Persistence[k] = 1 - step * (Harmonics.Combine(equation.Relaxation, waves) - slope);
            Noise[k] = Math.Sqrt(step) * equation.SigmaAt(window.Slots[k]);
            double rate =
                Harmonics.Combine(equation.Daily, waves) + Harmonics.Combine(equation.Seasonal, window.Seasonal[k]);
            foreach (Component control in equation.Components.AsSpan(1))
                rate += control.Evaluate(window.Rows.Variables[control.Driver][k], waves);
            if (equation.Trend is { } trend)
                rate += trend.At(window.Rows.ClimateAt(k), waves);
            prescribed[k] = step * (rate + intercept);
            for (int knot = 0; k < stepsPerDay && knot < Basis.Knots; knot++)
                knotValues[k * Basis.Knots + knot] = step * other.KnotValue(knot, waves);
        }
    }

    /// <summary>The knots of the other state.</summary>
    public TentBasis Basis { get; }

    /// <summary>q_k = 1 − Δ θ(h_k).</summary>
    public double[] Persistence { get; }

    /// <summary>σ(h_k) √Δ.</summary>
    public double[] Noise { get; }

    /// <summary>Δ f_k: the intercept, the controls, the harmonics and any trend.</summary>
    public double Prescribed(int k) => prescribed[k];

    /// <summary>Δ c(knot, h_k) at each knot of the other state.</summary>
    public ReadOnlySpan<double> KnotValues(int k) => knotValues.AsSpan(k % stepsPerDay * Basis.Knots, Basis.Knots);

    /// <summary>Δ (c(other, h_k) + f_k). NaN in a gap, which a flat tail would take for a value.</summary>
    public double Forcing(int k, double other) =>
        double.IsNaN(other) ? double.NaN : Basis.Evaluate(KnotValues(k), other) + prescribed[k];
}
