using Exceed.Attribution.Laws;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Analysis;

/// <summary>The first-order reading at one threshold.</summary>
/// <param name="Response">A/P = d ln P_ε / dε at ε = 0.</param>
/// <param name="StandardError">The Monte Carlo error of A/P.</param>
/// <param name="RiskRatio">exp(−ε A/P).</param>
/// <param name="Shortfall">1 − ε (A/P) / ln(P_ε/P): how much of the true change the first order misses.</param>
/// <param name="MeanShiftShortfall">The shortfall of a Gaussian with the same mean, spread and warming.</param>
internal sealed record AdjointResponse(
    double Threshold,
    double Response,
    double StandardError,
    double RiskRatio,
    double Shortfall,
    double MeanShiftShortfall
)
{
    /// <summary>
    /// The part of the response that comes through the noise's amplitude: the term ½ δD : ∇∇ψ (paper, Sec. VII D).
    /// </summary>
    public double OfDiffusion { get; init; }

    public static AdjointResponse Unknown(double threshold) =>
        new(threshold, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN) { OfDiffusion = double.NaN };
}

/// <summary>Attribution by adjoint response (paper, Secs. IV and V C).</summary>
internal static class Adjoint
{
    /// <summary>The response at each threshold of a direct counterfactual, from its factual paths alone.</summary>
    /// <param name="sign">The event's.</param>
    /// <param name="strength">The intervention's ε.</param>
    public static AdjointResponse[] Run(
        TerminalSummary terminal,
        Exceedance[] direct,
        EventPaths paths,
        int sign,
        double strength
    )
    {
        if (paths.Sensitivities is { } sensitivities)
            return Array.ConvertAll(direct, exceedance => At(sensitivities, exceedance, sign, strength));
        var law = new TerminalLaw(terminal.ReferenceMean, terminal.ConditionalSpread, paths.Warmings);
        return Array.ConvertAll(direct, exceedance => At(law, exceedance.Threshold));
    }

    /// <summary>By the paper's formulas: A = mean C_i, with C_i = φ(z_i) D_i / s.</summary>
    public static AdjointResponse At(TerminalLaw law, double threshold)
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
        return new AdjointResponse(
            threshold,
            response,
            StandardError: Math.Sqrt(variance / law.Paths),
            RiskRatio: Math.Exp(-response),
            Shortfall: 1 - response / trueChange,
            MeanShiftShortfall: MeanShiftShortfall((threshold - law.Mean) / law.Spread, law.Warming / law.Spread)
        );
    }

    /// <summary>The same for any model, event and intervention.</summary>
    /// <param name="direct">At the same threshold, for the shortfall.</param>
    public static AdjointResponse At(IPathSensitivities paths, Exceedance direct, int sign, double strength)
    {
        if (paths.Contributions(direct.Threshold, sign) is not var (terms, ofNoise, shares))
            return AdjointResponse.Unknown(direct.Threshold);

        // The terms start as the drift's, become those of both pathways, and end as each path's influence on A/P.
        VectorMath.AddScaled(1, ofNoise, terms);
        double response = Statistics.Mean(terms);
        VectorMath.AddScaled(-response, shares, terms);
        return new AdjointResponse(
            direct.Threshold,
            response,
            StandardError: Math.Sqrt(Statistics.Variance(terms) / terms.Length),
            RiskRatio: Math.Exp(-strength * response),
            Shortfall: 1 + strength * response / Math.Log(direct.RiskRatio),
            MeanShiftShortfall: double.NaN
        )
        {
            OfDiffusion = Statistics.Mean(ofNoise),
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
