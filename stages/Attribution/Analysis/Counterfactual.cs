using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation.Engines;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// The direct counterfactual: a driver's forcing replaced by its value along the reference (paper, Sec. VII A 1).
/// </summary>
/// <param name="Warmings">−D_i for each path.</param>
/// <param name="Support">In the record's order.</param>
/// <param name="Effects">Of the source, and of each control that drives the target.</param>
internal sealed record Counterfactual(
    TerminalSummary Terminal,
    float[] Warmings,
    Exceedance[] Exceedances,
    Support[] Support,
    DriverEffect[] Effects
)
{
    /// <summary>What the adjoint needs where the paper's formulas do not hold; otherwise null.</summary>
    public IPathSensitivities? Sensitivities { get; init; }

    public static Counterfactual Of(
        Model model,
        Model otherTail,
        DriverRange[] ranges,
        Scenario scenario,
        int paths,
        long seed,
        ParallelOptions threads
    )
    {
        DriverRange source = ranges[Record.SourceIndex];
        Bounds bounds = scenario.Bounds;
        if (source.Lowest > bounds.High || source.Highest < bounds.Low)
        {
            throw new AttributionException(
                $"The source runs from {source.Lowest:G4} to {source.Highest:G4} in the baseline, "
                    + $"wholly outside variables.source.bounds ({bounds.Low} to {bounds.High}). "
                    + "Give the bounds in the source's units, or leave them out."
            );
        }
        DriverRange driver = ranges[scenario.Intervention.Driver];
        double value = scenario.Intervention.Value;
        if (
            scenario.Intervention.Reference == ReferenceKind.Fixed
            && (value < 2 * driver.Lowest - driver.Highest || value > 2 * driver.Highest - driver.Lowest)
        )
        {
            throw new AttributionException(
                $"counterfactual.reference ({value}) is far from every value of {driver.Driver} in the "
                    + $"baseline ({driver.Lowest:G4} to {driver.Highest:G4}), so the fit says nothing of it. "
                    + "Give it in that variable's units."
            );
        }

        NoiseLaw noise = scenario.NoiseOf(model, new RandomStream(seed, Purpose.Counterfactual));
        var support = new SupportTally(model.Bases, ranges);
        return scenario.HasFormula(model)
            ? ByFormula(model, otherTail, scenario, paths, noise, support, threads)
            : GeneralCounterfactual.Of(model, otherTail, scenario, paths, noise, support, threads);
    }

    public static AttributionException RunsAway() =>
        new(
            "The fit is unstable over the event's window: simulated paths run away. "
                + "Set variables.source.bounds, try fit.tail: flat, or lower fit.knots."
        );

    private static Counterfactual ByFormula(
        Model model,
        Model otherTail,
        Scenario scenario,
        int paths,
        NoiseLaw noise,
        SupportTally support,
        ParallelOptions threads
    )
    {
        var ensemble = new CoupledEnsemble(model, otherTail, scenario, paths, noise, support, threads);
        var law = new TerminalLaw(
            ensemble.Factual.ReferenceMean,
            ensemble.Factual.ConditionalSpread,
            ensemble.Warmings
        );
        var other = new TerminalLaw(
            ensemble.OtherTail.ReferenceMean,
            ensemble.OtherTail.ConditionalSpread,
            ensemble.OtherTailWarmings
        );
        if (!law.IsFinite)
            throw RunsAway();

        // NaN, as it should be, if the observed source has a gap.
        Record rows = scenario.Window.Rows;
        double observedWarming = scenario.Under(model).MeanAlong(rows.Source) - law.ReferenceMean;

        var exceedances = new Exceedance[scenario.Thresholds.Length];
        for (int i = 0; i < exceedances.Length; i++)
        {
            double threshold = scenario.Thresholds[i];
            double logP = law.LogProbability(threshold);
            double logP1 = law.LogCounterfactual(threshold);
            exceedances[i] = new Exceedance(
                threshold,
                Math.Exp(logP),
                Math.Exp(logP1),
                Math.Exp(logP - logP1),
                other.RiskRatio(threshold),
                Math.Exp(Gaussian.LogSurvival(law.Standardise(threshold, observedWarming)) - logP1),
                (double)ensemble.FactualExceedances[i] / paths,
                (double)ensemble.CounterfactualExceedances[i] / paths
            );
        }

        // The noise only adds, so replaying it changes nothing.
        var terminal = new TerminalSummary(
            paths,
            law.Mean,
            law.Spread,
            law.Warming,
            law.ReferenceMean,
            law.ConditionalSpread,
            other.Warming,
            observedWarming,
            support.LargestSourceDifference
        )
        {
            WarmingReplayed = observedWarming,
        };
        DriverEffect[] effects = Array.ConvertAll(model.Target.Components, component => new DriverEffect(
            rows.Names[component.Driver],
            component.Driver == Record.SourceIndex
                ? law.Warming
                : law.ReferenceMean
                    - new Dynamics(
                        model,
                        scenario.Window.With(component.Driver, scenario.Normals.Variables[component.Driver]),
                        scenario.Bounds
                    ).MeanAlong(scenario.Reference)
        ));
        return new Counterfactual(terminal, ensemble.Warmings, exceedances, support.Shares(rows), effects);
    }
}
