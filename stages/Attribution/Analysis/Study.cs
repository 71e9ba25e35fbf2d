using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// The whole method for one event, and all that it finds. <see cref="Run"/> takes its steps in memory. The stages of a
/// site take the same steps one by one, with the cache between them, and gather the same record at the end.
/// </summary>
internal sealed record Study
{
    public required EventFacts Event { get; init; }

    public required Question Question { get; init; }

    public required ThresholdRule Thresholds { get; init; }

    public required Model Model { get; init; }

    public required FitDiagnostics Diagnostics { get; init; }

    /// <summary>Of the target's residuals, at 1, 2, … days.</summary>
    public required double[] DailyAutocorrelation { get; init; }

    public required Counterfactual Counterfactual { get; init; }

    /// <summary>Null if that step was left out.</summary>
    public required Hindcast? Hindcast { get; init; }

    /// <summary>As <see cref="Refits.Ranges"/>.</summary>
    public required Outcome Ranges { get; init; }

    public required Rival[] Rivals { get; init; }

    /// <summary>The adjoint's; null if that step was left out.</summary>
    public required Outcome? Responses { get; init; }

    /// <summary>Null if that step was left out. It has no numbers where the record cannot give them.</summary>
    public Outcome? Budget { get; init; }

    /// <summary>Only a site's report has it, and only under another model than the paper's.</summary>
    public Outcome? PaperAnswer { get; init; }

    /// <summary>The mean warming in each replicate, with an error of form. Only a study in memory has them.</summary>
    public double[] MeanWarmings { get; init; } = [];

    /// <summary>Only a site has it.</summary>
    public ResponsePoint[] Response { get; init; } = [];

    public static Study Run(Episode episode, StudyPlan plan, ParallelOptions threads)
    {
        Question question = plan.Question;
        var baseline = new Increments(episode.Baseline, episode.Season);
        var fit = BaselineFit.Of(baseline, plan.Form, episode.Facts.Steps, threads);
        Scenario scenario = question.ScenarioOf(episode, plan.Thresholds);

        // First, because it makes the checks that can refuse the question.
        Counterfactual direct = DirectCounterfactual.Run(
            FittedModels.Of(fit),
            scenario,
            plan.Paths,
            plan.Seed,
            threads,
            plan.Shortcuts
        );

        Hindcast? hindcast = null;
        if (plan.HindcastPaths > 0)
        {
            var hindcasts = HindcastPlan.Of(
                episode.Facts.Horizon,
                question.Event,
                question.Bounds.Around(episode.Baseline),
                plan.HindcastPaths,
                plan.Seed
            ) with
            {
                Circulation = question.Circulation,
            };
            hindcast = Hindcast.Run(baseline, fit.Model, hindcasts, threads);
        }

        Refits? refits = null;
        if (plan.Bootstrap is not null)
            refits = Refits.Run(baseline, fit.Model, scenario, plan.Bootstrap, threads);

        Outcome? responses = null;
        if (plan.WithAdjoint)
            responses = Adjoint.Run(direct.Numbers, direct.Paths, question.Event.Sign, question.Intervention.Strength);

        return new Study
        {
            Event = episode.Facts,
            Question = question,
            Thresholds = plan.Thresholds,
            Model = fit.Model,
            Diagnostics = fit.Diagnostics,
            DailyAutocorrelation = fit.DailyAutocorrelation,
            Counterfactual = direct,
            Hindcast = hindcast,
            Ranges = refits?.Ranges() ?? Outcome.None,
            Rivals = refits?.Rivals ?? [],
            MeanWarmings = refits?.OneDrawOf(Quantity.MeanWarming) ?? [],
            Responses = responses,
            Budget = plan.BudgetAgainst is double reference
                ? Analysis.Budget.Of(baseline, fit.Model, scenario, reference, plan.Bootstrap, threads)
                : null,
        };
    }

    /// <summary>What was observed, the estimates and their ranges, before anything is withheld.</summary>
    public Outcome Numbers()
    {
        Outcome numbers = Counterfactual
            .Numbers.With(Ranges)
            .With(Responses ?? Outcome.None)
            .With(Budget ?? Outcome.None)
            .With(Outcome.Of(Event));
        numbers = new Outcome(numbers.WithRows(numbers.Rows.Select(Counting.WithCorrectedRange)))
        {
            [Quantity.SurpriseLimit] = Verdict.SurpriseLimit(windows: (double)Diagnostics.Increments / Event.Steps),
            [Quantity.ControlSkill] = Diagnostics.OfControls.Share,
            [Quantity.ControlSkillError] = Diagnostics.OfControls.StandardError,
        };
        return HeadlineWarming.Of(Model.Parts.IsPaper, numbers).AddTo(numbers);
    }
}
