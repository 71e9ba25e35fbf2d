using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Questions;

/// <summary>
/// Both worlds' probabilities at one threshold, each as the z for which Q(z) is that probability. An error in a world's
/// mean moves its score alike wherever the threshold lies, which is not true of the risk ratio or of its logarithm.
/// </summary>
internal readonly record struct NormalScores(double Factual, double Counterfactual)
{
    // Below this an event is as good as certain, and the differences between scores say nothing of the ratio.
    private const double Lowest = -3;

    public static NormalScores Of(double logFactual, double riskRatio) =>
        new(ScoreOf(logFactual), ScoreOf(logFactual - Math.Log(riskRatio)));

    public double LogRatio => Gaussian.LogSurvival(Factual) - Gaussian.LogSurvival(Counterfactual);

    private static double ScoreOf(double logProbability) =>
        logProbability >= Gaussian.LogSurvival(Lowest) ? Lowest : Gaussian.InverseLogSurvival(logProbability);
}
