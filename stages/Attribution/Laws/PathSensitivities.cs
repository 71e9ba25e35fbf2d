using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Laws;

/// <summary>How each factual path answers to ε, through the drift and through the noise's amplitude.</summary>
internal interface IPathSensitivities
{
    /// <summary>
    /// Each path's terms in the means that give A/P, by pathway, and P/P. Null if too few paths are in the event.
    /// </summary>
    (double[] Drift, double[] Noise, double[] Shares)? Contributions(double threshold, int sign);
}

/// <summary>The factual lines, and the same with the drift or the amplitude moved by a small ε.</summary>
internal sealed record PerturbedLines(LineLaw Factual, LineLaw ByDrift, LineLaw ByNoise) : IPathSensitivities
{
    /// <summary>Small against the curvature in ε, and large against rounding.</summary>
    public const float Epsilon = 1f / 256;

    // A path with the margin z has the probability Φ(z), which changes by φ(z) δz.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Drift, double[] Noise, double[] Shares)? Contributions(double threshold, int sign)
    {
        double logP = Factual.LogBeyond(threshold, sign);
        float[] margins = Factual.Margins(threshold);
        float[] byDrift = ByDrift.Margins(threshold);
        float[] byNoise = ByNoise.Margins(threshold);
        double[] drift = new double[margins.Length];
        double[] noise = new double[margins.Length];
        double[] shares = new double[margins.Length];
        for (int i = 0; i < margins.Length; i++)
        {
            double density = sign * Math.Exp(Gaussian.LogDensity(margins[i]) - logP) / Epsilon;
            drift[i] = density * (byDrift[i] - margins[i]);
            noise[i] = density * (byNoise[i] - margins[i]);
            shares[i] = Math.Exp(Gaussian.LogSurvival(-sign * margins[i]) - logP);
        }
        return (drift, noise, shares);
    }
}

/// <summary>Counted paths, with their likelihood-ratio weights.</summary>
/// <param name="Values">The statistic, under the joint condition.</param>
internal sealed record WeightedPaths(float[] Values, float[] ByDrift, float[] ByNoise) : IPathSensitivities
{
    // The weights have mean 0, so taking their sample mean from them removes noise and adds no bias.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Drift, double[] Noise, double[] Shares)? Contributions(double threshold, int sign)
    {
        double[] shares = Array.ConvertAll(Values, value => sign * value > sign * (float)threshold ? 1.0 : 0);
        double[] drift = new double[shares.Length];
        double[] noise = new double[shares.Length];
        double count = shares.Sum();
        if (count < CountedLaw.Enough)
            return null;
        for (int i = 0; i < shares.Length; i++)
        {
            shares[i] *= shares.Length / count;
            drift[i] = (shares[i] - 1) * ByDrift[i];
            noise[i] = (shares[i] - 1) * ByNoise[i];
        }
        return (drift, noise, shares);
    }
}
