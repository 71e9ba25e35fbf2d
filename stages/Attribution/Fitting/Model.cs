using Exceed.Attribution.Noise;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>The fitted generator (paper, Sec. VII A 1).</summary>
internal sealed record Model(Equation Target, Equation Source, NoiseCorrelation Correlation);

/// <summary>
/// dS/dt = −θ(h) S + Σ components + daily(h) + seasonal(d) + σ(h) × noise, for the target or the source, in days.
/// </summary>
/// <param name="State">Which of the record's variables S is.</param>
/// <param name="Relaxation">θ's coefficients on e(h), per day.</param>
/// <param name="Components">The other state's first, then the controls'.</param>
/// <param name="Daily">Coefficients on e(h); the first is the intercept.</param>
/// <param name="Seasonal">Coefficients on sin d, cos d, sin 2d, cos 2d.</param>
/// <param name="Sigma">σ for each step of the day, or one for all.</param>
internal sealed record Equation(int State, double[] Relaxation, Component[] Components, double[] Daily, double[] Seasonal, double[] Sigma)
{
    /// <summary>τ = 1/θ, averaged over the day.</summary>
    public double Timescale => 1 / Relaxation[0];

    public double SigmaAt(int slot) => Sigma[slot % Sigma.Length];
}

/// <summary>c(x, h): piecewise linear in one driver, each knot's value a combination of the daily harmonics.</summary>
/// <param name="Driver">Which of the record's variables x is.</param>
/// <param name="Width">How much of e(h) it uses: 1 where it does not vary over the day.</param>
/// <param name="Coefficients">Knot by knot, <paramref name="Width"/> for each.</param>
internal sealed record Component(int Driver, TentBasis Basis, int Width, double[] Coefficients)
{
    public double KnotValue(int knot, ReadOnlySpan<double> waves) => Harmonics.Combine(Coefficients.AsSpan(knot * Width, Width), waves);

    public double Evaluate(double x, ReadOnlySpan<double> waves)
    {
        int segment = Basis.Locate(x, out double share);
        return (1 - share) * KnotValue(segment, waves) + share * KnotValue(segment + 1, waves);
    }
}
