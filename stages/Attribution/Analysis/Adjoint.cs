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
    /// <summary>A = mean C_i, with C_i = φ(z_i) D_i / s.</summary>
    public static AdjointResponse At(TerminalLaw law, double threshold)
    {
        (double[] warmings, double[] weights) = law.Warmings;
        double logP = law.LogProbability(threshold);

        // Everything is divided by P first, so that nothing underflows however rare the event.
        double[] contributions = Array.ConvertAll(warmings, warming =>
            -Math.Exp(Gaussian.LogDensity(law.Standardise(threshold, warming)) - logP) * warming / law.ConditionalSpread
        );
        double response = VectorMath.Dot(contributions, weights);
        double variance = 0;
        for (int i = 0; i < warmings.Length; i++)
        {
            // (C_i − A)/P − A (Q_i − P)/P², whose mean is 0.
            double influence =
                contributions[i]
                - response * Math.Exp(Gaussian.LogSurvival(law.Standardise(threshold, warmings[i])) - logP);
            variance += weights[i] * influence * influence;
        }
        return new AdjointResponse(
            threshold,
            response,
            Math.Sqrt(variance / law.Paths),
            Math.Exp(-response),
            1 - response / (law.LogCounterfactual(threshold) - logP),
            MeanShiftShortfall((threshold - law.Mean) / law.Spread, law.Warming / law.Spread)
        );
    }

    /// <summary>The same for any model, event and intervention.</summary>
    /// <param name="direct">At the same threshold, for the shortfall.</param>
    public static AdjointResponse At(IPathSensitivities paths, Exceedance direct, int sign, double strength)
    {
        if (paths.Contributions(direct.Threshold, sign) is not var (terms, noise, shares))
            return AdjointResponse.Unknown(direct.Threshold);
        VectorMath.AddScaled(1, noise, terms);
        double response = Statistics.Mean(terms);
        VectorMath.AddScaled(-response, shares, terms);
        return new AdjointResponse(
            direct.Threshold,
            response,
            Math.Sqrt(Statistics.Variance(terms) / terms.Length),
            Math.Exp(-strength * response),
            1 + strength * response / Math.Log(direct.RiskRatio),
            double.NaN
        )
        {
            OfDiffusion = Statistics.Mean(noise),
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
