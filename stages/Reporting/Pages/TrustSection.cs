using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>
/// A verdict on each check, and the pictures behind them. A check is in doubt exactly when the run warns of it.
/// </summary>
internal sealed class TrustSection(Findings findings, FitDetails details)
{
    private const string Passes = "passes";
    private const string InDoubt = "doubt";
    private const string Untested = "untested";

    private const string HindcastsCaption =
        "Each season is predicted by a model of the same form, fitted without it. "
        + "The PIT is an observation's percentile in its prediction. "
        + "Look for bars of equal height, and for points near the diagonal: then the model is calibrated.";

    private const string ComponentsCaption =
        "The fitted components, averaged over the day, above a histogram of the baseline. "
        + "A slope shows an effect. Trust it less where the orange part, which the event visits, lies above a thin part of the histogram.";

    private const string AutocorrelationCaption =
        "The simulated noise keeps this autocorrelation. Look for it to fall toward zero: "
        + "one that stays high for days suggests a slow driver that the model lacks.";

    private readonly Check[] checks = [.. ChecksOf(findings)];

    public string Tally()
    {
        List<string> counts = [];
        foreach ((string verdict, int count) in checks.CountBy(check => check.Verdict))
        {
            string outcome = verdict switch
            {
                Passes => "passed",
                InDoubt => "in doubt",
                _ => "untested",
            };
            counts.Add($"{count} {outcome}");
        }
        return $"Of {checks.Length} checks of the model: {string.Join(", ", counts)}.";
    }

    public Html Render()
    {
        var charts = new TrustCharts(findings, details);
        return Document.Fold(
            "The checks of the model",
            $"""
            <ul class="checks" id="trust">{Html.Each(checks, ListItem)}</ul>
            {HindcastFigure()}
            {(findings.IsWithheld ? Html.Empty : Document.Figure(ComponentsCaption, charts.Components()))}
            {Document.Figure(AutocorrelationCaption, charts.Autocorrelation())}
            """
        );
    }

    private Html HindcastFigure() =>
        details.Hindcast is { Full.Length: > 0 } hindcast
            ? Document.Figure(
                HindcastsCaption + Predicted(),
                TrustCharts.Pits(hindcast),
                TrustCharts.Coverage(hindcast)
            )
            : Html.Empty;

    private string Predicted()
    {
        string unconditional = findings.Definition.IsJoint ? ", without the condition on the source" : "";
        string plain = findings.IsOutlook
            ? ""
            : " The plain model has noise with no memory, and no daily cycle in its coefficients.";
        return $"{plain} What is predicted is the event's statistic in windows like the event's{unconditional}.";
    }

    private static Html ListItem(Check check)
    {
        Html verdict = $"<strong class=\"{check.Verdict}\">{check.Verdict}</strong>";
        return $"<li>{verdict}<span><strong>{check.Name}.</strong> {check.Explanation}</span></li>";
    }

    private static IEnumerable<Check> ChecksOf(Findings findings)
    {
        yield return TargetHindcasts(findings);
        yield return SourceHindcasts(findings);
        yield return Support(findings);
        yield return RecordLength(findings);
        yield return Timescales(findings);
        yield return Variance(findings);
        yield return Bootstrap(findings);
        if (!findings.IsWithheld)
            yield return findings.Definition.IsCounted ? Counting(findings) : BruteForce(findings);
    }

    private static Check TargetHindcasts(Findings findings)
    {
        string? seen = findings.Hindcast is { Cases: > 0 } scores
            ? $"In {scores.Cases} cases the 90% interval held it in {Percent(scores.Cover90)} "
                + $"and the 50% interval in {Percent(scores.Cover50)}. "
                + $"The bias was {Rounded(scores.Bias, findings.TargetUnits)}, "
                + $"and the error {Round(scores.RmseOverSpread, 3)} times the spread."
            : null;
        return new Check(
            "Hindcasts of the target",
            seen,
            HindcastChecks.Target(findings),
            HindcastChecks.Missing(findings)
        );
    }

