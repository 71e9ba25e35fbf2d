using Exceed.Attribution.Analysis;

namespace Exceed.Evidence.Interventions;

/// <summary>One measure of error or coverage for each of the two models, as a share and not in per cent.</summary>
internal sealed record Score(string Key, string What, double Paper, double Extended);

/// <summary>How near each model comes to the true interventions.</summary>
internal static class ValidationScores
{
    public static Score[] Of(InterventionResult[] events, WorldResult[] worlds) =>
        [.. OfEvents(events), .. worlds.GroupBy(row => row.World).SelectMany(rows => OfWorld(rows.Key, rows))];

    private static Score[] OfEvents(InterventionResult[] events)
    {
        Score Mean(string key, string what, Func<InterventionResult, WarmingEstimate, double> share)
        {
            double paper = events.Average(one => share(one, one.Paper));
            double extended = events.Average(one => share(one, one.Extended));
            return new Score(key, what, paper, extended);
        }
        return
        [
            Mean("ensemble_error", "Ensemble truth: mean absolute error of the warming", (one, estimate) =>
                Math.Abs(estimate.Warming / one.EnsembleTruth - 1)
            ),
            Mean("ensemble_bias", "Ensemble truth: mean error of the warming", (one, estimate) =>
                estimate.Warming / one.EnsembleTruth - 1
            ),
            Mean("ensemble_coverage", "Ensemble truth: inside the reported 90% range", (one, estimate) =>
                Inside(estimate.Range, one.EnsembleTruth)
            ),
            Mean("ensemble_mean_coverage", "Ensemble truth: inside the 90% range of the mean", (one, estimate) =>
                Inside(estimate.MeanRange, one.EnsembleTruth)
            ),
            Mean("range_half_width", "Half the reported range, over the ensemble truth", (one, estimate) =>
                (estimate.Range.High - estimate.Range.Low) / 2 / one.EnsembleTruth
            ),
            Mean("run_error", "Single run: mean absolute error of the warming", (one, estimate) =>
                Math.Abs(estimate.Warming / one.RunTruth - 1)
            ),
            Mean("run_floor", "Single run: the same, of the ensemble truth itself", (one, _) =>
                Math.Abs(one.EnsembleTruth / one.RunTruth - 1)
            ),
            Mean("run_replayed_error", "Single run: mean absolute error of the replayed warming", (one, estimate) =>
                Math.Abs(estimate.Replayed / one.RunTruth - 1)
            ),
            Mean("run_coverage", "Single run: inside the reported 90% range", (one, estimate) =>
                Inside(estimate.Range, one.RunTruth)
            ),
        ];
    }

    private static Score[] OfWorld(string world, IEnumerable<WorldResult> rows)
    {
        string key = string.Join('_', world.Split([' ', ',', '-'], StringSplitOptions.RemoveEmptyEntries));
        string name = char.ToUpperInvariant(world[0]) + world[1..];
        double[] paper = [.. rows.Select(row => Math.Abs(row.Paper / row.Truth - 1))];
        double[] extended = [.. rows.Select(row => Math.Abs(row.Extended / row.Truth - 1))];
        return
        [
            new(
                $"{key}_error",
                $"{name}: mean absolute error of the change in ln P",
                paper.Average(),
                extended.Average()
            ),
            new($"{key}_worst", $"{name}: the largest, at any fit and threshold", paper.Max(), extended.Max()),
        ];
    }

    private static double Inside(Interval range, double truth) => range.Low <= truth && truth <= range.High ? 1 : 0;
}
