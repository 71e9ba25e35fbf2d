using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>An set with the two ensembles that every attribution has.</summary>
internal sealed class EnsemblePair
{
    private readonly Scenario scenario;

    public EnsemblePair(Model model, Scenario scenario, int paths, NoiseLaw noise, ParallelOptions threads)
    {
        this.scenario = scenario;
        EnsembleSet = new EnsembleSet(model, scenario, paths);
        Frozen = Freezing.Of(model, scenario, EnsembleSet, noise, threads);
        Moved = EnsembleSet.Steps.Toward(Frozen, scenario.Intervention.Strength, scenario.Intervention.Strength);
        Counterfactual = EnsembleSet.Add(Moved);
    }

    public EnsembleSet EnsembleSet { get; }

    /// <summary>At a strength of 1.</summary>
    public TargetSteps Frozen { get; }

    /// <summary>At the scenario's strength.</summary>
    public TargetSteps Moved { get; }

    public Ensemble Counterfactual { get; }

    /// <summary>
    /// An interaction with the target can undo its relaxation in dry soil, though the fit as a whole is stable.
    /// </summary>
    public bool IsStable =>
        Array.TrueForAll([EnsembleSet.Steps, Moved], steps =>
            Math.Abs(
                steps.Persistence.Aggregate(1.0, (left, persistence) =>
                    left * steps.Basis.Evaluate(persistence, scenario.Window.Rows.Source[0])
                )
            ) < 2
        );

    public LawPair Laws() => new(EnsembleSet.Factual.Law(), Counterfactual.Law(), scenario.Event.Sign);

    /// <summary>On each path, the factual statistic less the counterfactual one.</summary>
    public float[] Warmings() =>
        [
            .. EnsembleSet.Zetas.Select(
                (zeta, path) => EnsembleSet.Factual.ValueOn(path, zeta) - Counterfactual.ValueOn(path, zeta)
            ),
        ];
}
