using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// The factual ensemble under the paper's formulas. Each path gives its warming, and the counterfactual then needs no
/// paths of its own. An instance is used for one model after another.
/// </summary>
internal sealed class AdditiveEnsemble(int steps, int knots, int paths) : IFactualEnsemble
{
    private readonly AdditiveTables tables = new(steps, knots);

    /// <summary>−D_i.</summary>
    public float[] Warmings { get; } = new float[paths];

    public AdditiveEnsemble Set(Model model, Scenario scenario)
    {
        tables.Set(scenario.Under(model), scenario.Reference);
        return this;
    }

    public ReadOnlySpan<float> Run(int block, ReadOnlySpan<float> targetNoise, BlockBuffers buffers)
    {
        AdditiveKernel kernel = buffers.Additive;
        kernel.Run(tables, targetNoise, buffers.Noise.Source);
        kernel.Warming[..NoiseBlock.PathsIn(block, paths)].CopyTo(Warmings.AsSpan(block * NoiseBlock.Paths));
        return kernel.Source;
    }

    public TerminalLaw Law() => new(tables.ReferenceMean, tables.ConditionalSpread, Warmings);

    IEventLaw IFactualEnsemble.Law() => Law();
}

/// <summary>A bootstrap replicate under the paper's formulas.</summary>
internal sealed class AdditiveReplicate(Scenario asked, int knots, int paths) : IReplicateEnsembles
{
    private readonly AdditiveEnsemble factual = new(asked.Window.Steps, knots, paths);
    private Model? refit;

    /// <summary>The memory that one takes.</summary>
    public static long Floats(int steps, int knots, int paths) => paths + (long)steps * AdditiveTables.StrideFor(knots);

    public void Set(Model model, Scenario scenario)
    {
        refit = model;
        factual.Set(model, scenario);
    }

    public BlockRun Under(int circulation) => (block, buffers) => factual.Run(block, buffers.Noise.Coloured, buffers);

    public Outcome? Result()
    {
        TerminalLaw law = factual.Law();
        double[] replay = asked.Under(refit!).WarmingAgainst(asked.Reference);
        return law.IsFinite ? Outcome.Of(new WorldPair(refit!, asked, law.WithCounterfactual(), replay)) : null;
    }

    public float[] Warmings() => factual.Warmings;
}
