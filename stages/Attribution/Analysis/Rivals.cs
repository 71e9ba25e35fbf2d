using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Measures the doubt about the model's form, which no resampling of seasons can see. Each <see cref="FormChoice"/> is
/// made the other way in turn, on the whole baseline, and the question is answered again.
/// The interactions have no rival: every replicate refits them, so one that the record does not support is in the range.
/// </summary>
/// <param name="steps">Of the event's window.</param>
/// <param name="answer">Null for a model that runs away.</param>
internal sealed class Rivals(
    Increments increments,
    Model model,
    int steps,
    BootstrapPlan plan,
    Func<Model, Outcome?> answer
)
{
    private readonly ModelForm form = ModelForm.Of(model);
    private readonly KnotPlacement placement = new(increments);

    public static double OtherSmoothing(double smoothing) => smoothing < 1 ? smoothing * 10 : smoothing / 10;

    /// <summary>A rival that cannot be fitted, or that runs away, is no defensible model and is left out.</summary>
    /// <param name="withUnsharedNoise">Moves the model's own answer by one standard deviation of that noise.</param>
    public Rival[] Run(bool movesMediators, Func<Outcome, Outcome> withUnsharedNoise, ParallelOptions threads)
    {
        if (OutcomeOf(model) is not { } own)
            return [];

        List<Rival> rivals = [.. OfOtherForms(own, threads)];
        bool isMediated = form.Parts.Mediators.Length > 0 && movesMediators;
        if (isMediated && OutcomeOf(model with { Mediators = [] }) is { } held)
            rivals.Add(Rival.Of(FormChoice.Mediators, held, own));
        if (form.Parts.Variance)
            rivals.Add(Rival.Of(FormChoice.SharedNoise, withUnsharedNoise(own), own));
        return [.. rivals];
    }

    private IEnumerable<Rival> OfOtherForms(Outcome own, ParallelOptions threads)
    {
        (FormChoice Choice, ModelForm Form)[] others = [.. OtherForms()];
        var models = new Model?[others.Length];
        double[][] losses = [];

        // The first piece of work is the longest.
        threads.For(1 + others.Length, piece =>
        {
            if (piece == 0)
            {
                losses = SharedFits.Once(increments, model, typeof(CrossValidation), () => Losses(others));
            }
            else
            {
                models[piece - 1] = SharedFits.Once(increments, model, (others[piece - 1].Choice, steps), () =>
                    TryFit(others[piece - 1].Form)
                );
            }
        });

        double[][] seasonWeights = SeasonWeights.Of(plan, increments.Years);
        for (int i = 0; i < others.Length; i++)
        {
            if (models[i] is { } fitted && OutcomeOf(fitted) is { } outcome)
                yield return Rival.Of(others[i].Choice, outcome, own).WeighedBy(losses[i], seasonWeights);
        }
    }

    private Model? TryFit(ModelForm other)
    {
        try
        {
            return new Fitter(increments, placement, other, steps) { Lender = model }.FitWhole();
        }
        catch (AttributionException)
        {
            return null;
        }
    }

    // For each other form, by how much its error exceeds the model's own in each season that is held out.
    private double[][] Losses((FormChoice Choice, ModelForm Form)[] others)
    {
        CrossValidation onOwnKnots = ValidationOf(form with { Parts = form.Parts with { Instrumented = true } });
        double[] ownErrors = onOwnKnots.ErrorsBySeason(form);
        return Array.ConvertAll(others, other =>
        {
            bool hasOwnKnots = other.Choice is FormChoice.Instrument or FormChoice.Smoothing;
            double[] losses = (hasOwnKnots ? onOwnKnots : ValidationOf(other.Form)).ErrorsBySeason(other.Form);
            VectorMath.AddScaled(-1, ownErrors, losses);
            return losses;
        });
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

    private CrossValidation ValidationOf(ModelForm scored)
    {
        var validation = new CrossValidation(
            increments,
            placement.Place(scored),
            scored,
            new ParallelOptions { MaxDegreeOfParallelism = 1 }
        );
        if (scored.Parts.ExtraFeatureCount > 0)
            validation.AddExtraFeatures(scored.Parts);
        return validation;
    }

    private Outcome? OutcomeOf(Model fitted)
    {
        try
        {
            return answer(fitted);
        }
        catch (AttributionException)
        {
            return null;
        }
    }
}
