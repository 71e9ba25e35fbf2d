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

    /// <summary>With resampled controls, it is the outlook that is tested, and against climatology.</summary>
    public Circulation Circulation { get; init; }

    /// <summary>For hindcasts that are like an event in length, time of day and statistic.</summary>
    public static HindcastPlan Of(Horizon horizon, EventDefinition definition, Bounds bounds, int paths, long seed) =>
        new(horizon.Steps, horizon.TimeOfDay, bounds, paths, seed) { Event = definition.Predicted };
}

/// <summary>One prediction of a season that its model never saw.</summary>
/// <param name="Pit">The predicted probability of ending below what was observed.</param>
/// <param name="SourcePit">The share of source paths that end below what was observed.</param>
internal sealed record HindcastCase(
    CalendarTime Start,
    double Observed,
    double Predicted,
    double Spread,
    double Pit,
    double SourcePit,
    double Crps
)
{
    /// <summary>The year in which its season starts.</summary>
    public int Season { get; init; }

    public bool IsFinite => double.IsFinite(Predicted + Spread);
}

/// <summary>Leave-one-season-out hindcasts of the full and the plain model (paper, Sec. VII A 2).</summary>
/// <param name="LeftOut">Starts whose window has a gap or leaves the season.</param>
/// <param name="Failed">Starts whose model could not be fitted, or ran away.</param>
internal sealed record Hindcast(HindcastCase[] Full, HindcastCase[] Plain, int LeftOut, int Failed)
{
    // A fold has its own knots, so it passes over all rows, and a fold for each season would cost their square. So a
    // baseline of more seasons than this is dealt into a fixed number of folds.
    public const int MostSingleSeasons = 50;
    private const int PooledFolds = 20;

    // The paper's six dates, as days into a season of 92.
    private static readonly int[] StartDays = [20, 30, 40, 50, 61, 71];

    /// <summary>Of outlooks, which have no plain model: the same cases as climatology predicts them.</summary>
    public HindcastCase[] Climatology { get; init; } = [];

    /// <returns>The full model's case, and that of the simpler prediction that it is compared with.</returns>
    private delegate (HindcastCase, HindcastCase) Predict(Window window, Model full, Model plain, Colouring colouring);

    public HindcastScores FullScores => HindcastScores.Of(Full, LeftOut, Failed);

    public HindcastScores PlainScores => HindcastScores.Of(Plain, LeftOut, Failed);

    /// <param name="whole">Of every season.</param>
    public static Hindcast Run(Increments increments, Model whole, HindcastPlan plan, ParallelOptions threads)
    {
        if (plan.Paths == 0)
            return new Hindcast([], [], 0, 0);
        var form = ModelForm.Of(whole);

        // One season of many hardly moves the knots or the noise's memory, so the default model only takes its sums away.
        bool isDowndated = !form.Parts.IsPaper && increments.SeasonCount >= BaselineFit.EnoughSeasons;
        Increments folds =
            increments.SeasonCount > MostSingleSeasons && !isDowndated
                ? increments.PooledInto(PooledFolds)
                : increments;
        var placement = new KnotPlacement(folds, forFolds: !isDowndated);
        OutlookPredictor? outlooks =
            plan.Circulation == Circulation.Resampled
                ? new(folds, placement, form, plan, threads.CancellationToken)
                : null;
        var byYear = new Hindcast[folds.Years.Length];
        Scratch NewScratch() =>
            new(
                isDowndated ? null : new Fitter(folds, placement, form, plan.Steps),
                new Predictor(plan, form.Knots, threads.CancellationToken)
            );
        void RunFold(int fold, Scratch scratch)
        {
            (Model Full, Model Plain)? models = scratch.Fitter is null
                ? Downdated(increments, whole, fold)
                : TryFit(scratch.Fitter, fold);
            foreach (int index in Enumerable.Range(0, byYear.Length).Where(index => folds.SeasonOf(index) == fold))
            {
                Window[] windows = [.. WindowsOf(folds, folds.Years[index], plan)];
                byYear[index] = PredictSeason(windows, models, (window, full, plain, colouring) =>
                    outlooks?.Predict(window, fold, full, colouring)
                    ?? scratch.Predictor.Predict(window, full, plain, colouring)
                );
            }
        }

        threads.For(folds.SeasonCount, NewScratch, RunFold);
        HindcastCase Dated(HindcastCase one) => one with { Season = folds.Season.YearOf(one.Start)!.Value };
        HindcastCase[] full = [.. byYear.SelectMany(year => year.Full).Select(Dated)];
        HindcastCase[] rivals = [.. byYear.SelectMany(year => year.Plain).Select(Dated)];
        var all = new Hindcast(full, rivals, byYear.Sum(year => year.LeftOut), byYear.Sum(year => year.Failed));
        return outlooks is null ? all : all with { Plain = [], Climatology = rivals };
    }

    // Predicts one season from each start, with models that were fitted without it.
    private static Hindcast PredictSeason(Window[] windows, (Model Full, Model Plain)? models, Predict predict)
    {
        int leftOut = StartDays.Length - windows.Length;
        if (windows.Length == 0 || models is not var (full, plain))
            return new Hindcast([], [], leftOut, Failed: windows.Length);

        var colouring = new Colouring(full.Correlation);
        List<HindcastCase> fullCases = [];
        List<HindcastCase> plainCases = [];
        foreach (Window window in windows)
        {
            (HindcastCase ofFull, HindcastCase ofPlain) = predict(window, full, plain, colouring);
            if (ofFull.IsFinite && ofPlain.IsFinite)
            {
                fullCases.Add(ofFull);
                plainCases.Add(ofPlain);
            }
        }
        return new Hindcast([.. fullCases], [.. plainCases], leftOut, Failed: windows.Length - fullCases.Count);
    }

    private static (Model Full, Model Plain)? Downdated(Increments increments, Model whole, int withoutSeason)
    {
        if (SharedFits.SumsOf(increments, whole).Without(withoutSeason) is not { } refit)
            return null;
        Model full = refit.Of(whole);
        return (
            full,
            full with
            {
                Target = refit.PlainTarget!,
                Correlation = NoiseCorrelation.White(whole.Correlation.Steps),
                Parts = whole.Parts.Plain,
                Mediators = [],
            }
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
        (CalendarTime opening, CalendarTime closing) = increments.Season.Span(year, baseline.Calendar);
        foreach (int days in StartDays)
        {
            CalendarTime start =
                opening.AddDays(Math.Round(days * (closing - opening).TotalDays / 92)) + plan.TimeOfDay;
            bool endsInSeason = start + plan.Steps * baseline.Step < closing;
            if (
                endsInSeason
                && baseline.RowAt(start) is int first
                && Enumerable.Range(first, plan.Steps).All(baseline.StartsIncrement)
            )
            {
                yield return new Window(baseline.Slice(first, plan.Steps + 1));
            }
        }
    }

    private sealed record Scratch(Fitter? Fitter, Predictor Predictor);
}
