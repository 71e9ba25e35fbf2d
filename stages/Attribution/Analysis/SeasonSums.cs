using System.Collections.Concurrent;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Each season's sufficient statistics for a fitted model's form. From them both equations, their noise's size and the mediators are
/// refitted under any weights, with no pass over the rows. Knots, ρ, the <see cref="ExtraFeatures"/> and the source's residuals stay as in the full fit.
/// </summary>
internal sealed class SeasonSums
{
    /// <summary>Refits whose sums are combined in one pass over the seasons' sums.</summary>
    public const int RefitsAtOnce = 8;

    private readonly Increments increments;
    private readonly ModelForm form;
    private readonly Moments[] seasons;
    private readonly Moments whole;
    private readonly AmplitudeFit[] amplitudes = [];
    private readonly MediatorFit[] mediators;
    private readonly ConcurrentStack<Scratch> idle = new();

    public SeasonSums(Increments increments, Model model)
    {
        this.increments = increments;
        form = ModelForm.Of(model);
        TentBasis[] bases = model.Bases;
        seasons =
        [
            .. Enumerable
                .Range(0, increments.SeasonCount)
                .Select(season => NewMoments().Sum(bases, other => other == season)),
        ];
        whole = NewMoments();
        void AddUp() => Moments.Combine(seasons, [Array.ConvertAll(seasons, _ => 1.0)], [whole]);

        AddUp();
        mediators = MediatorFit.Of(increments, bases[Record.SourceIndex], form.Parts);
        if (form.Parts.ExtraFeatureCount > 0)
        {
            var extra = ExtraFeatures.OfBaseline(whole, form);
            foreach ((int season, Moments own) in seasons.Index())
                own.AddExtraFeatures(extra, other => other == season);
            AddUp();
        }
        if (form.Parts.Variance)
        {
            var residuals = new double[increments.Count];
            Residuals.Evaluate(model.Target, increments, standardised: true, residuals);
            amplitudes = AmplitudeFit.Of(model.Target, increments, form.Parts.Smoothing, residuals, _ => 1);
        }
    }

    /// <summary>Null where one cannot be fitted.</summary>
    /// <param name="weights">For each of up to <see cref="RefitsAtOnce"/> refits, each season's.</param>
    public Refit?[] Under(double[][] weights) =>
        Using(scratch =>
        {
            Moments[] sums = [.. weights.Select((_, i) => scratch.Sums[i] ??= NewMoments())];
            Moments.Combine(seasons, weights, sums);
            return sums.Zip(weights, (own, bySeason) =>
                    TryFit(scratch.LeastSquares, own, season => bySeason[season], withPlain: false)
                )
                .ToArray();
        });

    /// <summary>With the plain model's equation. The sums are the whole's, less that season's.</summary>
    public Refit? Without(int season) =>
        Using(scratch =>
        {
            Moments sums = scratch.Sums[0] ??= NewMoments();
            Moments.Combine(
                [whole, seasons[season]],
                [
                    [1, -1],
                ],
                [sums]
            );
            return TryFit(scratch.LeastSquares, sums, other => other == season ? 0 : 1, withPlain: true);
        });

    private Refit? TryFit(LeastSquares leastSquares, Moments sums, Func<int, double> weight, bool withPlain)
    {
        try
        {
            EquationForm[] plain = withPlain ? [form.Target(increments.StepsPerDay, plain: true)] : [];
            Equation[] equations = leastSquares.Fit(
                sums,
                [form.WholeTarget(increments.StepsPerDay), form.WholeSource(), .. plain]
            );
            Equation target = equations[0] with { Amplitudes = Array.ConvertAll(amplitudes, fit => fit.Fit(weight)) };
            return new Refit(
                target,
                equations[1],
                Array.ConvertAll(mediators, mediator => mediator.Fit(weight)),
                equations.ElementAtOrDefault(2)
            );
        }
        catch (AttributionException)
        {
            return null;
        }
    }

    private Moments NewMoments() => new(increments, form.Knots, form.Parts.ExtraFeatureCount);

    private T Using<T>(Func<Scratch, T> work)
    {
        if (!idle.TryPop(out Scratch? scratch))
        {
            scratch = new Scratch(
                new LeastSquares(increments, form.Knots, form.Parts.ExtraFeatureCount),
                new Moments[RefitsAtOnce]
            );
        }
        T result = work(scratch);
        idle.Push(scratch);
        return result;
    }

    private sealed record Scratch(LeastSquares LeastSquares, Moments?[] Sums);
}

/// <summary>What is fitted again of a model.</summary>
internal sealed record Refit(Equation Target, Equation Source, Mediator[] Mediators, Equation? PlainTarget)
{
    public Model Of(Model whole) =>
        whole with
        {
            Target = Target,
            Source = Source with { Recovery = whole.Source.Recovery },
            Mediators = Mediators,
        };
}
