using Exceed.Attribution.Analysis;
using Exceed.Attribution.Records;
using Exceed.Reporting.Figures;
using static Exceed.Reporting.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>
/// A verdict on each check, and the pictures behind them. A check is in doubt exactly when the run warns of it.
/// </summary>
internal sealed class TrustSection(Findings findings, FitDetails details)
{
    private readonly Check[] checks = ChecksOf(findings);

    public IEnumerable<string> Doubts => checks.Select(check => check.Doubt).OfType<string>();

    public string Tally =>
        $"Of {checks.Length} checks of the model: "
        + string.Join(
            ", ",
            checks
                .CountBy(check => check.Verdict)
                .Select(group =>
                    group.Key switch
                    {
                        "passes" => $"{group.Value} passed",
                        "doubt" => $"{group.Value} in doubt",
                        _ => $"{group.Value} untested",
                    }
                )
        )
        + ".";

    public Html Render()
    {
        var charts = new TrustCharts(findings, details);
        return $"""
            <h2 id="trust">Whether to trust the model</h2>
            <ul class="checks">{Html.Each(checks, check => $"<li><strong class=\"{check.Verdict}\">{check.Verdict}</strong><span><strong>{check.Name}.</strong> {check.Doubt ?? check.Seen ?? "This run did not make the check."}</span></li>")}</ul>
            {(details.Hindcast is not { Full.Length: > 0 } hindcast ? Html.Empty : Document.Figure(
                "Each season is predicted by a model fitted without it. The PIT is an observation's percentile in its prediction. A calibrated model has a flat histogram, and coverage on the diagonal. The plain model has white noise and no daily cycle in its coefficients.",
                TrustCharts.Pits(hindcast), TrustCharts.Coverage(hindcast)))}
            {Document.Figure("The fitted components, averaged over the day, above a histogram of the baseline. Trust one less where the event lies in a thin part of that.", charts.Components())}
            {Document.Figure("The simulated noise keeps this autocorrelation. One that stays high for days suggests a slow driver that the model lacks.", charts.Autocorrelation())}
            """;
    }

    private static Check[] ChecksOf(Findings findings)
    {
        HindcastScores? scores = findings.Hindcast is { Cases: > 0 } made ? made : null;
        return
        [
            new(
                "Hindcasts of the target",
                Checks.TargetHindcasts(findings),
                scores is null
                    ? null
                    : $"In {scores.Cases} cases the 90% interval held it in {Percent(scores.Cover90)} and the "
                        + $"50% interval in {Percent(scores.Cover50)}. "
                        + $"The bias was {WithUnits(Round(scores.Bias), findings.TargetUnits)}, "
                        + $"and the error {Round(scores.RmseOverSpread, 3)} times the spread."
            ),
            new(
                "Hindcasts of the source",
                Checks.SourceHindcasts(findings),
                scores is null ? null : $"The 90% interval held it in {Percent(scores.SourceCover90)} of the cases."
            ),
            new(
                "Support",
                Checks.Extrapolation(findings),
                "The source is beyond its knots for "
                    + $"{Percent(findings.Support[Record.SourceIndex].BeyondKnots)} of the window, "
                    + "and no control for over 5%."
            ),
            new(
                "Length of the record",
                Checks.FewSeasons(findings),
                $"The baseline has {findings.Fit.Seasons} seasons."
            ),
            new(
                "Timescales",
                Checks.Timescales(findings),
                $"The target relaxes in {Round(findings.Fit.TauTarget)} days, "
                    + $"and the source in {Round(findings.Fit.TauSource)}."
            ),
            new(
                "Variance",
                Checks.StateDependentVariance(findings),
                $"Squared residuals correlate with the target at {Round(findings.Fit.Heteroscedasticity)}."
            ),
            new(
                "Bootstrap",
                Checks.FailedReplicates(findings) ?? Checks.ThinReplicates(findings),
                findings.Bootstrap is { } ranges
                    ? $"None of {ranges.Replicates} replicates failed, "
                        + "or lost the part of the record that the event needs."
                    : null
            ),
            .. findings.Definition.IsCounted
                ? []
                : new Check[] { new("Brute force", Checks.BruteForce(findings), BruteForce(findings)) },
        ];
    }

    private static string BruteForce(Findings findings) =>
        findings.Exceedances.Count(row =>
            !double.IsNaN(row.Counting.PFactual) || !double.IsNaN(row.Counting.PCounterfactual)
        )
            is int replaced
                and > 0
            ? $"At {replaced} of the thresholds, feedback sets the formula apart from the count on "
                + $"{findings.Terminal.Paths:N0} coupled paths, and the count is what is reported."
            : $"Exceedances counted on {findings.Terminal.Paths:N0} paths agree with the formula.";

    /// <param name="Seen">Null if the check was not made.</param>
    private sealed record Check(string Name, string? Doubt, string? Seen)
    {
        public string Verdict =>
            Doubt is not null ? "doubt"
            : Seen is not null ? "passes"
            : "untested";
    }
}
