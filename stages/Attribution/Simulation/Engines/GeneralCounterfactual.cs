using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// The direct counterfactual for any model, event and intervention. The answer and each of its checks are ensembles of
/// one <see cref="EnsembleSet"/>.
/// </summary>
internal sealed class GeneralCounterfactual
{
    private readonly Model model;
    private readonly Scenario scenario;
    private readonly int paths;
    private readonly SupportTally support;
    private readonly FanTally? fan;
    private readonly EnsemblePair main;
    private readonly EnsemblePair otherTail;
    private readonly AdjointEnsembles? adjoint;

    // With the drift frozen and the noise's amplitude left alone. Null without a variance pathway.
    private readonly Ensemble? driftAlone;

    // The counterfactual with the mediators as observed. Null if it moves none.
    private readonly Ensemble? mediatorsHeld;

    // Along the observed source. Null if that has a gap.
    private readonly (Ensemble Factual, Ensemble Counterfactual)? alongObserved;

    // For each of the target's drivers, with it alone at its climatology. Null where it has none.
    private readonly Ensemble?[] atClimatology;

    // Coupled and counted, for the brute-force check.
    private readonly Ensemble countedFactual;
    private readonly Ensemble countedCounterfactual;

    private GeneralCounterfactual(FittedModels fit, Scenario whole, int circulation, Shared shared, bool withBreakdown)
    {
        (paths, NoiseLaw noise, ParallelOptions threads, ReusedArrays<float> arrays, support, fan) = shared;
        model = fit.Model;
        scenario = whole.WithCirculation(circulation, model);
        ReusedArrays<float> memory = arrays.Again();
        main = new EnsemblePair(model, scenario, paths, noise, threads, memory);
        Scenario ofOtherTail = whole.WithCirculation(circulation, fit.OtherTail);
        otherTail = new EnsemblePair(fit.OtherTail, ofOtherTail, paths, noise, threads, memory);
        if (!main.IsStable)
            throw Runaway.Refusal();

        EnsembleSet set = main.Ensembles;
        bool isCounted = scenario.Event.IsCounted;
        bool hasVariance = model.Parts.Variance;
        if (withBreakdown && hasVariance)
            driftAlone = set.Add(set.FactualSteps.Toward(main.FrozenSteps, scenario.Intervention.Strength, noise: 0));
        if (withBreakdown && main.MediatorsHeldSteps is { } held)
            mediatorsHeld = set.Add(held);
        if (withBreakdown && ObservedSourceIsWhole())
        {
            alongObserved = (
                set.Add(set.FactualSteps, SourcePath.Observed, isCounted),
                set.Add(main.CounterfactualSteps, SourcePath.Observed, isCounted)
            );
        }
        atClimatology = Array.ConvertAll(model.Target.Components, component =>
            withBreakdown ? AddAtClimatology(component.Driver) : null
        );
        if (withBreakdown)
            adjoint = new AdjointEnsembles(main, model.Correlation, isCounted, hasVariance, memory);

        // These come last, so that a block leaves the coupled counterfactual's paths in the buffers.
        countedFactual = isCounted ? set.Factual : set.Add(set.FactualSteps, SourcePath.Coupled, counted: true);
        countedCounterfactual = set.Add(main.CounterfactualSteps, SourcePath.Coupled, counted: true);
    }

    /// <param name="withBreakdown">Without it, the effects, the pathways and the observed source's answer are NaN.</param>
    public static Counterfactual Run(
        FittedModels fit,
        Scenario scenario,
        int paths,
        NoiseLaw noise,
        ParallelOptions threads,
        bool withBreakdown = true
    )
    {
        var support = new SupportTally(fit.Model.Bases, fit.Ranges);
        FanTally? fan = scenario.IsOutlook ? new FanTally(fit.Model.Bases[Record.TargetIndex], scenario) : null;
        var shared = new Shared(paths, noise, threads, new ReusedArrays<float>(paths), support, fan);
        GeneralCounterfactual Under(int circulation) => new(fit, scenario, circulation, shared, withBreakdown);

        // They share their arrays, so the first ends with the results of all.
        GeneralCounterfactual first = Under(0);
        Blocks.Run(scenario, paths, noise, threads, circulation =>
            (circulation == 0 ? first : Under(circulation)).Simulate
        );
        return first.Results(scenario, threads);
    }

    // No step starts from the last row, so only a joint condition looks at the source there.
    private bool ObservedSourceIsWhole()
    {
        double[] source = scenario.Window.Rows.Source;
        return !Array.Exists(scenario.Event.IsJoint ? source : source[..^1], double.IsNaN);
    }

    private Ensemble? AddAtClimatology(int driver)
    {
        if (scenario.Intervention == new Intervention(driver) && !model.Parts.Mediators.Contains(driver))
            return main.Counterfactual;
        if (Array.Exists(scenario.Normals.Variables[driver][..^1], double.IsNaN))
            return null;
        return main.Ensembles.Add(Freezing.AtClimatology(model, scenario, main.Ensembles.FactualSteps, driver));
    }

