using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// The direct counterfactual and its checks for any model, event and intervention, each as ensembles of an
/// <see cref="EnsembleSet"/>.
/// </summary>
internal sealed class GeneralCounterfactual
{
    private readonly Scenario scenario;
    private readonly bool feedback;
    private readonly EnsemblePair main;
    private readonly EnsemblePair otherTail;
    private readonly Ensemble? driftAlone;
    private readonly (Ensemble Factual, Ensemble Counterfactual)? observed;
    private readonly (Ensemble Factual, Ensemble Counterfactual) counted;
    private readonly (string Driver, Ensemble? Ensemble)[] drivers;
    private readonly AdjointEnsembles response;

    private GeneralCounterfactual(
        Model model,
        Model otherTailModel,
        Scenario scenario,
        int paths,
        NoiseLaw noise,
        ParallelOptions threads
    )
    {
        this.scenario = scenario;
        feedback = model.Parts.Feedback;
        main = new EnsemblePair(model, scenario, paths, noise, threads);
        otherTail = new EnsemblePair(otherTailModel, scenario, paths, noise, threads);
        EnsembleSet set = main.EnsembleSet;
        Record rows = scenario.Window.Rows;
        bool isCounted = scenario.Event.IsCounted;
        if (!main.IsStable)
            throw Counterfactual.RunsAway();

        bool hasVariance = model.Parts.Variance && scenario.Intervention.Driver == Record.SourceIndex;
        driftAlone = hasVariance
            ? set.Add(set.Steps.Toward(main.Frozen, scenario.Intervention.Strength, noise: 0))
            : null;
        observed = Array.Exists(rows.Source[..(scenario.Event.IsJoint ? ^0 : ^1)], double.IsNaN)
            ? null
            : (set.Add(set.Steps, SourcePath.Observed, isCounted), set.Add(main.Moved, SourcePath.Observed, isCounted));
        drivers =
        [
            .. model.Target.Components.Select(component =>
                (rows.Names[component.Driver], AtClimatology(model, component.Driver))
            ),
        ];
        response = new AdjointEnsembles(main, model.Correlation, isCounted, hasVariance);

        // Last, so that a block leaves the coupled counterfactual's paths on the buffers.
        counted = (
            isCounted ? set.Factual : set.Add(set.Steps, SourcePath.Coupled, counted: true),
            set.Add(main.Moved, SourcePath.Coupled, counted: true)
        );
    }

    public static Counterfactual Of(
        Model model,
        Model otherTail,
        Scenario scenario,
        int paths,
        NoiseLaw noise,
        SupportTally support,
        ParallelOptions threads
    )
    {
        var all = new GeneralCounterfactual(model, otherTail, scenario, paths, noise, threads);
        threads.For(
            NoiseBlock.BlocksFor(paths),
            () => new BlockBuffers(scenario.Window.Steps),
            (block, buffers) =>
            {
                buffers.Noise.Draw(noise, block);
                all.otherTail.EnsembleSet.Run(block, buffers.Noise.Coloured, buffers);
                all.main.EnsembleSet.Run(block, buffers.Noise.Coloured, buffers, keepFactual: true);
                all.response.Weigh(block, buffers);
                SupportTally part = support.NewPart();
                for (
                    int row = 0, count = NoiseBlock.PathsIn(block, paths);
                    row < buffers.Factual.Source.Length;
                    row += NoiseBlock.Paths
                )
                {
                    part.Count(
                        buffers.Factual.Target.Slice(row, count),
                        buffers.Factual.Source.Slice(row, count),
                        buffers.Other.Source[row..]
                    );
                }
                support.Add(part);
            }
        );
        return all.Results(paths, support, threads);
    }

    private Ensemble? AtClimatology(Model model, int driver)
    {
        double[] normal = scenario.Normals.Variables[driver];
        return scenario.Intervention == new Intervention(driver) ? main.Counterfactual
            : Array.Exists(normal[..^1], double.IsNaN) ? null
            : main.EnsembleSet.Add(Freezing.Along(model, scenario.Window, main.EnsembleSet.Steps, driver, normal));
    }

    private Counterfactual Results(int paths, SupportTally support, ParallelOptions threads)
    {
        LawPair laws = main.Laws();
        LawPair other = otherTail.Laws();
        int sign = scenario.Event.Sign;
        if (!laws.IsFinite)
            throw Counterfactual.RunsAway();
        LawPair? alongObserved = observed is var (factual, moved)
            ? new LawPair(factual.Law(), moved.Law(), sign)
            : null;
        LawPair? ofMean = driftAlone is null ? null : laws with { Counterfactual = driftAlone.Law() };
        var counts = new LawPair(counted.Factual.Law(), counted.Counterfactual.Law(), sign);

        var exceedances = new Exceedance[scenario.Thresholds.Length];
        threads.For(exceedances.Length, i =>
        {
            double threshold = scenario.Thresholds[i];
            double Probability(IEventLaw law) => Math.Exp(law.LogBeyond(threshold, sign));

            // A count of zero gives a bound, and no ratio.
            double Ratio(LawPair? pair) =>
                pair?.RiskRatio(threshold) is double ratio
                && !(scenario.Event.IsCounted && ratio is (0 or double.PositiveInfinity))
                    ? ratio
                    : double.NaN;
            var row = new Exceedance(
                threshold,
                Probability(laws.Factual),
                Probability(laws.Counterfactual),
                Ratio(laws),
                Ratio(other),
                Ratio(alongObserved),
                Probability(counts.Factual),
                Probability(counts.Counterfactual)
            )
            {
                RiskRatioOfMean = Ratio(ofMean),
            };
            exceedances[i] =
                scenario.Event.IsCounted ? row with { Counting = ErrorAt((float)threshold) }
                : feedback ? row.WithCountsWhereTheyDiffer(paths)
                : row;
        });

        Record rows = scenario.Window.Rows;
        double[] replayed = main.EnsembleSet.Steps.Replay(main.Moved, rows);
        var terminal = new TerminalSummary(
            paths,
            laws.Factual.Mean,
            laws.Factual.Spread,
            laws.Warming,
            laws.Counterfactual.Mean,
            laws.Counterfactual.Spread,
            other.Warming,
            alongObserved?.Warming ?? double.NaN,
            support.LargestSourceDifference
        )
        {
            WarmingReplayed = double.IsNaN(replayed[^1])
                ? double.NaN
                : scenario.Event.StatisticOf(rows.Target, rows.StepsPerDay)
                    - scenario.Event.StatisticOf(replayed, rows.StepsPerDay),
        };
        DriverEffect[] effects = Array.ConvertAll(drivers, driver => new DriverEffect(
            driver.Driver,
            laws.Factual.Mean - (driver.Ensemble?.Law().Mean ?? double.NaN)
        ));
        return new Counterfactual(terminal, main.Warmings(), exceedances, support.Shares(rows), effects)
        {
            Sensitivities = response.Sensitivities(),
        };
    }

    private CountingError ErrorAt(float threshold)
    {
        float[] first = counted.Factual.Qualifying;
        float[] second = counted.Counterfactual.Qualifying;
        int sign = scenario.Event.Sign;
        int factual = 0;
        int counterfactual = 0;
        int both = 0;
        for (int i = 0; i < first.Length; i++)
        {
            int a = sign * first[i] > sign * threshold ? 1 : 0;
            int b = sign * second[i] > sign * threshold ? 1 : 0;
            factual += a;
            counterfactual += b;
            both += a * b;
        }
        return CountingError.Of(factual, counterfactual, both, first.Length);
    }
}
