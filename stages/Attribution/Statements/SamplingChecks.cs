using Exceed.Attribution.Questions;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>The <see cref="Checks"/> of the simulated paths.</summary>
internal static class SamplingChecks
{
    public static string? FewPathsInEvent(Findings findings)
    {
        if (!findings.Definition.IsCounted || findings.IsWithheld)
            return null;
        int headline = findings.Headline;
        Outcome quoted = findings.AsComputed.Rows[headline];
        double standardError = quoted[Quantity.RiskRatioError];
        bool isPrecise = standardError <= 0.1 * quoted[Quantity.RiskRatio];
        bool lacksRange = ReplicateChecks.HasRanges(findings) && !quoted.RangeOf(Quantity.RiskRatio).IsKnown;
        if (isPrecise && !lacksRange)
            return null;
        (string consequence, string settings) = (isPrecise, lacksRange) switch
        {
            (true, _) => ("Too many replicates have too few of them, so the ratio has no range.", "bootstrap.paths"),
            (false, true) => (
                "The ratio is then rough or only a bound, and has no range.",
                "counterfactual.paths and bootstrap.paths"
            ),
            _ => ("The ratio is then rough or only a bound.", "counterfactual.paths"),
        };
        double paths = findings[Quantity.Paths];
        return $"Few paths are in the event at {findings.Threshold(headline)}: {quoted[Quantity.PFactual] * paths:N0} factual "
            + $"and {quoted[Quantity.PCounterfactual] * paths:N0} counterfactual, of {paths:N0}. "
            + $"{consequence} Raise {settings} (for a map's cells, map.paths), or choose a milder threshold.";
    }

    /// <summary>The brute-force check: the formula's probabilities against those counted on coupled paths.</summary>
    public static string? FormulaAgainstCount(Findings findings)
    {
        if (WorstDisagreement(findings) is not { } worst)
            return null;
        string remedy = findings.Parts.Feedback
            ? "So that probability and its ratio are not given."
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
        double paths = findings[Quantity.Paths];
        Disagreement? worst = null;

        // An excess of 1 is the most that chance allows.
        double worstExcess = 1;
        foreach ((int threshold, Outcome row) in findings.AsComputed.Rows.Index())
        {
            double factual = Counting.Excess(row[Quantity.PFactual], row[Quantity.PFactualCounted], paths);
            double counterfactual = Counting.Excess(
                row[Quantity.PCounterfactual],
                row[Quantity.PCounterfactualCounted],
                paths
            );
            double excess = Math.Max(factual, counterfactual);
            if (excess > worstExcess)
            {
                worstExcess = excess;
                worst =
                    factual >= counterfactual
                        ? new(threshold, "factual", row[Quantity.PFactual], row[Quantity.PFactualCounted])
                        : new(
                            threshold,
                            "counterfactual",
                            row[Quantity.PCounterfactual],
                            row[Quantity.PCounterfactualCounted]
                        );
            }
        }
        return worst;
    }

    /// <param name="Threshold">Its index.</param>
    private sealed record Disagreement(int Threshold, string World, double Formula, double Counted);
}
