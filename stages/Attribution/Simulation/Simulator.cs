using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation.Engines;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation;

/// <summary>
/// The one entrance to simulation. Behind it are two engines, which give the same answers where both apply. The
/// additive one is several times faster, and serves where the paper's formulas hold. The general one serves any model,
/// event and intervention.
/// </summary>
internal static class Simulator
{
    /// <summary>The factual and the counterfactual ensemble, with every check, all on the same noise.</summary>
    public static Counterfactual Attribute(
        FittedModels fit,
        Scenario scenario,
        int paths,
        RandomStream stream,
        ParallelOptions threads,
        Shortcuts? shortcuts = null
    )
    {
        NoiseLaw noise = scenario.NoiseOf(fit.Model, stream) with { Kept = shortcuts?.Noise };
        return scenario.HasFormula(fit.Model)
            ? AdditiveCounterfactual.Run(fit, scenario, paths, noise, threads)
            : GeneralCounterfactual.Run(
                fit,
                scenario,
                scenario.PathsFor(paths),
                noise,
                threads,
                withBreakdown: shortcuts is null
            );
    }

    /// <summary>The two ensembles alone. Null if their paths overflowed.</summary>
    public static Outcome? Outcome(
        Model model,
        Scenario scenario,
        int paths,
        RandomStream stream,
        ParallelOptions threads
    )
    {
        ReplicateBatch batch = NewBatch(model, scenario, paths, stream, mostReplicates: 1, threads);
        batch.Set(0, model);
        batch.Simulate([0]);
        return batch.ResultOf(0);
    }

    /// <summary>
    /// How far the replayed counterfactual's statistic scatters, if it shares as little of the observed noise as
    /// <see cref="Euler.TargetSteps.WithNoiseApartFrom"/> allows. The observed source must have no gap.
    /// </summary>
    public static double UnsharedSpread(
        Model model,
        Scenario scenario,
        int paths,
        RandomStream stream,
        ParallelOptions threads
    )
    {
        NoiseLaw noise = scenario.NoiseOf(model, stream);
        var pair = new EnsemblePair(model, scenario, paths, noise, threads);
        EnsembleSet set = pair.Ensembles;
        Ensemble unshared = set.Add(
            pair.CounterfactualSteps.WithNoiseApartFrom(set.FactualSteps),
            SourcePath.Observed,
            counted: true
        );
        Blocks.Run(scenario, paths, noise, threads, _ =>
            (block, buffers) => set.Run(block, buffers.Noise.Coloured, buffers)
        );
        return unshared.Law().Spread;
    }

    /// <summary>The same scatter of the target itself at each row, which has a formula. NaN from a gap on.</summary>
    public static double[] UnsharedSpreadByStep(
        Model model,
        Scenario scenario,
        int paths,
        RandomStream stream,
        ParallelOptions threads
    )
    {
        var pair = new EnsemblePair(model, scenario, paths, scenario.NoiseOf(model, stream), threads);
        return pair
            .CounterfactualSteps.WithNoiseApartFrom(pair.Ensembles.FactualSteps)
            .SpreadAlong(scenario.Window.Rows.Source, model.Correlation);
    }

    /// <summary>
    /// Room to attribute with several refits of a model at once: as many as suit memory, up to a number.
    /// </summary>
    public static ReplicateBatch NewBatch(
        Model model,
        Scenario scenario,
        int paths,
        RandomStream stream,
        int mostReplicates,
        ParallelOptions threads
    )
    {
        NoiseLaw noise = scenario.NoiseOf(model, stream);
        paths = scenario.PathsFor(paths);
        int steps = scenario.Window.Steps;
        int knots = model.Target.Components[0].Basis.Knots;
        bool additive = scenario.HasFormula(model);
        long floats = additive
            ? AdditiveReplicate.Floats(steps, knots, paths)
            : GeneralReplicate.Floats(steps, knots, paths);

        // A general replicate's tables are made anew for each model, so the last batch's may still await collection.
        long room = additive ? ReplicateBatch.MostFloats : ReplicateBatch.MostFloats / 2;
        var members = new IReplicateEnsembles[Math.Clamp(room / floats, 1, mostReplicates)];
        for (int i = 0; i < members.Length; i++)
        {
            members[i] = additive
                ? new AdditiveReplicate(scenario, knots, paths)
                : new GeneralReplicate(paths, noise, threads.CancellationToken);
        }
        return new ReplicateBatch(members, noise, scenario, paths, threads);
    }

