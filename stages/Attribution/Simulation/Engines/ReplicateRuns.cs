using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// One refitted model's attribution, simulated a block at a time. An instance is used for one replicate after another.
/// </summary>
internal interface IReplicateEnsembles
{
    void Set(Model model);

    void Simulate(int block, BlockBuffers buffers);

    /// <summary>Null if the paths ran away.</summary>
    (double Warming, double[] RiskRatios)? Result();

    /// <summary>Path by path.</summary>
    float[] Warmings();
}

/// <summary>By the paper's formulas.</summary>
internal sealed class AdditiveReplicate(Scenario scenario, int knots, int paths) : IReplicateEnsembles
{
    private readonly AdditiveTables tables = new(scenario.Window.Steps, knots);
    private readonly float[] warmings = new float[paths];

    public static long Floats(int steps, int knots, int paths) => paths + new AdditiveTables(steps, knots).Data.Length;

    public void Set(Model model) => tables.Set(scenario.Under(model), scenario.Reference);

    public void Simulate(int block, BlockBuffers buffers)
    {
        buffers.Paths.Run(tables, buffers.Noise.Coloured, buffers.Noise.Source);
        buffers.Paths.Warming[..NoiseBlock.PathsIn(block, paths)].CopyTo(warmings.AsSpan(block * NoiseBlock.Paths));
    }

    public (double, double[])? Result()
    {
        var law = new TerminalLaw(tables.ReferenceMean, tables.ConditionalSpread, warmings);
        return law.IsFinite ? (law.Warming, Array.ConvertAll(scenario.Thresholds, law.RiskRatio)) : null;
    }

    public float[] Warmings() => warmings;
}

/// <summary>By an set's two ensembles.</summary>
internal sealed class GeneralReplicate(Scenario scenario, int paths, NoiseLaw noise, CancellationToken cancellation)
    : IReplicateEnsembles
{
    private EnsemblePair? pair;

    /// <summary>Roughly: the tables, the steps that they are made from, and the paths' results.</summary>
    public static long Floats(int steps, int knots, int paths) =>
        7L * paths + (long)steps * (2 * GeneralTables.StrideFor(knots) + 24 * knots);

    public void Set(Model model) =>
        pair = new EnsemblePair(
            model,
            scenario,
            paths,
            noise,
            new ParallelOptions { MaxDegreeOfParallelism = 1, CancellationToken = cancellation }
        );

    public void Simulate(int block, BlockBuffers buffers) =>
        pair!.EnsembleSet.Run(block, buffers.Noise.Coloured, buffers);

    public (double, double[])? Result()
    {
        // All replicates share their noise, so the luck of a few paths would move the whole range.
        LawPair laws = pair!.Laws();
        bool IsScarce(IEventLaw law, double threshold) =>
            law is CountedLaw counted && counted.Count(threshold, laws.Sign) < CountedLaw.Enough;
        return !laws.IsFinite
            ? null
            : (
                laws.Warming,
                Array.ConvertAll(scenario.Thresholds, threshold =>
                    IsScarce(laws.Factual, threshold) || IsScarce(laws.Counterfactual, threshold)
                        ? double.NaN
                        : laws.RiskRatio(threshold)
                )
            );
    }

    public float[] Warmings() => pair!.Warmings();
}
