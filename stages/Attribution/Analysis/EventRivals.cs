using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Analysis;

/// <summary>The event under each <see cref="Rival"/>, on the same random numbers.</summary>
internal sealed class EventRivals(Increments increments, Model model, Scenario scenario, BootstrapPlan plan)
{
    private readonly PlausibleMeans plausible = new(increments, scenario.Window);
    private readonly RandomStream stream = new(plan.Seed, Purpose.BootstrapPaths);

    public Rival[] Run(ParallelOptions threads)
    {
        var rivals = new Rivals(increments, model, scenario.Window.Steps, plan, fitted => OutcomeOf(fitted, threads));
        bool movesMediators = scenario.Intervention.Driver == Record.SourceIndex;
        return rivals.Run(movesMediators, own => WithUnsharedNoise(own, threads), threads);
    }

    private Outcome? OutcomeOf(Model fitted, ParallelOptions threads)
    {
        Outcome? outcome = Simulator.Outcome(fitted, scenario, plan.Paths, stream, threads);
        if (outcome is null || !plausible.Hold(outcome))
            return null;
        return outcome.With(Quantity.Response, plan.Response?.EffectsOf(fitted) ?? []);
    }

    // Moved by one standard deviation of the noise that the counterfactual does not share with the factual world.
    private Outcome WithUnsharedNoise(Outcome own, ParallelOptions threads)
    {
        Scenario whole = WithWholeSource(scenario.WithCirculation(0, model) with { Donors = [] });
        double[] byStep = Simulator.UnsharedSpreadByStep(model, whole, plan.Paths, stream, threads);
        double ofEvent =
            scenario.Event.Kind == EventKind.Terminal
                ? byStep[^1]
                : Simulator.UnsharedSpread(model, whole, plan.Paths, stream, threads);

        // That noise may be weather, which a mean averages out, or a state of the soil that the record does not show, which it
        // does not. So a mean gets half of its variance.
        double ofMean = ofEvent / Math.Sqrt(2);
        double ofScore = scenario.Event.Sign * ofMean / own[Quantity.CounterfactualSpread];
        Outcome WithScoreMoved(Outcome row)
        {
            var scores = new NormalScores(row[Quantity.FactualScore], row[Quantity.CounterfactualScore]);
            NormalScores moved = scores with { Counterfactual = scores.Counterfactual + ofScore };
            return new Outcome(row)
            {
                [Quantity.CounterfactualScore] = moved.Counterfactual,
                [Quantity.RiskRatio] = row[Quantity.RiskRatio] * Math.Exp(moved.LogRatio - scores.LogRatio),
            };
        }

        double[] replay = [.. own.Along(Quantity.Replay).Zip(byStep, (warming, spread) => warming + spread)];
        return new Outcome(own.WithRows(own.Rows.Select(WithScoreMoved)).With(Quantity.Replay, replay))
        {
            [Quantity.Replayed] = own[Quantity.Replayed] + ofEvent,
            [Quantity.Warming] = own[Quantity.Warming] + ofMean,
            [Quantity.MeanWarming] = own[Quantity.MeanWarming] + ofMean,
        };
    }

    // Where the source was not observed, as in an outlook, it keeps its last value.
    private static Scenario WithWholeSource(Scenario gappy)
    {
        double[] source = [.. gappy.Window.Rows.Source];
        for (int row = 1; row < source.Length; row++)
            source[row] = double.IsNaN(source[row]) ? source[row - 1] : source[row];
        return gappy with { Window = gappy.Window.With(Record.SourceIndex, source) };
    }
}
