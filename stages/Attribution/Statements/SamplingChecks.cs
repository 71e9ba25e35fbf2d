using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>The <see cref="Checks"/> of the simulated paths and of the bootstrap's replicates.</summary>
internal static class SamplingChecks
{
    // From here on a range covers 88% or more.
    private const int AmpleReplicates = 100;

    public static string? FewPathsInEvent(Findings findings)
    {
        if (!findings.Definition.IsCounted)
            return null;
        int headline = findings.Headline;
        Exceedance quoted = findings.Exceedances[headline];
        double standardError = quoted.Counting.RiskRatio;
        bool isPrecise = standardError <= 0.1 * quoted.RiskRatio;
        bool lacksRange =
            findings.Bootstrap is { } ranges && ranges.Warming.IsKnown && !ranges.RiskRatios[headline].IsKnown;
        if (isPrecise && !lacksRange)
            return null;
        int paths = findings.Terminal.Paths;
        return $"Few paths are in the event at {findings.Threshold(headline)}: {quoted.PFactual * paths:N0} factual "
            + $"and {quoted.PCounterfactual * paths:N0} counterfactual, of {paths:N0}. "
            + "The ratio is then rough or only a bound, and may have no range. "
            + "Raise counterfactual.paths and bootstrap.paths (for a map's cells, map.paths), "
            + "or quote a milder threshold.";
    }

    public static string? FewReplicates(Findings findings)
    {
        if (findings.Bootstrap is not { Finished: < AmpleReplicates } bootstrap)
            return null;
        int finished = bootstrap.Finished;
        string seen = $"Few bootstrap replicates have a result ({finished})";
        string remedy = $"Raise bootstrap.replicates (for a map's cells, map.replicates) to {AmpleReplicates} or more.";
        if (finished < Interval.FewestReplicates)
            return $"{seen}, so no range is given: a 90% range needs at least {Interval.FewestReplicates}. {remedy}";

        // Where too many failed there is no range to warn of.
        if (!bootstrap.Warming.IsKnown)
            return null;
        return $"{seen}, so each 90% range really covers about {Percent(Interval.Coverage(finished))}. {remedy}";
    }

    public static string? ThinReplicates(Findings findings)
    {
        if (findings.Bootstrap is not { Thin: > 0 } bootstrap)
            return null;
        string are = bootstrap.Thin == 1 ? "is" : "are";
        return $"{bootstrap.Thin} of {bootstrap.Replicates} bootstrap replicates {are} thin: "
            + "part of the source's range that the event visits kept under a tenth of its rows. "
            + "Such replicates are kept, and can be wild and widen the ranges. "
            + "With bootstrap.weights: dirichlet no season vanishes, and fewer knots help too.";
    }

    public static string? FailedReplicates(Findings findings)
    {
        if (findings.Bootstrap is not { Failed: > 0 } bootstrap)
            return null;
        string consequence = !bootstrap.Warming.IsKnown
            ? "That leaves too few to give ranges."
            : "The ranges are those of the rest.";
        return $"{bootstrap.Failed} of {bootstrap.Replicates} bootstrap replicates could not be fitted "
            + $"or were unstable. {consequence} Try bootstrap.weights: dirichlet, or fewer knots.";
    }

    public static string? RunawayReplicates(Findings findings)
    {
        if (findings.Bootstrap is not { RanAway: > 0 } bootstrap)
            return null;
        string cause =
            bootstrap.Thin > 0
                ? "Such a refit has lost the few seasons behind part of the source's range, where its effect can then take any value."
                : "Such a refit has lost the target's relaxation, which the record pins down poorly.";
        string consequence = bootstrap.AreSwamped
            ? "They would set the ends of the ranges, so no range is given."
            : "They are too few to set the ends of the ranges.";
        string remedy =
            findings.Parts.Smoothing == 0 ? "fit.model: extended, or fewer knots" : "fit.instrumented: false";
        return $"{bootstrap.RanAway} of {bootstrap.Replicates} bootstrap replicates ran away, "
            + $"to a mean far from any value in the record. {cause} {consequence} Try bootstrap.weights: dirichlet, {remedy}.";
    }

    /// <summary>The brute-force check: the formula's probabilities against those counted on coupled paths.</summary>
    public static string? FormulaAgainstCount(Findings findings)
    {
        if (WorstDisagreement(findings) is not { } worst)
            return null;
        string remedy = findings.Parts.Feedback
            ? "Do not quote that threshold."
            : "The formula neglects the target's noise feeding back through the source, "
                + "which matters for a source that responds quickly. "
                + "Set fit.feedback: true for the coupled model's probabilities.";
        return $"The brute-force check failed: at {findings.Threshold(worst.Threshold)} "
            + $"the coupled simulation counts a {worst.World} probability of {Round(worst.Counted, 3)}, "
            + $"against {Round(worst.Formula, 3)} by the formula. {remedy}";
    }

    /// <returns>Null if chance explains every difference.</returns>
    private static Disagreement? WorstDisagreement(Findings findings)
    {
        int paths = findings.Terminal.Paths;
        Disagreement? worst = null;

        // An excess of 1 is the most that chance allows.
        double worstExcess = 1;
        foreach ((int threshold, Exceedance row) in findings.Exceedances.Index())
        {
            double factual = BruteForce.Excess(row.PFactual, row.PFactualCounted, paths);
            double counterfactual = BruteForce.Excess(row.PCounterfactual, row.PCounterfactualCounted, paths);
            double excess = Math.Max(factual, counterfactual);
            if (excess > worstExcess)
            {
                worstExcess = excess;
                worst =
                    factual >= counterfactual
                        ? new(threshold, "factual", row.PFactual, row.PFactualCounted)
                        : new(threshold, "counterfactual", row.PCounterfactual, row.PCounterfactualCounted);
            }
        }
        return worst;
    }

    /// <param name="Threshold">Its index.</param>
    private sealed record Disagreement(int Threshold, string World, double Formula, double Counted);
}
