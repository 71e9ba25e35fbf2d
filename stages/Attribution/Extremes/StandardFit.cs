using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Exceed.Attribution.Extremes;

/// <summary>The field's estimator: maximum likelihood, with ranges from redrawing whole seasons.</summary>
internal static class StandardFit
{
    public const int Replicates = 1000;

    // In the log-likelihood. A replicate need only be placed among the others.
    private const double Tolerance = 1e-12;
    private const double ToleranceOfReplicate = 1e-5;

    private const int MostEvaluations = 3000;

    public static PlausibleLaws Of(double[] values, double[] climates, ParallelOptions threads)
    {
        Gev Replicate(int number)
        {
            int[] drawn = Draw(climates, number);
            var likelihood = new GevLikelihood(
                Array.ConvertAll(drawn, i => values[i]),
                Array.ConvertAll(drawn, i => climates[i])
            );
            return Maximise(likelihood, ToleranceOfReplicate, starts: 1);
        }

        var laws = new Gev[Replicates];
        threads.For(Replicates, number => laws[number] = Replicate(number));
        return new PlausibleLaws(laws, [.. Enumerable.Repeat(1.0, Replicates)], Best(values, climates));
    }

    // A simplex can stall, so it is started again from where it ends.
    public static Gev Best(double[] values, double[] climates) =>
        Maximise(new GevLikelihood(values, climates), Tolerance, starts: 2);

    // No seed of a user's moves a range. Three climates are the fewest that leave a line any scatter.
    private static int[] Draw(double[] climates, int number)
    {
        int[] Attempt(int attempt) =>
            Array.ConvertAll(
                new RandomStream(attempt, Purpose.BootstrapWeights, number).Uniforms(climates.Length),
                uniform => (int)(uniform * climates.Length)
            );

        return Enumerable
            .Range(0, int.MaxValue)
            .Select(Attempt)
            .First(drawn => drawn.DistinctBy(i => climates[i]).Skip(2).Any());
    }

    private static Gev Maximise(GevLikelihood likelihood, double tolerance, int starts)
    {
        (Vector<double> best, Vector<double> errors) = likelihood.Guess();
        double highest = likelihood.At(best).Log;
        double Loss(Vector<double> point)
        {
            double log = likelihood.At(point).Log;
            if (log > highest)
                (best, highest) = (point.Clone(), log);

            // The simplex compares its losses, and so needs finite ones.
            return Math.Min(-log, 1e100);
        }

        for (int start = 0; start < starts; start++)
        {
            try
            {
                NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Loss), best, errors, tolerance, MostEvaluations);
            }
            catch (MaximumIterationsException)
            {
                // It is creeping along the edge at ξ = −1, and its best point stands.
            }
        }
        return likelihood.LawAt(best, rate: likelihood.Seasons / likelihood.At(best).Exposure);
    }
}
