using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Settles the parts on trial by cross-validation: by how near the <see cref="FreeRun"/> comes to seasons that were
/// left out of the fit. The free run is the test because a counterfactual is one too: it has no observed target to lean
/// on.
/// </summary>
internal sealed class PartSelection
{
    private const int MostFolds = 5;

    // An interaction hardly shows in ordinary weather, and matters in extremes. So a long baseline, which can afford
    // its coefficients, keeps it unless the error rises by this share.
    private const double Harm = 0.01;

    private static readonly double[] Smoothings = [0.01, 0.1, 1, 10];

    private readonly Increments increments;
    private readonly ParallelOptions threads;
    private readonly TentBasis[] bases;
    private readonly Moments[] folds;

    // For each fold, the sums over the seasons outside it.
    private readonly Moments[] training;
    private readonly int extraFeatures;

    private PartSelection(Increments increments, TentBasis[] bases, ModelForm form, ParallelOptions threads)
    {
        this.increments = increments;
        this.bases = bases;
        this.threads = threads;
        extraFeatures = form.Parts.ExtraFeatureCount;
        Moments[] Sums() =>
            [
                .. Enumerable
                    .Range(0, Math.Min(MostFolds, increments.Years.Length))
                    .Select(_ => new Moments(increments, form.Knots, extraFeatures)),
            ];
        folds = Sums();
        training = Sums();
    }

    /// <returns>The form with nothing left on trial.</returns>
    public static ModelForm Choose(
        Increments increments,
        KnotPlacement placement,
        ModelForm form,
        ParallelOptions threads
    ) =>
        form.Parts.OnTrial == Trials.None
            ? form
            : form with
            {
                Parts = new PartSelection(increments, placement.Place(form), form, threads).Choose(form),
            };

    private ModelParts Choose(ModelForm form)
    {
        Trials trials = form.Parts.OnTrial;
        double[] ErrorsOf(ModelParts parts) => ErrorsBySeason(form with { Parts = parts });
        SumFolds((sums, includes) => sums.Sum(bases, includes));
        ModelParts offered = form.Parts with { OnTrial = Trials.None };
        if (trials.HasFlag(Trials.Smoothing))
        {
            offered = offered with
            {
                Smoothing = Smoothings.MinBy(smoothing =>
                    ErrorsOf(new ModelParts { Smoothing = smoothing }).Sum() is var sum && double.IsNaN(sum)
                        ? double.MaxValue
                        : sum
                ),
            };
        }
        if ((trials & ~Trials.Smoothing) == Trials.None)
            return offered;

        var extra = ExtraFeatures.OfBaseline(increments, form with { Parts = offered }, bases);
        SumFolds((sums, includes) => sums.Add(extra, includes));
        ModelParts chosen = offered with
        {
            Modifiers = trials.HasFlag(Trials.Modifiers) ? [] : offered.Modifiers,
            Instrumented = offered.Instrumented && !trials.HasFlag(Trials.Instrument),
        };
        double[] errors = ErrorsOf(chosen);
        void Try(ModelParts candidate, bool presumed)
        {
            double[] own = ErrorsOf(candidate);
            double[] gains = [.. errors.Zip(own, (before, after) => before - after)];
            if (
                Statistics.Mean(gains)
                > (
                    presumed
                        ? -Harm * Statistics.Mean(errors)
                        : Math.Sqrt(Statistics.Variance(gains) / (gains.Length - 1))
                )
            )
            {
                chosen = candidate;
                errors = own;
            }
        }

        if (trials.HasFlag(Trials.Instrument))
            Try(chosen with { Instrumented = true }, presumed: false);

        // The controls first, then the season's two waves together, and last the target, which could stand in for any
        // of them.
        int[] modifiers = trials.HasFlag(Trials.Modifiers) ? offered.Modifiers : [];
        foreach (
            IGrouping<int, int> group in modifiers
                .GroupBy(modifier => Math.Max(modifier, -1))
                .OrderBy(group =>
                    group.Key == Record.TargetIndex ? 2
                    : group.Key < 0 ? 1
                    : 0
                )
        )
        {
            Try(
                chosen with
                {
                    Modifiers = [.. chosen.Modifiers.Concat(group).Order()],
                },
                presumed: increments.Years.Length >= BaselineFit.EnoughSeasons
            );
        }
        return chosen;
    }

    private void SumFolds(Action<Moments, Func<int, bool>> sum)
    {
        threads.For(folds.Length, fold => sum(folds[fold], season => season % folds.Length == fold));
        Moments.Combine(
            folds,
            [.. folds.Select(own => Array.ConvertAll(folds, other => other == own ? 0.0 : 1))],
            training
        );
    }

    // Each season's sum of squared errors; NaN where its fold has no fit.
    private double[] ErrorsBySeason(ModelForm form)
    {
        var sums = new double[increments.Years.Length];
        threads.For(
            training.Length,
            () => new LeastSquares(increments, form.Knots, extraFeatures),
            (fold, leastSquares) =>
            {
                double[] errors;
                try
                {
                    errors = FreeRun.Errors(
                        leastSquares.Fit(training[fold], form.WholeTarget(increments.Slots))[0],
                        increments,
                        blind: false
                    );
                }
                catch (AttributionException)
                {
                    errors = Array.ConvertAll(increments.Rows, _ => double.NaN);
                }
                for (int i = 0; i < errors.Length; i++)
                {
                    if (increments.Seasons[i] % training.Length == fold)
                        sums[increments.Seasons[i]] += errors[i] * errors[i];
                }
            }
        );
        return sums;
    }
}
