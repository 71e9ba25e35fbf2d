using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// The direct counterfactual by the paper's formulas (Sec. V B). Three ensembles run on the same noise: the factual
/// one, which gives the answer; the same under the other tail rule; and the counterfactual, for the brute-force check.
/// </summary>
internal sealed class AdditiveCounterfactual
{
    private readonly Model model;
    private readonly Scenario scenario;
    private readonly int paths;
    private readonly AdditiveTables factualTables;
    private readonly AdditiveTables counterfactualTables;
    private readonly AdditiveEnsemble otherTail;
    private readonly SupportTally support;

    // −D_i.
    private readonly float[] warmings;

    // At each threshold, how many paths end above it.
    private readonly long[] factualCounts;
    private readonly long[] counterfactualCounts;

    private AdditiveCounterfactual(FittedModels fit, Scenario scenario, int paths)
    {
        model = fit.Model;
        this.scenario = scenario;
        this.paths = paths;
        Dynamics dynamics = scenario.Under(model);
        factualTables = AdditiveTables.Of(dynamics, scenario.Reference);
        counterfactualTables = AdditiveTables.Of(dynamics, scenario.Reference, held: true);
        otherTail = new AdditiveEnsemble(factualTables.Steps, factualTables.Knots, paths).Set(fit.OtherTail, scenario);
        support = new SupportTally(model.Bases, fit.Ranges);
        warmings = new float[paths];
        factualCounts = new long[scenario.Thresholds.Length];
        counterfactualCounts = new long[scenario.Thresholds.Length];
    }

    public static Counterfactual Run(
        FittedModels fit,
        Scenario scenario,
        int paths,
        NoiseLaw noise,
        ParallelOptions threads
    )
    {
        var run = new AdditiveCounterfactual(fit, scenario, paths);
        Blocks.Run(scenario, paths, noise, threads, _ => run.Simulate);
        return run.Results();
    }

    // The factual paths and their counterfactual twins advance together, so that they can be compared at every step.
    private void Simulate(int block, BlockBuffers buffers)
    {
        otherTail.Run(block, buffers.Noise.Coloured, buffers);

        int count = NoiseBlock.PathsIn(block, paths);
        NoiseBlock noise = buffers.Noise;
        AdditiveKernel factual = buffers.Additive;
        AdditiveKernel twin = buffers.AdditiveTwin;
        SupportTally tally = support.NewPart();

        factual.Start(factualTables);
        twin.Start(counterfactualTables);
        tally.Count(factual.Target[..count], factual.Source[..count], twin.Source);
        for (int k = 0; k < factualTables.Steps; k++)
        {
            factual.Advance(factualTables, k, k + 1, noise.Coloured, noise.Source);
            twin.Advance(counterfactualTables, k, k + 1, noise.Coloured, noise.Source);
            tally.Count(factual.Target[..count], factual.Source[..count], twin.Source);
        }

        factual.Warming[..count].CopyTo(warmings.AsSpan(block * NoiseBlock.Paths));
        support.Add(tally);
        for (int i = 0; i < scenario.Thresholds.Length; i++)
        {
            float threshold = factualTables.InTargetKnots(scenario.Thresholds[i]);
            Interlocked.Add(ref factualCounts[i], PathTally.Above(factual.Target[..count], threshold));
            Interlocked.Add(ref counterfactualCounts[i], PathTally.Above(twin.Target[..count], threshold));
        }
    }

    private Counterfactual Results()
    {
        var law = new TerminalLaw(factualTables.ReferenceMean, factualTables.ConditionalSpread, warmings);
        TerminalLaw otherLaw = otherTail.Law();
        if (!law.IsFinite)
            throw Runaway.Refusal();

        double[] replay = scenario.Under(model).WarmingAgainst(scenario.Reference);
        var numbers = new Outcome(Outcome.Of(new WorldPair(model, scenario, law.WithCounterfactual(), replay)))
        {
            [Quantity.Paths] = paths,
            [Quantity.WarmingError] = Blocks.StandardError(paths, circulations: 1, path => warmings[path]),
            [Quantity.WarmingOtherTail] = otherLaw.Warming,
            // The noise only adds, so this is the replayed warming too.
            [Quantity.WarmingObservedSource] = replay[^1],
            [Quantity.WarmingMediated] = 0,
            [Quantity.LargestSourceDifference] = support.LargestSourceDifference,
        };
        numbers = numbers.WithRows(numbers.Rows.Select((row, i) => WithChecks(row, i, law, otherLaw)));

        DriverEffect[] effects = Array.ConvertAll(model.Target.Components, component =>
            EffectOf(component.Driver, law)
        );
        return new Counterfactual(numbers, support.Shares(scenario.Window.Rows), effects) { Paths = new(warmings) };
    }

    private Outcome WithChecks(Outcome row, int index, TerminalLaw law, TerminalLaw otherLaw)
    {
        double threshold = row[Quantity.Threshold];
        double logAlongObserved = Gaussian.LogSurvival(law.Standardise(threshold, row[Quantity.WarmingObservedSource]));
        return new Outcome(row)
        {
            [Quantity.RiskRatioOtherTail] = otherLaw.RiskRatio(threshold),
            [Quantity.RiskRatioObservedSource] = Math.Exp(logAlongObserved - law.LogCounterfactual(threshold)),
            [Quantity.PFactualCounted] = (double)factualCounts[index] / paths,
            [Quantity.PCounterfactualCounted] = (double)counterfactualCounts[index] / paths,
        };
    }

    // The drift is additive, so a control's effect is the same along any source path.
    private DriverEffect EffectOf(int driver, TerminalLaw law)
    {
        string name = scenario.Window.Rows.Names[driver];
        if (driver == Record.SourceIndex)
            return new DriverEffect(name, law.Warming);
        Window atClimatology = scenario.Window.With(driver, scenario.Normals.Variables[driver]);
        double meanWithout = new Dynamics(model, atClimatology, scenario.Bounds).MeanAlong(scenario.Reference);
        return new DriverEffect(name, law.ReferenceMean - meanWithout);
    }
}
