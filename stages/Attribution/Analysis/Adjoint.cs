using Exceed.Attribution.Laws;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Analysis;

/// <summary>Attribution by adjoint response (paper, Secs. IV and V C).</summary>
internal static class Adjoint
{
    /// <summary>The response at each threshold of a direct counterfactual, from its factual paths alone.</summary>
    /// <param name="sign">The event's.</param>
    /// <param name="strength">The intervention's ε.</param>
    public static Outcome Run(Outcome direct, EventPaths paths, int sign, double strength)
    {
        if (paths.Sensitivities is { } sensitivities)
            return Outcome.None.WithRows(direct.Rows.Select(row => At(sensitivities, row, sign, strength)));

        var law = new TerminalLaw(
            direct[Quantity.CounterfactualMean],
            direct[Quantity.CounterfactualSpread],
            paths.Warmings
        );
        return Outcome.None.WithRows(direct.Along(Quantity.Threshold).Select(threshold => At(law, threshold)));
    }

    /// <summary>By the paper's formulas: A = mean C_i, with C_i = φ(z_i) D_i / s.</summary>
    public static Outcome At(TerminalLaw law, double threshold)
    {
        (double[] warmings, double[] weights) = law.Warmings;
        double logP = law.LogProbability(threshold);

        // Everything is divided by P first, so that nothing underflows however rare the event.
        double[] z = Array.ConvertAll(warmings, warming => law.Standardise(threshold, warming));
        var contributions = new double[z.Length];
        for (int i = 0; i < z.Length; i++)
            contributions[i] = -Math.Exp(Gaussian.LogDensity(z[i]) - logP) * warmings[i] / law.ConditionalSpread;
        double response = VectorMath.Dot(contributions, weights);

        double variance = 0;
        for (int i = 0; i < z.Length; i++)
        {
            // (C_i − A)/P − A (Q_i − P)/P², whose mean is 0.
            double influence = contributions[i] - response * Math.Exp(Gaussian.LogSurvival(z[i]) - logP);
            variance += weights[i] * influence * influence;
        }

        double trueChange = law.LogCounterfactual(threshold) - logP;
        return new Outcome
        {
            [Quantity.Threshold] = threshold,
            [Quantity.AdjointResponse] = response,
            [Quantity.AdjointError] = Math.Sqrt(variance / law.Paths),
            [Quantity.AdjointRiskRatio] = Math.Exp(-response),
            [Quantity.Shortfall] = 1 - response / trueChange,
            [Quantity.MeanShiftShortfall] = MeanShiftShortfall(
                (threshold - law.Mean) / law.Spread,
                law.Warming / law.Spread
            ),
        };
    }

    /// <summary>The same for any model, event and intervention.</summary>
    /// <param name="direct">At the same threshold, for the shortfall.</param>
    public static Outcome At(IPathSensitivities paths, Outcome direct, int sign, double strength)
    {
        double threshold = direct[Quantity.Threshold];
        if (paths.Contributions(threshold, sign) is not var (terms, ofNoise, shares))
            return new Outcome { [Quantity.Threshold] = threshold };

        // The terms start as the drift's, become those of both pathways, and end as each path's influence on A/P.
        VectorMath.AddScaled(1, ofNoise, terms);
        double response = Statistics.Mean(terms);
        VectorMath.AddScaled(-response, shares, terms);
        return new Outcome
        {
            [Quantity.Threshold] = threshold,
            [Quantity.AdjointResponse] = response,
            [Quantity.AdjointError] = Math.Sqrt(Statistics.Variance(terms) / terms.Length),
            [Quantity.AdjointRiskRatio] = Math.Exp(-strength * response),
            [Quantity.Shortfall] = 1 + strength * response / Math.Log(direct[Quantity.RiskRatio]),
            // The term ½ δD : ∇∇ψ (paper, Sec. VII D).
            [Quantity.AdjointDiffusion] = Statistics.Mean(ofNoise),
        };
    }

    /// <summary>1 − h(z) δ / (ln Q(z) − ln Q(z + δ)), with h = φ/Q (paper, Sec. IV B).</summary>
    /// <param name="z">The threshold, in spreads above the factual mean.</param>
    /// <param name="shift">δ: the warming in spreads.</param>
    public static double MeanShiftShortfall(double z, double shift)
    {
        double logSurvival = Gaussian.LogSurvival(z);
        return 1
            - Math.Exp(Gaussian.LogDensity(z) - logSurvival) * shift / (logSurvival - Gaussian.LogSurvival(z + shift));
    }
}
