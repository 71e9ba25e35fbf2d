using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <param name="Steps">The event's n.</param>
/// <param name="TimeOfDay">The event's t₀ within its day.</param>
internal sealed record HindcastPlan(int Steps, TimeSpan TimeOfDay, Bounds Bounds, int Paths, long Seed)
{
    /// <summary>Whose statistic is predicted.</summary>
    public EventDefinition Event { get; init; } = EventDefinition.Paper;
}

/// <summary>One prediction of a season that its model never saw.</summary>
/// <param name="Pit">The predicted probability of ending below what was observed.</param>
/// <param name="SourcePit">The share of source paths that end below what was observed.</param>
internal sealed record HindcastCase(
    DateTime Start,
    double Observed,
    double Predicted,
    double Spread,
    double Pit,
    double SourcePit,
    double Crps
);

/// <summary>Leave-one-season-out hindcasts of the full and the plain model (paper, Sec. VII A 2).</summary>
/// <param name="LeftOut">Starts whose window has a gap or leaves the season.</param>
/// <param name="Failed">Starts whose model could not be fitted, or ran away.</param>
internal sealed record Hindcast(HindcastCase[] Full, HindcastCase[] Plain, int LeftOut, int Failed)
{
    // The paper's six dates, as days into a season of 92.
    private static readonly int[] StartDays = [20, 30, 40, 50, 61, 71];

    public static Hindcast Run(Increments increments, ModelForm form, HindcastPlan plan, ParallelOptions threads)
    {
        if (plan.Paths == 0)
            return new Hindcast([], [], 0, 0);
        var placement = new KnotPlacement(increments);
        var folds = new Hindcast[increments.Years.Length];
        threads.For(
            folds.Length,
            () =>
                Tuple.Create(
                    new Fitter(increments, placement, form, plan.Steps),
                    new Predictor(plan, form.Knots, threads.CancellationToken)
                ),
            (season, scratch) => folds[season] = RunFold(increments, season, plan, scratch.Item1, scratch.Item2)
        );
        return new Hindcast(
            [.. folds.SelectMany(fold => fold.Full)],
            [.. folds.SelectMany(fold => fold.Plain)],
            folds.Sum(fold => fold.LeftOut),
            folds.Sum(fold => fold.Failed)
        );
    }

    private static Hindcast RunFold(
        Increments increments,
        int season,
        HindcastPlan plan,
        Fitter fitter,
        Predictor predictor
    )
    {
        Window[] windows = [.. WindowsOf(increments, increments.Years[season], plan)];
        List<HindcastCase> fullCases = [];
        List<HindcastCase> plainCases = [];
        if (windows.Length > 0 && TryFit(fitter, season) is var (full, plain))
        {
            var colouring = new Colouring(full.Correlation);
            foreach (Window window in windows)
            {
                HindcastCase[] pair = predictor.Predict(window, full, plain, colouring);
                if (Array.TrueForAll(pair, prediction => double.IsFinite(prediction.Predicted + prediction.Spread)))
                {
                    fullCases.Add(pair[0]);
                    plainCases.Add(pair[1]);
                }
            }
        }
        return new Hindcast(
            [.. fullCases],
            [.. plainCases],
            StartDays.Length - windows.Length,
            windows.Length - fullCases.Count
        );
    }

    private static (Model Full, Model Plain)? TryFit(Fitter fitter, int withoutSeason)
    {
        try
        {
            return fitter.Fit(withoutSeason);
        }
        catch (AttributionException)
        {
            return null;
        }
    }

    private static IEnumerable<Window> WindowsOf(Increments increments, int year, HindcastPlan plan)
    {
        Record baseline = increments.Baseline;
        DateTime opening = increments.Season.Opening(year);
        DateTime closing = increments.Season.Closing(year);
        foreach (int days in StartDays)
        {
            DateTime start = opening.AddDays(Math.Round(days * (closing - opening).TotalDays / 92)) + plan.TimeOfDay;
            int first = baseline.RowFrom(start);
            bool whole =
                first < baseline.Count
                && baseline.Times[first] == start
                && start + plan.Steps * baseline.Step < closing;
            for (int row = first; whole && row < first + plan.Steps; row++)
                whole = baseline.StartsIncrement(row);
            if (whole)
                yield return new Window(baseline.Slice(first, plan.Steps + 1));
        }
    }
}