    /// <summary>
    /// The factual ensembles of a full model and of its plain twin, on the same white noise. Only the full model's
    /// noise is coloured.
    /// </summary>
    public static (Prediction Full, Prediction Plain) Predict(
        Model full,
        Model plain,
        Scenario scenario,
        NoiseLaw noise,
        PredictionBuffers buffers,
        CancellationToken cancellation
    )
    {
        IFactualEnsemble Prepare(Model model, AdditiveEnsemble reusable) =>
            scenario.HasFormula(model)
                ? reusable.Set(model, scenario)
                : new GeneralFactual(model, scenario, buffers.Paths);

        IFactualEnsemble ofFull = Prepare(full, buffers.OfFull);
        IFactualEnsemble ofPlain = Prepare(plain, buffers.OfPlain);
        BlockBuffers scratch = buffers.Block;
        float observedEnd = full.Target.Components[0].Basis.InKnots(scenario.Window.Rows.Source[^1]);
        int fullBelow = 0;
        int plainBelow = 0;
        for (int block = 0; block < NoiseBlock.BlocksFor(buffers.Paths); block++)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = NoiseBlock.PathsIn(block, buffers.Paths);
            scratch.Noise.Draw(noise, block);
            fullBelow += PathTally.Below(ofFull.Run(block, scratch.Noise.Coloured, scratch)[..count], observedEnd);
            plainBelow += PathTally.Below(ofPlain.Run(block, scratch.Noise.White, scratch)[..count], observedEnd);
        }
        return (
            new Prediction(ofFull.Law(), (double)fullBelow / buffers.Paths),
            new Prediction(ofPlain.Law(), (double)plainBelow / buffers.Paths)
        );
    }

    /// <summary>The factual ensemble of an outlook, on the calling thread.</summary>
    public static Prediction PredictOutlook(
        Model model,
        Scenario outlook,
        int paths,
        NoiseLaw noise,
        CancellationToken cancellation
    )
    {
        paths = outlook.PathsFor(paths);
        var memory = new ReusedArrays<float>(paths);
        var oneThread = new ParallelOptions { MaxDegreeOfParallelism = 1, CancellationToken = cancellation };
        float observedEnd = model.Target.Components[0].Basis.InKnots(outlook.Window.Rows.Source[^1]);
        GeneralFactual? latest = null;
        int below = 0;
        BlockRun Under(int circulation)
        {
            latest = new GeneralFactual(model, outlook.WithCirculation(circulation, model), paths, memory.Again());
            return (block, buffers) =>
                below += PathTally.Below(latest.Run(block, buffers.Noise.Coloured, buffers), observedEnd);
        }

        if (noise.IsStratified && paths == outlook.Circulations * NoiseBlock.Paths)
            Blocks.RunOnOneBlock(outlook, noise, Under, cancellation);
        else
            Blocks.Run(outlook, paths, noise, oneThread, Under);
        return new Prediction(latest!.Law(), (double)below / paths);
    }

    /// <summary>Every step of the factual source paths, for a scenario that has the paper's formulas.</summary>
    public static SourceHistory TraceSources(
        Model model,
        Scenario scenario,
        int paths,
        RandomStream stream,
        ParallelOptions threads
    )
    {
        var tables = AdditiveTables.Of(scenario.Under(model), scenario.Reference);
        NoiseLaw noise = scenario.NoiseOf(model, stream);
        return new SourceHistory(tables, noise, paths, threads);
    }
}
