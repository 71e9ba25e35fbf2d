using System.Runtime.CompilerServices;
using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// The target's steps with a driver frozen at its reference, which needs no additive drift (paper, Sec. VII E).
/// </summary>
internal static class Freezing
{
    /// <summary>The whole of the scenario's intervention, whatever its strength.</summary>
    /// <param name="noise">For an ensemble mean.</param>
    public static TargetSteps Of(
        Model model,
        Scenario scenario,
        EnsembleSet set,
        NoiseLaw noise,
        ParallelOptions threads
    )
    {
        (int driver, ReferenceKind kind, double value, _) = scenario.Intervention;
        if (kind == ReferenceKind.EnsembleMean)
            return set.Steps.FrozenAt(SourceEnsemble(set, noise, threads));
        double[] path =
            kind == ReferenceKind.Fixed
                ? Array.ConvertAll(scenario.Reference, _ => value)
                : scenario.Normals.Variables[driver];
        if (Array.FindIndex(path[..^1], double.IsNaN) is int row and >= 0)
        {
            throw new AttributionException(
                $"The baseline has no value of {scenario.Normals.Names[driver]} at "
                    + $"{scenario.Normals.Times[row]:HH:mm 'on' d MMMM}, so it has no climatology there. "
                    + "Add baseline years, or give counterfactual.reference a number."
            );
        }
        return Along(model, scenario.Window, set.Steps, driver, path);
    }

    public static TargetSteps Along(Model model, Window window, TargetSteps factual, int driver, double[] path) =>
        driver == Record.SourceIndex ? factual.FrozenAt(path) : TargetSteps.Of(model.Target, window.With(driver, path));

    // At each step, the factual sources' share and mean on each straight piece. Those give the exact mean of any
    // function of these knots.
    private static SourceNode[][] SourceEnsemble(EnsembleSet set, NoiseLaw noise, ParallelOptions threads)
    {
        // A fixed number of parts, added in order, so that the sums do not depend on the threads.
        const int Parts = 8;
        TentBasis basis = set.Steps.Basis;
        int steps = set.Steps.Steps;
        int paths = set.Zetas.Length;
        int pieces = basis.Knots + 1;
        double[][] parts = Array.ConvertAll(new int[Parts], _ => new double[2 * steps * pieces]);
        threads.For(
            Parts,
            () => new BlockBuffers(steps),
            (part, buffers) =>
            {
                for (int block = part; block < NoiseBlock.BlocksFor(paths); block += Parts)
                {
                    threads.CancellationToken.ThrowIfCancellationRequested();
                    buffers.Noise.Draw(noise, block);
                    set.RunFactual(buffers.Noise.Coloured, buffers);
                    for (int k = 0; k < steps; k++)
                    {
                        Tally(
                            buffers.Factual.Source.Slice(k * NoiseBlock.Paths, NoiseBlock.PathsIn(block, paths)),
                            parts[part].AsSpan(2 * k * pieces, 2 * pieces)
                        );
                    }
                }
            }
        );
        foreach (double[] part in parts[1..])
            VectorMath.AddScaled(1, part, parts[0]);
        return
        [
            .. parts[0]
                .Chunk(2 * pieces)
                .Select(step =>
                    step.Chunk(2)
                        .Where(piece => piece[0] > 0)
                        .Select(piece => new SourceNode(basis.FromKnots(piece[1] / piece[0]), piece[0] / paths))
                        .ToArray()
                ),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tally(ReadOnlySpan<float> places, Span<double> countsAndSums)
    {
        foreach (float place in places)
        {
            int at = 2 * Math.Clamp((int)place, 0, countsAndSums.Length / 2 - 1);
            countsAndSums[at]++;
            countsAndSums[at + 1] += place;
        }
    }
}
