using Exceed.Attribution.Noise;
using MathNet.Numerics.Distributions;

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
    /// <summary>Each replicate's weights.</summary>
    public static double[][] Of(BootstrapPlan plan, int[] years)
    {
        IEnumerable<int> replicates = Enumerable.Range(0, plan.Replicates);
        if (!plan.IsBalanced)
            return [.. replicates.Select(replicate => Draw(plan.Weighting, years.Length, plan.Seed, replicate))];

        double[][] byYear = Array.ConvertAll(years, year => Balanced(plan.Weighting, year, plan.Replicates));
        return [.. replicates.Select(replicate => Scaled(Array.ConvertAll(byYear, weights => weights[replicate])))];
    }

    /// <summary>The paper's way: one replicate's weights, which add up to the number of seasons.</summary>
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
        return Scaled(Array.ConvertAll(uniforms, uniform => -Math.Log(uniform)));
    }

    // One year's weight in each replicate: evenly spaced quantiles of its law, in an order that only the year decides. So
    // every season counts alike over the replicates, no seed moves a range, and studies of one record weigh it alike.
    private static double[] Balanced(Weighting weighting, int year, int replicates)
    {
        double QuantileAt(int rank)
        {
            double share = (rank + 0.5) / replicates;
            return weighting == Weighting.Dirichlet ? -Math.Log(share) : TimesDrawn(share);
        }

        double[] weights = [.. Enumerable.Range(0, replicates).Select(QuantileAt)];
        Array.Sort(new RandomStream(Seed: 0, Purpose.BootstrapWeights, year).Uniforms(replicates), weights);
        return weights;
    }

    // A quantile of Poisson's law with mean 1, which is how often drawing with replacement picks one of many seasons.
    private static int TimesDrawn(double share) =>
        Enumerable.Range(0, int.MaxValue).First(times => Poisson.CDF(1, times) >= share);

    // A replicate that drew no season at all takes each once.
    private static double[] Scaled(double[] weights)
    {
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => total > 0 ? weight * weights.Length / total : 1);
    }
}
