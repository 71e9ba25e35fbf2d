using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Catalogues;

/// <summary>
/// The seasons' fits share all but two seasons, and so share their error: if one warming is too large by some factor,
/// so are the rest. One episode's bootstrap gives that factor. It is the episode with the largest warming, whose
/// share of error is the least disturbed by a warming near zero.
/// </summary>
internal static class FitDoubt
{
    public static CatalogueRow Reference(IEnumerable<CatalogueRow> rows) => rows.MaxBy(row => Math.Abs(row.Warming))!;

    /// <returns>Each replicate's warming, with its error of form, over the estimate. None if they give no range.</returns>
    public static double[] Factors(Episode episode, double warming, StudyPlan plan, ParallelOptions threads)
    {
        var baseline = new Increments(episode.Baseline, episode.Season);
        Model model = BaselineFit.Of(baseline, plan.Form, episode.Facts.Steps, threads).Model;

        // Only the warming is wanted.
        Scenario scenario = plan.Question.ScenarioOf(episode, plan.Thresholds) with { Thresholds = [] };
        var refits = Refits.Run(baseline, model, scenario, plan.Bootstrap!, threads);
        if (!refits.Ranges().RangeOf(Quantity.MeanWarming).IsKnown)
            return [];
        return [.. refits.Replicates.Select(one => one[Quantity.MeanWarming] / warming).Where(double.IsFinite)];
    }
}
