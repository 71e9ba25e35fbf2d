using Exceed.Attribution.Questions;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Planning;

/// <summary>Refuses, before any stage runs, counts of paths and replicates that may not fit in memory.</summary>
public static class MemoryBound
{
    // The rest is for the program, the record and the collector.
    private const double ShareForPaths = 0.6;

    // Round figures. docs/performance.md says how they were checked.
    private const int BytesPerPathByFormula = 16;
    private const int BytesPerPath = 200;
    private const int BytesPerReplicateAndThreshold = 250;
    private const int UsualThresholds = 9;

    /// <param name="sites">One for each piece of work that could run beside the others.</param>
    /// <param name="available">The bytes that the run may use.</param>
    /// <exception cref="SettingsException">The run may not fit.</exception>
    public static void Require(IReadOnlyList<Site> sites, int jobs, long available)
    {
        foreach (Site site in sites)
        {
            Count[] counts = CountsOf(site, Math.Min(jobs, sites.Count), jobs);
            double needed = counts.Sum(count => count.Bytes);
            double excess = needed - ShareForPaths * available;
            if (excess <= 0)
                continue;

            Count largest = counts.MaxBy(count => count.Bytes)!;
            long fitting = (long)((largest.Bytes - excess) / largest.BytesEach);
            string lower = fitting >= 100 ? $"to {fitting / 100 * 100}" : "and the other counts of paths";
            string otherwise = largest.AtOnce > 1 ? ", or use fewer --jobs" : "";
            throw site.Refusal(
                largest.Setting,
                $"this run may need {needed / ShareForPaths / 1e6:N0} MB of memory, and has {available / 1e6:N0} MB. "
                    + $"Lower {largest.Setting.Name} {lower}{otherwise}."
            );
        }
    }

    /// <summary>What the paths and replicates of one thread may need.</summary>
    internal static double BytesOf(Site site) =>
        CountsOf(site, sitesAtOnce: 1, jobs: 1).Sum(count => count.Bytes) / ShareForPaths;

    private static Count[] CountsOf(Site site, int sitesAtOnce, int jobs)
    {
        Question question = QuestionSettings.QuestionOf(site);
        bool hasFormula = Scenario.HasFormula(site.Study().Fit.Parts, question.Event, question.Intervention);
        int perPath = hasFormula ? BytesPerPathByFormula : BytesPerPath;

        ThresholdRule rule = QuestionSettings.ThresholdsOf(site);
        int thresholds = (rule.Values ?? rule.Quantiles ?? rule.StatisticQuantiles)?.Length ?? UsualThresholds;
        int perReplicate = BytesPerReplicateAndThreshold * thresholds;

        // A count that is left out is never more than the paper's, which any machine holds.
        Count Of(Setting setting, int bytes, int atOnce) =>
            new(setting, (int?)site.ValueOf(setting) ?? 0, bytes, atOnce);
        Count[] ofSite =
        [
            Of(CounterfactualStage.Paths, perPath, sitesAtOnce),
            Of(BootstrapStage.Paths, perPath, sitesAtOnce),
            Of(BootstrapStage.Count, perReplicate, sitesAtOnce),
            Of(HindcastStage.Paths, perPath, jobs),
            Of(FluxStage.Paths, BytesPerPath, sitesAtOnce),
        ];
        Count[] ofMap =
        [
            Of(RegionSettings.Paths, perPath, jobs),
            Of(RegionSettings.Replicates, perReplicate, jobs),
            Of(RegionSettings.HindcastPaths, perPath, jobs),
        ];
        return site.IsRegion ? [.. ofSite, .. ofMap] : ofSite;
    }

    /// <param name="AtOnce">How many threads may hold so many at the same time.</param>
    private sealed record Count(Setting Setting, int Value, int BytesAlone, int AtOnce)
    {
        public double BytesEach => (double)BytesAlone * AtOnce;

        public double Bytes => Value * BytesEach;
    }
}
