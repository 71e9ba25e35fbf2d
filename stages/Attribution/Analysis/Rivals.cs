using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Measures the doubt about the model's form, which no resampling of seasons can see. Each <see cref="FormChoice"/> is
/// made the other way in turn, on the whole baseline, and the event is attributed again on the same random numbers.
/// The interactions have no rival: every replicate refits them, so one that the record does not support is in the range.
/// </summary>
internal sealed class Rivals(Increments increments, Model model, Scenario scenario, BootstrapPlan plan)
{
    private readonly ModelForm form = ModelForm.Of(model);
    private readonly KnotPlacement placement = new(increments);
    private readonly PlausibleMeans plausible = new(increments, scenario.Window);
    private readonly RandomStream stream = new(plan.Seed, Purpose.BootstrapPaths);

    public static double OtherSmoothing(double smoothing) => smoothing < 1 ? smoothing * 10 : smoothing / 10;

    /// <summary>A rival that cannot be fitted, or that runs away, is no defensible model and is left out.</summary>
    public Rival[] Run(ParallelOptions threads)
    {
        if (OutcomeOf(() => model, threads) is not { } own)
            return [];

        List<Rival> rivals = [.. OfOtherForms(own, threads)];
        bool isMediated = form.Parts.Mediators.Length > 0 && scenario.Intervention.Driver == Record.SourceIndex;
        if (isMediated && OutcomeOf(() => model with { Mediators = [] }, threads) is { } held)
            rivals.Add(Rival.Of(FormChoice.Mediators, held, own));
        if (form.Parts.Variance)
            rivals.Add(Rival.Of(FormChoice.SharedNoise, WithUnsharedNoise(own, threads), own));
        return [.. rivals];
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

    private IEnumerable<Rival> OfOtherForms(Outcome own, ParallelOptions threads)
    {
        double[][] seasonWeights = SeasonWeights.Of(plan, increments.Years);
        CrossValidation onOwnKnots = ValidationOf(
            form with
            {
                Parts = form.Parts with { Instrumented = true },
            },
            threads
        );
        double[] ownErrors = onOwnKnots.ErrorsBySeason(form);
        foreach ((FormChoice choice, ModelForm other) in OtherForms())
        {
            if (
                OutcomeOf(() => new Fitter(increments, placement, other, scenario.Window.Steps).FitWhole(), threads)
                is not { } outcome
            )
            {
                continue;
            }

            bool hasOwnKnots = choice is FormChoice.Instrument or FormChoice.Smoothing;
            double[] losses = (hasOwnKnots ? onOwnKnots : ValidationOf(other, threads)).ErrorsBySeason(other);
            VectorMath.AddScaled(-1, ownErrors, losses);
            yield return Rival.Of(choice, outcome, own).WeighedBy(losses, seasonWeights);
        }
    }

    // A fit with no trend, or with no control held, may predict as well. But it is known to be confounded.
    private IEnumerable<(FormChoice, ModelForm)> OtherForms()
    {
        ModelParts parts = form.Parts;
        yield return (FormChoice.Instrument, form with { Parts = parts with { Instrumented = !parts.Instrumented } });
        yield return (FormChoice.Tail, form.WithOtherTail());
        if (parts.Smoothing > 0)
        {
            yield return (
                FormChoice.Smoothing,
                form with
                {
                    Parts = parts with { Smoothing = OtherSmoothing(parts.Smoothing) },
                }
            );
        }
        if (parts.AdaptiveKnots)
            yield return (FormChoice.AdaptiveKnots, form with { Parts = parts.WithEvenKnots() });
    }

    private CrossValidation ValidationOf(ModelForm scored, ParallelOptions threads)
    {
        var validation = new CrossValidation(increments, placement.Place(scored), scored, threads);
        if (scored.Parts.ExtraFeatureCount > 0)
            validation.AddExtraFeatures(scored.Parts);
        return validation;
    }

    private Outcome? OutcomeOf(Func<Model> fit, ParallelOptions threads)
    {
        try
        {
            Model fitted = fit();
            Outcome? outcome = Simulator.Outcome(fitted, scenario, plan.Paths, stream, threads);
            if (outcome is null || !plausible.Hold(outcome))
                return null;
            return outcome.With(Quantity.Response, plan.Response?.EffectsOf(fitted) ?? []);
        }
        catch (AttributionException)
        {
            return null;
        }
    }
}