    private void Simulate(int block, BlockBuffers buffers)
    {
        otherTail.Ensembles.Run(block, buffers.Noise.Coloured, buffers);
        main.Ensembles.Run(block, buffers.Noise.Coloured, buffers, keepFactual: true);
        adjoint?.Weigh(block, buffers);

        int count = NoiseBlock.PathsIn(block, paths);
        GeneralKernel factual = buffers.Factual;
        SupportTally tally = support.NewPart();
        for (int row = 0; row < factual.Source.Length; row += NoiseBlock.Paths)
        {
            tally.Count(
                factual.Target.Slice(row, count),
                factual.Source.Slice(row, count),
                buffers.Latest.Source[row..]
            );
        }
        support.Add(tally);
        fan?.Count(block, factual.Target, buffers.Latest.Target);
    }

    private Counterfactual Results(Scenario whole, ParallelOptions threads)
    {
        Comparisons laws = CompareLaws();
        double meanWithMediatorsHeld = mediatorsHeld?.Law().Mean ?? double.NaN;
        var numbers = new Outcome(Outcome.Of(main.Worlds()))
        {
            [Quantity.Paths] = paths,
            [Quantity.WarmingError] = Blocks.StandardError(paths, whole.Circulations, path =>
                main.Ensembles.Factual.MeanOn(path) - main.Counterfactual.MeanOn(path)
            ),
            [Quantity.WarmingOtherTail] = otherTail.Laws.Warming,
            [Quantity.WarmingObservedSource] = laws.AlongObserved?.Warming ?? double.NaN,
            [Quantity.WarmingMediated] = main.MediatorsHeldSteps is null
                ? 0
                : meanWithMediatorsHeld - main.Laws.Counterfactual.Mean,
            [Quantity.LargestSourceDifference] = support.LargestSourceDifference,
        };
        Outcome[] rows = [.. numbers.Rows];
        threads.For(rows.Length, i => rows[i] = WithChecks(rows[i], laws));

        // An outlook's controls are the baseline's own, and so are never an extrapolation.
        Support[] shares = support.Shares(whole.Window.Rows);
        return new Counterfactual(numbers.WithRows(rows), shares, Effects(main.Laws.Factual.Mean))
        {
            Paths = new EventPaths(main.Warmings(), adjoint?.Sensitivities()),
            Fan = fan?.Quantiles() ?? [],
        };
    }

    private Comparisons CompareLaws()
    {
        LawPair laws = main.Laws;
        if (!laws.IsFinite)
            throw Runaway.Refusal();
        LawPair LawsOf(Ensemble factual, Ensemble counterfactual) =>
            new(factual.Law(), counterfactual.Law(), laws.Sign);
        return new Comparisons(
            Counted: LawsOf(countedFactual, countedCounterfactual),
            AlongObserved: alongObserved is { } along ? LawsOf(along.Factual, along.Counterfactual) : null,
            DriftAlone: driftAlone is null ? null : laws with { Counterfactual = driftAlone.Law() }
        );
    }

    private Outcome WithChecks(Outcome row, Comparisons laws)
    {
        double threshold = row[Quantity.Threshold];
        double RiskRatio(LawPair? pair) => pair is null ? double.NaN : Chances.Of(pair, threshold).RiskRatio;

        var counted = Chances.Of(laws.Counted, threshold);
        row = new Outcome(row)
        {
            [Quantity.RiskRatioOtherTail] = RiskRatio(otherTail.Laws),
            [Quantity.RiskRatioObservedSource] = RiskRatio(laws.AlongObserved),
            [Quantity.RiskRatioOfMean] = RiskRatio(laws.DriftAlone),
            [Quantity.PFactualCounted] = Math.Exp(counted.LogFactual),
            [Quantity.PCounterfactualCounted] = Math.Exp(counted.LogCounterfactual),
        };
        if (scenario.Event.IsCounted)
            return row.With(CountingErrorAt((float)threshold));
        return model.Parts.Feedback ? Counting.WhereFormulaFails(row, paths) : row;
    }

    private Outcome CountingErrorAt(float threshold)
    {
        int sign = scenario.Event.Sign;
        float[] factualValues = countedFactual.Qualifying;
        float[] counterfactualValues = countedCounterfactual.Qualifying;
        int factual = 0;
        int counterfactual = 0;
        int both = 0;
        for (int i = 0; i < paths; i++)
        {
            int inFactual = sign * factualValues[i] > sign * threshold ? 1 : 0;
            int inCounterfactual = sign * counterfactualValues[i] > sign * threshold ? 1 : 0;
            factual += inFactual;
            counterfactual += inCounterfactual;
            both += inFactual * inCounterfactual;
        }
        return Counting.Errors(factual, counterfactual, both, paths);
    }

    private DriverEffect[] Effects(double factualMean)
    {
        var effects = new DriverEffect[atClimatology.Length];
        for (int i = 0; i < effects.Length; i++)
        {
            string name = scenario.Window.Rows.Names[model.Target.Components[i].Driver];
            double meanWithout = atClimatology[i]?.Law().Mean ?? double.NaN;
            effects[i] = new DriverEffect(name, factualMean - meanWithout);
        }
        return effects;
    }

    /// <summary>What all the circulations have in common.</summary>
    private sealed record Shared(
        int Paths,
        NoiseLaw Noise,
        ParallelOptions Threads,
        ReusedArrays<float> Memory,
        SupportTally Support,
        FanTally? Fan
    );

    /// <summary>The factual and counterfactual laws of the checks beside the answer.</summary>
    private sealed record Comparisons(LawPair Counted, LawPair? AlongObserved, LawPair? DriftAlone);
}
