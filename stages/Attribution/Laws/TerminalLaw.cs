using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Laws;

/// <summary>
/// The law of Y(t₁): a mixture of Gaussians N(M_i, s²), one for each source path (paper, Sec. V B). A path is known by
/// its warming −D_i, since M_i + D_i is the same for all.
/// </summary>
internal sealed class TerminalLaw : IEventLaw
{
    public TerminalLaw(double referenceMean, double conditionalSpread, ReadOnlySpan<float> warmings)
    {
        ReferenceMean = referenceMean;
        ConditionalSpread = conditionalSpread;
        Paths = warmings.Length;
        Warmings = PathQuadrature.Of(warmings, conditionalSpread);
        Warming = VectorMath.Dot(Warmings.Nodes, Warmings.Weights);
        double variance = conditionalSpread * conditionalSpread;
        for (int i = 0; i < Warmings.Nodes.Length; i++)
            variance += Warmings.Weights[i] * (Warmings.Nodes[i] - Warming) * (Warmings.Nodes[i] - Warming);
        Spread = Math.Sqrt(variance);
    }

    /// <summary>M_i + D_i: the mean with the source's forcing at its reference.</summary>
    public double ReferenceMean { get; }

    /// <summary>s.</summary>
    public double ConditionalSpread { get; }

    public int Paths { get; }

    public PathQuadrature Warmings { get; }

    /// <summary>−mean D.</summary>
    public double Warming { get; }

    /// <summary>mean M.</summary>
    public double Mean => ReferenceMean + Warming;

    /// <summary>√(Var M + s²).</summary>
    public double Spread { get; }

    public bool IsFinite => double.IsFinite(Mean) && double.IsFinite(Spread);

    /// <summary>z_i = (u − M_i)/s, for a path of the given warming.</summary>
    public double Standardise(double threshold, double warming) =>
        (threshold - ReferenceMean - warming) / ConditionalSpread;

    /// <summary>ln P_ε = ln mean Q(z_i − ε D_i / s). A strength ε of 0 is the factual world.</summary>
    public double LogProbability(double threshold, double strength = 0) => LogBeyond(threshold, +1, strength);

    public double LogBeyond(double threshold, int sign) => LogBeyond(threshold, sign, strength: 0);

    private double LogBeyond(double threshold, int sign, double strength)
    {
        (double[] nodes, double[] weights) = Warmings;

        // Sum the smaller side, so that a probability near 1 keeps its digits too.
        int side = Standardise(threshold, (1 - strength) * Warming) < 0 ? -1 : 1;
        double sum = 0;
        for (int i = 0; i < nodes.Length; i++)
            sum += weights[i] * Gaussian.Survival(side * Standardise(threshold, (1 - strength) * nodes[i]));
        if (side != sign)
            return Gaussian.LogOneMinus(sum);
        if (sum > 1e-200)
            return Math.Log(sum);

        double[] logs = Array.ConvertAll(nodes, node =>
            Gaussian.LogSurvival(sign * Standardise(threshold, (1 - strength) * node))
        );
        double largest = logs.Max();
        return largest + Math.Log(VectorMath.Dot(Array.ConvertAll(logs, log => Math.Exp(log - largest)), weights));
    }

    /// <summary>This law, and the Gaussian that the target follows with the source at its reference.</summary>
    public LawPair WithCounterfactual() => new(this, new TerminalLaw(ReferenceMean, ConditionalSpread, [0]), Sign: +1);

    /// <summary>ln P_1, which needs no sampling.</summary>
    public double LogCounterfactual(double threshold) => Gaussian.LogSurvival(Standardise(threshold, 0));

    /// <summary>P / P_1: the direct counterfactual.</summary>
    public double RiskRatio(double threshold) => Math.Exp(LogProbability(threshold) - LogCounterfactual(threshold));
}
