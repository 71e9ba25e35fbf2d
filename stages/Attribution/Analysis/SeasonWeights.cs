using Exceed.Attribution.Noise;

namespace Exceed.Attribution.Analysis;

internal enum Weighting
{
    /// <summary>The paper's: as many seasons as the baseline has, drawn with replacement.</summary>
    Resample,

    /// <summary>A flat Dirichlet law, under which no season vanishes.</summary>
    Dirichlet,
}

internal static class SeasonWeights
{
    /// <summary>One replicate's weights, which add up to the number of seasons.</summary>
    public static double[] Draw(Weighting weighting, int seasons, long seed, int replicate)
    {
        double[] uniforms = new RandomStream(seed, Purpose.BootstrapWeights, replicate).Uniforms(seasons);
        double[] weights = new double[seasons];
        if (weighting == Weighting.Resample)
        {
            foreach (double uniform in uniforms)
                weights[(int)(uniform * seasons)]++;
            return weights;
        }
        double total = 0;
        for (int i = 0; i < seasons; i++)
        {
            weights[i] = -Math.Log(uniforms[i]);
            total += weights[i];
        }
        return Array.ConvertAll(weights, weight => weight * seasons / total);
    }
}
