using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>An experiment with the two arms that every attribution has.</summary>
internal sealed class Contrast
{
    private readonly Scenario scenario;

    public Contrast(Model model, Scenario scenario, int paths, NoiseLaw noise, ParallelOptions threads)
    {
        this.scenario = scenario;
        Experiment = new Experiment(model, scenario, paths);
        Frozen = Freezing.Of(model, scenario, Experiment, noise, threads);
        Moved = Experiment.Steps.Toward(Frozen, scenario.Intervention.Strength, scenario.Intervention.Strength);
        Counterfactual = Experiment.Add(Moved);
    }

    public Experiment Experiment { get; }

    /// <summary>At a strength of 1.</summary>
    public TargetSteps Frozen { get; }

    /// <summary>At the scenario's strength.</summary>
    public TargetSteps Moved { get; }

    public Arm Counterfactual { get; }

    /// <summary>
    /// An interaction with the target can undo its relaxation in dry soil, though the fit as a whole is stable.
    /// </summary>
    public bool IsStable =>
        Array.TrueForAll([Experiment.Steps, Moved], steps =>
            Math.Abs(
                steps.Keep.Aggregate(1.0, (left, keep) =>
                    left * steps.Basis.Evaluate(keep, scenario.Window.Rows.Source[0])
                )
            ) < 2
        );

    public LawPair Laws() => new(Experiment.Factual.Law(), Counterfactual.Law(), scenario.Event.Sign);

    /// <summary>On each path, the factual statistic less the counterfactual one.</summary>
    public float[] Warmings() =>
        [
            .. Experiment.Zetas.Select(
                (zeta, path) => Experiment.Factual.ValueOn(path, zeta) - Counterfactual.ValueOn(path, zeta)
            ),
        ];
}
