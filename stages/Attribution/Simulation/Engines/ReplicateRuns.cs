using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// One refitted model's attribution, simulated a block at a time. An instance is used for one replicate after another.
/// </summary>
internal interface IReplicateRun
{
    void Set(Model model);

    void Simulate(int block, Workbench bench);

    /// <summary>Null if the paths ran away.</summary>
    (double Warming, double[] RiskRatios)? Result();

    /// <summary>Path by path.</summary>
    float[] Warmings();
}

/// <summary>By the paper's formulas.</summary>
internal sealed class FormulaRun(Scenario scenario, int knots, int paths) : IReplicateRun
{
    private readonly StepTables tables = new(scenario.Window.Steps, knots);
    private readonly float[] warmings = new float[paths];

    public static long Floats(int steps, int knots, int paths) => paths + new StepTables(steps, knots).Data.Length;

    public void Set(Model model) => tables.Set(scenario.Under(model), scenario.Reference);

    public void Simulate(int block, Workbench bench)
    {
        bench.Paths.Run(tables, bench.Noise.Coloured, bench.Noise.Source);
        bench.Paths.Warming[..NoiseBlock.PathsIn(block, paths)].CopyTo(warmings.AsSpan(block * NoiseBlock.Paths));
    }

    public (double, double[])? Result()
    {
        var law = new TerminalLaw(tables.ReferenceMean, tables.ConditionalSpread, warmings);
        return law.IsFinite ? (law.Warming, Array.ConvertAll(scenario.Thresholds, law.RiskRatio)) : null;
    }

    public float[] Warmings() => warmings;
}

/// <summary>By an experiment's two arms.</summary>
internal sealed class ArmedRun(Scenario scenario, int paths, NoiseLaw noise, CancellationToken cancellation)
    : IReplicateRun
{
    private Contrast? contrast;

    /// <summary>Roughly: the tables, the steps that they are made from, and the paths' results.</summary>
    public static long Floats(int steps, int knots, int paths) =>
        7L * paths + (long)steps * (2 * WalkTables.StrideFor(knots) + 24 * knots);

    public void Set(Model model) =>
        contrast = new Contrast(
            model,
            scenario,
            paths,
            noise,
            new ParallelOptions { MaxDegreeOfParallelism = 1, CancellationToken = cancellation }
        );

    public void Simulate(int block, Workbench bench) => contrast!.Experiment.Run(block, bench.Noise.Coloured, bench);

    public (double, double[])? Result()
    {
        // All replicates share their noise, so the luck of a few paths would move the whole range.
        LawPair laws = contrast!.Laws();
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

    public float[] Warmings() => contrast!.Warmings();
}