    private static Check SourceHindcasts(Findings findings)
    {
        string? seen = findings.Hindcast is { Cases: > 0 } scores
            ? $"The 90% interval held it in {Percent(scores.SourceCover90)} of the cases."
            : null;
        return new Check(
            "Hindcasts of the source",
            seen,
            HindcastChecks.Source(findings),
            HindcastChecks.Missing(findings)
        );
    }

    private static Check Support(Findings findings)
    {
        string share = Percent(findings.Support[Record.SourceIndex].BeyondKnots);
        string controls = findings.Question.HasControls ? ", and no control for over 5%" : "";
        string seen = $"The source is beyond its knots for {share} of the window{controls}.";
        return new Check("Support", seen, ModelChecks.Extrapolation(findings), ModelChecks.FarReference(findings));
    }

    private static Check RecordLength(Findings findings)
    {
        string seen = $"The baseline has {findings.Fit.Seasons} seasons.";
        return new Check("Length of the record", seen, ModelChecks.FewSeasons(findings));
    }

    private static Check Timescales(Findings findings)
    {
        double source = findings.Fit.TauSource;
        string ofSource = source is > 0 and < 1000 ? $"in {Round(source)}" : "drifts without relaxing";
        string seen = $"The target relaxes in {Round(findings.Fit.TauTarget)} days, and the source {ofSource}.";
        return new Check("Timescales", seen, ModelChecks.Timescales(findings));
    }

    private static Check Variance(Findings findings)
    {
        string seen = $"Squared residuals correlate with the target at {Round(findings.Fit.Heteroscedasticity)}.";
        return new Check("Variance", seen, ModelChecks.StateDependentVariance(findings));
    }

    private static Check Bootstrap(Findings findings)
    {
        string? seen =
            findings[Quantity.Replicates] > 0
                ? $"None of {findings[Quantity.Replicates]} replicates failed, diverged, or lost the part of the record that the event needs."
                : null;
        return new Check(
            "Bootstrap",
            seen,
            ReplicateChecks.Few(findings),
            ReplicateChecks.Failed(findings),
            ReplicateChecks.Runaway(findings),
            ReplicateChecks.Thin(findings)
        );
    }

    private static Check Counting(Findings findings)
    {
        string seen =
            $"At {findings.Threshold(findings.Headline)}, the ratio's standard error is within a tenth of it.";
        return new Check("Counting", seen, SamplingChecks.FewPathsInEvent(findings));
    }

    private static Check BruteForce(Findings findings)
    {
        // A probability has an error of counting only where the count has replaced the formula.
        int replaced = findings.Exceedances.Count(row =>
            !double.IsNaN(row[Quantity.PFactualError]) || !double.IsNaN(row[Quantity.PCounterfactualError])
        );
        string seen =
            replaced > 0
                ? $"At {replaced} of the thresholds, feedback sets the formula apart from the count on "
                    + $"{findings[Quantity.Paths]:N0} coupled paths, and the count is what is reported."
                : $"Exceedances counted on {findings[Quantity.Paths]:N0} paths agree with the formula.";
        return new Check("Brute force", seen, SamplingChecks.FormulaAgainstCount(findings));
    }

    /// <param name="Seen">What is said if there is no doubt. Null if the check was not made.</param>
    /// <param name="Warnings">Every warning of its kind, or null for each that is not given.</param>
    private sealed record Check(string Name, string? Seen, params string?[] Warnings)
    {
        public string[] Doubts => [.. Warnings.OfType<string>()];

        public string Explanation =>
            Doubts.Length > 0 ? string.Join(' ', Doubts) : Seen ?? "This run did not make the check.";

        public string Verdict =>
            this switch
            {
                { Doubts.Length: > 0 } => InDoubt,
                { Seen: not null } => Passes,
                _ => Untested,
            };
    }
}
