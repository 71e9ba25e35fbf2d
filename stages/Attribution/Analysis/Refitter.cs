using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Refits both equations, their noise's size and the mediators, with the seasons reweighted. Knots, ρ, the <see cref="ExtraFeatures"/> and
/// the source's residuals stay as in the full fit.
/// </summary>
internal sealed class Refitter
{
    // Refits whose sums are combined in one pass over the seasons' sums.
    private const int RefitsAtOnce = 8;

    private readonly Increments increments;
    private readonly Model model;
    private readonly ModelForm form;
    private readonly ParallelOptions threads;
    private readonly Moments[] seasons;
    private readonly ShapeError shapeError;
    private readonly AmplitudeFit[] amplitudes = [];
    private readonly MediatorFit[] mediators;

    public Refitter(Increments increments, Model model, BootstrapPlan plan, ParallelOptions threads)
    {
        this.increments = increments;
        this.model = model;
        this.threads = threads;
        form = ModelForm.Of(model);
        Weights = SeasonWeights.Of(plan, increments.Years);
        shapeError = new ShapeError(model.Target, increments);

        TentBasis[] bases = model.Bases;
        seasons = new Moments[increments.SeasonCount];
        threads.For(seasons.Length, season => seasons[season] = NewMoments().Sum(bases, other => other == season));
        mediators = MediatorFit.Of(increments, bases[Record.SourceIndex], form.Parts);

        if (form.Parts.ExtraFeatureCount > 0)
        {
            var extra = ExtraFeatures.OfBaseline(increments, form, bases);
            threads.For(seasons.Length, season => seasons[season].AddExtraFeatures(extra, other => other == season));
        }
        if (form.Parts.Variance)
        {
            var residuals = new double[increments.Count];
            Residuals.Evaluate(model.Target, increments, standardised: true, residuals);
            amplitudes = AmplitudeFit.Of(model.Target, increments, form.Parts.Smoothing, residuals, _ => 1);
        }
    }

    /// <summary>For each replicate, each season's.</summary>
    public double[][] Weights { get; }

    /// <summary>A year outside the fit counts once.</summary>
    public double WeightOf(int replicate, int year) =>
        Array.IndexOf(increments.Years, year) is int season and >= 0 ? Weights[replicate][season] : 1;

    /// <summary>What comes of some replicates in a row. One that cannot be fitted is marked as failed.</summary>
    /// <param name="use">Gets a replicate's number and its model, on any thread.</param>
    public Outcome[] Run(int first, int count, Func<int, Model, Outcome> use)
    {
        var outcomes = new Outcome[count];
        void RefitGroup(int group, Scratch scratch)
        {
            int start = first + group * RefitsAtOnce;
            double[][] weights = Weights[start..Math.Min(start + RefitsAtOnce, first + count)];
            Moments.Combine(seasons, weights, scratch.Sums[..weights.Length]);
            for (int i = 0; i < weights.Length; i++)
            {
                var unfitted = new Outcome { [Quantity.Failed] = 1, [Quantity.RanAway] = 0 };
                try
                {
                    Outcome found = use(start + i, Refit(scratch.LeastSquares, scratch.Sums[i], weights[i]));
                    outcomes[start + i - first] = unfitted.With(Quantity.Failed, 0).With(found);
                }
                catch (AttributionException)
                {
                    outcomes[start + i - first] = unfitted;
                }
            }
        }

        threads.For((count + RefitsAtOnce - 1) / RefitsAtOnce, NewScratch, RefitGroup);
        return outcomes;
    }

    private Model Refit(LeastSquares leastSquares, Moments sums, double[] weights)
    {
        double Weight(int season) => weights[season];
        Equation[] equations = leastSquares.Fit(sums, form.WholeTarget(increments.StepsPerDay), form.WholeSource());
        Equation target = equations[0] with
        {
            Shape = shapeError.ShapeFor(equations[0]),
            Amplitudes = Array.ConvertAll(amplitudes, fit => fit.Fit(Weight)),
        };
        Equation source = equations[1] with { Recovery = model.Source.Recovery };
        return model with
        {
            Target = target,
            Source = source,
            Mediators = Array.ConvertAll(mediators, mediator => mediator.Fit(Weight)),
        };
    }

    private Moments NewMoments() => new(increments, form.Knots, form.Parts.ExtraFeatureCount);

    private Scratch NewScratch()
    {
        var leastSquares = new LeastSquares(increments, form.Knots, form.Parts.ExtraFeatureCount);
        return new Scratch(leastSquares, Array.ConvertAll(new int[RefitsAtOnce], _ => NewMoments()));
    }

    private sealed record Scratch(LeastSquares LeastSquares, Moments[] Sums);
}
