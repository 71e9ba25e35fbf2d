using System.Runtime.CompilerServices;
using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Flux;

/// <summary>
/// The source's current through each threshold at one time, per day, and the Liang flow then, in nats per day.
/// </summary>
internal sealed record FluxStep(DateTime Time, double LiangFlow, double[] MeanForcing, double[] ConditionalExcess);

/// <summary>
/// The flux diagnostic of a fitted model along an event's window. A fitted component is defined only up to a constant,
/// so the source's forcing is measured from its value along the reference. Neither the excess nor the flow depends on
/// that.
/// </summary>
internal static class SiteFlux
{
    // The states of all steps are held at once.
    private const int MostStates = 20_000_000;

    /// <returns>
    /// The steps after t₀ and before t₁: at t₀ the target has no density yet. None where the paper's formulas do not
    /// hold.
    /// </returns>
    public static FluxStep[] Along(Model model, Scenario scenario, int paths, long seed, ParallelOptions threads)
    {
        if (!scenario.HasFormula(model))
            return [];
        Dynamics dynamics = scenario.Under(model);
        int steps = scenario.Window.Steps;
        if ((long)paths * steps > MostStates)
        {
            throw new AttributionException(
                $"flux.paths ({paths:N0}) over {steps:N0} steps is more than fits in memory. "
                    + $"Lower it to {MostStates / steps:N0} or less."
            );
        }
        (float[][] sources, float[][] kicks) = Simulate(
            AdditiveTables.Of(dynamics, scenario.Reference),
            scenario.NoiseOf(model, new RandomStream(seed, Purpose.Flux)),
            paths,
            threads
        );

        // On each path Y is a mean, which its source has made, plus its own noise. The loadings are that noise's on
        // each step's white noise.
        double[] means = new double[paths];
        double[] noises = new double[paths];
        double[] forcings = new double[paths];
        double[] loadings = new double[steps];
        Array.Fill(means, scenario.Window.Rows.Target[0]);
        var laws = new SourceMixture[steps];
        for (int k = 0; k < steps; k++)
        {
            threads.CancellationToken.ThrowIfCancellationRequested();
            double atReference = dynamics.Target.Forcing(k, scenario.Reference[k]);
            double perDay = scenario.Window.Rows.StepsPerDay;
            Forcings(dynamics.Target, k, sources[k], atReference, perDay, forcings);
            if (k > 0)
                laws[k] = Mixture(means, forcings, noises, VectorMath.Dot(loadings, loadings));
            Advance(means, dynamics.Target.Persistence[k], atReference, forcings, 1 / perDay);
            Kick(noises, dynamics.Target.Persistence[k], dynamics.Target.Noise[k], kicks[k]);
            for (int l = 0; l <= k; l++)
            {
                loadings[l] =
                    dynamics.Target.Persistence[k] * loadings[l]
                    + dynamics.Target.Noise[k] * model.Correlation.Root(k, l);
            }
        }

        var flux = new FluxStep[steps - 1];
        threads.For(flux.Length, i =>
        {
            Current[] currents = Array.ConvertAll(scenario.Thresholds, threshold =>
                Current.At(laws[i + 1], threshold, 0, 0)
            );
            flux[i] = new FluxStep(
                scenario.Window.Rows.Times[i + 1],
                InformationFlow.Liang(laws[i + 1]),
                Array.ConvertAll(currents, current => current.MeanForcing),
                Array.ConvertAll(currents, current => current.ConditionalExcess)
            );
        });
        return flux;
    }

    // Heat dries the soil, so a path's mean and forcing both follow its noise a little. The excess and the flow are
    // covariances and feel that at first order, so the part that follows the noise is regressed out and put back
    // exactly.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SourceMixture Mixture(double[] means, double[] forcings, double[] noises, double noiseVariance)
    {
        double centre = Statistics.Mean(noises);
        double squares = noises.Length * Statistics.Variance(noises);
        double[] centred = new double[noises.Length];
        double[] ownMeans = [.. means];
        double[] ownForcings = [.. forcings];
        for (int i = 0; i < centred.Length; i++)
            centred[i] = noises[i] - centre;
        double meanSlope = VectorMath.Dot(centred, means) / squares;
        double forcingSlope = VectorMath.Dot(centred, forcings) / squares;
        VectorMath.AddScaled(-meanSlope, centred, ownMeans);
        VectorMath.AddScaled(-forcingSlope, centred, ownForcings);
        return new SourceMixture(ownMeans, ownForcings, Math.Abs(1 + meanSlope) * Math.Sqrt(noiseVariance))
        {
            Feedback = forcingSlope / (1 + meanSlope),
        };
    }

    // By step and path: the source in its knots, as the kernel keeps it, and the target's coloured noise.
    private static (float[][] Sources, float[][] Kicks) Simulate(
        AdditiveTables tables,
        NoiseLaw law,
        int paths,
        ParallelOptions threads
    )
    {
        float[][] sources = Array.ConvertAll(new int[tables.Steps], _ => new float[paths]);
        float[][] kicks = Array.ConvertAll(sources, _ => new float[paths]);
        threads.For(
            NoiseBlock.BlocksFor(paths),
            () => Tuple.Create(new NoiseBlock(tables.Steps), new AdditiveKernel()),
            (block, scratch) =>
            {
                (NoiseBlock noise, AdditiveKernel state) = scratch;
                noise.Draw(law, block);
                state.Start(tables);
                for (int k = 0; k < tables.Steps; k++)
                {
                    state
                        .Source[..NoiseBlock.PathsIn(block, paths)]
                        .CopyTo(sources[k].AsSpan(block * NoiseBlock.Paths));
                    noise
                        .Coloured.Slice(k * NoiseBlock.Paths, NoiseBlock.PathsIn(block, paths))
                        .CopyTo(kicks[k].AsSpan(block * NoiseBlock.Paths));
                    state.Advance(tables, k, k + 1, noise.Coloured, noise.Source);
                }
            }
        );
        return (sources, kicks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forcings(
        Drift target,
        int k,
        float[] sources,
        double atReference,
        double perDay,
        double[] destination
    )
    {
        TentBasis inKnots = new(1, target.Basis.Knots, target.Basis.Knots, target.Basis.Tail);
        ReadOnlySpan<double> knotValues = target.KnotValues(k);
        double offset = target.Prescribed(k) - atReference;
        for (int i = 0; i < sources.Length; i++)
            destination[i] = (inKnots.Evaluate(knotValues, sources[i]) + offset) * perDay;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Kick(double[] noises, double persistence, double scale, float[] kicks)
    {
        for (int i = 0; i < noises.Length; i++)
            noises[i] = persistence * noises[i] + scale * kicks[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Advance(double[] means, double persistence, double push, double[] forcings, double step)
    {
        for (int i = 0; i < means.Length; i++)
            means[i] = persistence * means[i] + push + step * forcings[i];
    }
}
