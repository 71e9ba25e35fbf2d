using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Scores a model's parts by how near the <see cref="FreeRun"/> comes to seasons that were left out of the fit. The
/// free run is the test because a counterfactual is one too: it has no observed target to lean on.
/// </summary>
internal sealed class CrossValidation
{
    private const int MostFolds = 5;

    private readonly Increments increments;
    private readonly ModelForm form;
    private readonly ParallelOptions threads;

    // For each fold, the moments of its own seasons, and those of all the others.
    private readonly Moments[] heldOut;
    private readonly Moments[] training;
    private readonly LeastSquares[] solvers;

    /// <param name="form">It has every part that will be scored.</param>
    public CrossValidation(Increments increments, TentBasis[] bases, ModelForm form, ParallelOptions threads)
    {
        this.increments = increments;
        this.form = form;
        this.threads = threads;
        heldOut = new Moments[Folds];
        training = new Moments[Folds];
        solvers = new LeastSquares[Folds];
        for (int fold = 0; fold < Folds; fold++)
        {
            heldOut[fold] = new Moments(increments, form.Knots, form.Parts.ExtraFeatureCount);
            training[fold] = new Moments(increments, form.Knots, form.Parts.ExtraFeatureCount);
            solvers[fold] = new LeastSquares(increments, form.Knots, form.Parts.ExtraFeatureCount);
        }
        threads.For(Folds, fold => heldOut[fold].Sum(bases, season => FoldOf(season) == fold));
        CombineTrainingSets();
    }

    private int Folds => Math.Min(MostFolds, increments.SeasonCount);

    /// <summary>Interactions and instruments can be scored only after their features are added.</summary>
    public void AddExtraFeatures(ModelParts offered)
    {
        var whole = new Moments(increments, form.Knots, form.Parts.ExtraFeatureCount);
        Moments.Combine(
            heldOut,
            [
                [.. Enumerable.Repeat(1.0, Folds)],
            ],
            [whole]
        );
        var extra = ExtraFeatures.OfBaseline(whole, form with { Parts = offered });
        threads.For(Folds, fold => heldOut[fold].AddExtraFeatures(extra, season => FoldOf(season) == fold));
        CombineTrainingSets();
    }

    /// <summary>Each season's Σ (Y − Ŷ)², or NaN where its fold has no fit.</summary>
    public double[] ErrorsBySeason(ModelForm scored)
    {
        EquationForm target = scored.WholeTarget(increments.StepsPerDay);
        var run = new FreeRun(increments);
        threads.For(Folds, fold =>
        {
            int[] seasons = [.. Enumerable.Range(0, increments.SeasonCount).Where(season => FoldOf(season) == fold)];
            if (TryFit(solvers[fold], target) is { } fitted)
                run.Follow(fitted, seasons);
        });

        double[] errors = run.Errors(blind: false);
        var sums = new double[increments.SeasonCount];
        for (int slot = 0; slot < increments.StepsPerDay; slot++)
        {
            for (int season = 0; season < sums.Length; season++)
            {
                ReadOnlySpan<double> own = errors.AsSpan(
                    increments.Start(slot, season)..increments.Start(slot, season + 1)
                );
                sums[season] += VectorMath.Dot(own, own);
            }
        }
        return sums;
    }

    private int FoldOf(int season) => season % heldOut.Length;

    private void CombineTrainingSets()
    {
        var weights = new double[Folds][];
        for (int fold = 0; fold < Folds; fold++)
        {
            weights[fold] = new double[Folds];
            Array.Fill(weights[fold], 1);
            weights[fold][fold] = 0;
        }
        Moments.Combine(heldOut, weights, training);
        threads.For(Folds, fold => solvers[fold].Take(training[fold]));
    }

    private static Equation? TryFit(LeastSquares leastSquares, EquationForm target)
    {
        try
        {
            return leastSquares.Fit(target);
        }
        catch (AttributionException)
        {
            return null;
        }
    }
}
