using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>The two ensembles that every attribution has: the factual one and the counterfactual.</summary>
internal sealed class EnsemblePair
{
    private readonly Model model;
    private readonly Scenario scenario;

    public EnsemblePair(
        Model model,
        Scenario scenario,
        int paths,
        NoiseLaw noise,
        ParallelOptions threads,
        ReusedArrays<float>? memory = null
    )
    {
        this.model = model;
        this.scenario = scenario;
        double strength = scenario.Intervention.Strength;
        Ensembles = new EnsembleSet(model, scenario, paths, memory);
        (FrozenSteps, TargetSteps? held) = Freezing.Of(model, scenario, Ensembles, noise, threads);
        MediatorsHeldSteps = held is null
            ? null
            : Ensembles.FactualSteps.Toward(held, drift: strength, noise: strength);
        CounterfactualSteps = Ensembles.FactualSteps.Toward(FrozenSteps, drift: strength, noise: strength);
        Counterfactual = Ensembles.Add(CounterfactualSteps);
    }

    /// <summary>The set that holds both, to which more can be added.</summary>
    public EnsembleSet Ensembles { get; }

    /// <summary>The target's steps with the driver wholly at its reference: ε = 1.</summary>
    public TargetSteps FrozenSteps { get; }

    /// <summary>The target's steps at the scenario's own ε.</summary>
    public TargetSteps CounterfactualSteps { get; }

    /// <summary>The same with the mediators as observed. Null if the intervention moves none.</summary>
    public TargetSteps? MediatorsHeldSteps { get; }

    public Ensemble Counterfactual { get; }

    /// <summary>
    /// An interaction with the target can undo its relaxation in dry soil, though the fit as a whole is stable.
    /// </summary>
    public bool IsStable => Math.Abs(Growth(Ensembles.FactualSteps)) < 2 && Math.Abs(Growth(CounterfactualSteps)) < 2;

    /// <summary>Once every block has run.</summary>
    public LawPair Laws => field ??= new(Ensembles.Factual.Law(), Counterfactual.Law(), scenario.Event.Sign);

    /// <summary>On each path, the factual statistic less the counterfactual one.</summary>
    public float[] Warmings()
    {
        float[] zetas = Ensembles.Zetas;
        var warmings = new float[zetas.Length];
        for (int path = 0; path < warmings.Length; path++)
            warmings[path] = Ensembles.Factual.ValueOn(path, zetas[path]) - Counterfactual.ValueOn(path, zetas[path]);
        return warmings;
    }

    public WorldPair Worlds() => new(model, scenario, Laws, Replay());

    // An outlook has nothing to replay.
    private double[] Replay()
    {
        if (scenario.IsOutlook)
            return [];
        Record rows = scenario.Window.Rows;
        double[] replayed = Ensembles.FactualSteps.Replay(CounterfactualSteps, rows);
        return [.. rows.Target.Zip(replayed, (observed, without) => observed - without)];
    }

    // What a disturbance of the target is multiplied by over the window, were the source to stay where it starts.
    private double Growth(TargetSteps steps)
    {
        double growth = 1;
        foreach (double[] persistence in steps.Persistence)
            growth *= steps.Basis.Evaluate(persistence, scenario.Window.Rows.Source[0]);
        return growth;
    }
}
