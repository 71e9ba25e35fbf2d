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

    /// <summary>A rival that cannot be fitted, or that runs away, is no defensible model and is left out.</summary>
    public Rival[] Run(ParallelOptions threads)
    {
        if (OutcomeOf(() => model, threads) is not { } own)
            return [];

        List<Rival> rivals = [];
        foreach ((FormChoice choice, Func<Model> fit) in Candidates())
        {
            if (OutcomeOf(fit, threads) is { } outcome)
                rivals.Add(Rival.Of(choice, outcome, own));
        }
        if (form.Parts.Variance && !scenario.IsOutlook)
            rivals.Add(Rival.Of(FormChoice.SharedNoise, WithUnsharedNoise(own, threads), own));
        return [.. rivals];
    }

    // The replay, moved by one standard deviation of the noise that it need not share with the event.
    private Outcome WithUnsharedNoise(Outcome own, ParallelOptions threads)
    {
        double[] byStep = Simulator.UnsharedSpreadByStep(model, scenario, plan.Paths, stream, threads);
        double ofStatistic = double.IsFinite(own[Quantity.Replayed])
            ? Simulator.UnsharedSpread(model, scenario, plan.Paths, stream, threads)
            : double.NaN;

        // The last row is then the statistic, and one quantity must have one range.
        if (scenario.Event.Kind == EventKind.Terminal)
            byStep[^1] = ofStatistic;
        VectorMath.AddScaled(1, own.Along(Quantity.Replay), byStep);
        return own.With(Quantity.Replayed, own[Quantity.Replayed] + ofStatistic).With(Quantity.Replay, byStep);
    }

    private IEnumerable<(FormChoice, Func<Model>)> Candidates()
    {
        ModelParts parts = form.Parts;
        Func<Model> With(ModelParts other) => () => Fit(form with { Parts = other });

        yield return (FormChoice.Instrument, With(parts with { Instrumented = !parts.Instrumented }));
        yield return (FormChoice.Tail, () => Fit(form.WithOtherTail()));
        if (parts.Smoothing > 0)
            yield return (FormChoice.Smoothing, With(parts with { Smoothing = PartSelection.NextTo(parts.Smoothing) }));
        if (parts.AdaptiveKnots)
            yield return (FormChoice.AdaptiveKnots, With(parts.WithEvenKnots()));
        if (parts.Trend)
            yield return (FormChoice.Trend, With(parts with { Trend = false }));
        if (parts.Variance)
            yield return (FormChoice.Variance, With(parts with { Variance = false }));
        if (parts.Mediators.Length == 0 || scenario.Intervention.Driver != Record.SourceIndex)
            yield break;
        yield return (FormChoice.Mediators, () => model with { Mediators = [] });
        if (parts.Mediators.Length < form.Controls.Length)
            yield return (FormChoice.HeldControls, WithNoControlHeld);
    }

    private Model Fit(ModelForm other) => new Fitter(increments, placement, other, scenario.Window.Steps).FitWhole();

    private Model WithNoControlHeld()
    {
        ModelParts noneHeld = form.Parts with
        {
            Mediators = [.. Enumerable.Range(Record.FirstControlIndex, form.Controls.Length)],
        };
        TentBasis source = model.Bases[Record.SourceIndex];
        Mediator Refit(int control) => new MediatorFit(increments, source, noneHeld, control).Fit(_ => 1);
        return model with { Mediators = Array.ConvertAll(form.Parts.Mediators, Refit) };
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
