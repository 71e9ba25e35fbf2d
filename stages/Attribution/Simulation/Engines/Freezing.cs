using System.Runtime.CompilerServices;
using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>The target's steps with a driver wholly at its reference.</summary>
/// <param name="MediatorsHeld">The same with every other control as observed. Null where that is no different.</param>
internal sealed record Frozen(TargetSteps Steps, TargetSteps? MediatorsHeld = null);

/// <summary>Freezes a driver at its reference, which needs no additive drift (paper, Sec. VII E).</summary>
internal static class Freezing
{
    /// <summary>The whole of the scenario's intervention, whatever its strength.</summary>
    /// <param name="noise">For an ensemble mean.</param>
    public static Frozen Of(Model model, Scenario scenario, EnsembleSet set, NoiseLaw noise, ParallelOptions threads)
    {
        Intervention intervention = scenario.Intervention;
        if (intervention.Reference == ReferenceKind.EnsembleMean)
            return OfSource(model, scenario.Window, set.FactualSteps, SourceEnsemble(set, noise, threads));

        int driver = intervention.Driver;
        double[] path =
            intervention.Reference == ReferenceKind.Fixed
                ? Array.ConvertAll(scenario.Reference, _ => intervention.Value)
                : scenario.Normals.Variables[driver];
        int gap = Array.FindIndex(path[..^1], double.IsNaN);
        if (gap >= 0)
        {
            throw new AttributionException(
                $"The baseline has no value of {scenario.Normals.Names[driver]} at "
                    + $"{scenario.Normals.Times[gap]:HH:mm 'on' d MMMM}, so it has no climatology there. "
                    + "Add baseline years, or give counterfactual.reference a number."
            );
        }
        return driver == Record.SourceIndex
            ? OfSource(model, scenario.Window, set.FactualSteps, SourceNode.Along(path))
            : new Frozen(TargetSteps.Of(model.Target, scenario.Window.With(driver, path)));
    }

    /// <summary>
    /// One driver at its climatology, for its share of the anomaly. A mediator keeps the part that the source caused,
    /// which is in the source's share.
    /// </summary>
    public static TargetSteps AtClimatology(Model model, Scenario scenario, TargetSteps factual, int driver)
    {
        SourceNode[][] normalSource = SourceNode.Along(scenario.Reference);
        if (driver == Record.SourceIndex)
            return OfSource(model, scenario.Window, factual, normalSource).Steps;

        double[] path = [.. scenario.Normals.Variables[driver]];
        if (Array.Find(model.Mediators, mediator => mediator.Control == driver) is { } own)
            VectorMath.AddScaled(1, Mediation.Caused(model, own, scenario.Window, normalSource), path);
        return TargetSteps.Of(model.Target, scenario.Window.With(driver, path));
    }

    private static Frozen OfSource(Model model, Window window, TargetSteps factual, SourceNode[][] reference)
    {
        TargetSteps held = factual.FrozenAt(reference);
        if (model.Mediators.Length == 0)
            return new Frozen(held);
        var moved = TargetSteps.Of(model.Target, Mediation.Without(model, window, reference));
        return new Frozen(moved.FrozenAt(reference), held);
    }

    // At each step, the factual sources' share and mean on each straight piece. Those give the exact mean of any
    // function of these knots.
    private static SourceNode[][] SourceEnsemble(EnsembleSet set, NoiseLaw noise, ParallelOptions threads)
    {
        // A fixed number of parts, added in order, so that the sums do not depend on the threads.
        const int Parts = 8;
        TentBasis basis = set.FactualSteps.Basis;
        int steps = set.FactualSteps.Steps;
        int paths = set.Zetas.Length;
        int pieces = basis.Knots + 1;

        // For each step and piece: how many sources are on it, and their sum.
        int stride = 2 * pieces;
        double[][] parts = Array.ConvertAll(new int[Parts], _ => new double[steps * stride]);
        void TallyPart(int part, BlockBuffers buffers)
        {
            for (int block = part; block < NoiseBlock.BlocksFor(paths); block += Parts)
            {
                threads.CancellationToken.ThrowIfCancellationRequested();
                buffers.Noise.Draw(noise, block);
                set.RunFactual(buffers.Noise.Coloured, buffers);
                int count = NoiseBlock.PathsIn(block, paths);
                for (int k = 0; k < steps; k++)
                {
                    Tally(
                        basis,
                        buffers.Factual.Source.Slice(k * NoiseBlock.Paths, count),
                        parts[part].AsSpan(k * stride, stride)
                    );
                }
            }
        }

        threads.For(Parts, () => new BlockBuffers(steps), TallyPart);
        double[] total = parts[0];
        foreach (double[] part in parts[1..])
            VectorMath.AddScaled(1, part, total);
        return [.. total.Chunk(stride).Select(step => NodesOf(step, basis, paths))];
    }

    private static SourceNode[] NodesOf(double[] countsAndSums, TentBasis basis, int paths)
    {
        List<SourceNode> nodes = [];
        for (int at = 0; at < countsAndSums.Length; at += 2)
        {
            double count = countsAndSums[at];
            if (count > 0)
                nodes.Add(new SourceNode(basis.ValueAt(countsAndSums[at + 1] / count - 1), count / paths));
        }
        return [.. nodes];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tally(TentBasis basis, ReadOnlySpan<float> sources, Span<double> countsAndSums)
    {
        foreach (float source in sources)
        {
            double place = basis.Warped(source);
            int at = 2 * Math.Clamp((int)place, 0, countsAndSums.Length / 2 - 1);
            countsAndSums[at]++;
            countsAndSums[at + 1] += place;
        }
    }
}
