using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Analysis;

/// <summary>The first-order reading at one threshold.</summary>
/// <param name="Response">A/P = d ln P_ε / dε at ε = 0.</param>
/// <param name="StandardError">The Monte Carlo error of A/P.</param>
/// <param name="RiskRatio">exp(−A/P).</param>
/// <param name="Shortfall">1 − (A/P) / ln(P_1/P): how much of the true change the first order misses.</param>
/// <param name="MeanShiftShortfall">The shortfall of a Gaussian with the same mean, spread and warming.</param>
internal sealed record AdjointResponse(double Threshold, double Response, double StandardError, double RiskRatio, double Shortfall, double MeanShiftShortfall);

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
            -Math.Exp(Gaussian.LogDensity(law.Standardise(threshold, warming)) - logP) * warming / law.ConditionalSpread);
        double response = VectorMath.Dot(contributions, weights), variance = 0;
        for (int i = 0; i < warmings.Length; i++)
        {
            // (C_i − A)/P − A (Q_i − P)/P², whose mean is 0.
            double influence = contributions[i] - response * Math.Exp(Gaussian.LogSurvival(law.Standardise(threshold, warmings[i])) - logP);
            variance += weights[i] * influence * influence;
        }
        return new AdjointResponse(
            threshold, response, Math.Sqrt(variance / law.Paths), Math.Exp(-response), 1 - response / (law.LogCounterfactual(threshold) - logP),
            MeanShiftShortfall((threshold - law.Mean) / law.Spread, law.Warming / law.Spread));
    }

    /// <summary>1 − h(z) δ / (ln Q(z) − ln Q(z + δ)), with h = φ/Q (paper, Sec. IV B).</summary>
    /// <param name="z">The threshold, in spreads above the factual mean.</param>
    /// <param name="shift">δ: the warming in spreads.</param>
    public static double MeanShiftShortfall(double z, double shift)
    {
        double logSurvival = Gaussian.LogSurvival(z);
        return 1 - Math.Exp(Gaussian.LogDensity(z) - logSurvival) * shift / (logSurvival - Gaussian.LogSurvival(z + shift));
    }
}
