using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;
using Exceed.Reporting.Figures;
using static Exceed.Reporting.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>
/// report.html, in the order of an attribution study. <see cref="ProvenanceSection"/> completes it on publishing.
/// </summary>
internal static class Report
{
    public static byte[] Render(Findings findings, FitDetails details)
    {
        using Lock.Scope turn = Page.TakeTurn();
        var panels = new AttributionFigure(findings, lettered: false);
        var trust = new TrustSection(findings, details);
        return Document.Of(
            findings.Title,
            $"""
            {Html.Trusted(Page.FontStyle)}
            {(findings.Synthetic ? Html.Of($"<p class=\"notice\"><strong>{MadeUp}</strong></p>") : Html.Empty)}
            <p class="finding">{QuestionWording.Finding(findings)}</p>
            <p><a href="#trust">{trust.Tally}</a></p>
            {Html.Each(Checks.Warnings(findings).Except([MadeUp, .. trust.Doubts]), warning =>
                $"<p class=\"notice\">{warning}</p>"
            )}
            {Event(findings, panels)}
            {Data(findings)}
            {trust.Render()}
            {new AttributionSections(findings, panels).Render()}
            {Limits(findings)}
            {Html.Trusted(ProvenanceSection.Place)}
            """
        );
    }

    private static Html Event(Findings findings, AttributionFigure panels)
    {
        EventFacts facts = findings.Event;
        string anomaly =
            WithUnits(Round(Math.Abs(facts.SourceAnomaly)), findings.SourceUnits)
            + (
                double.IsFinite(facts.SourceAnomalySd)
                    ? $" ({Round(Math.Abs(facts.SourceAnomalySd))} standard deviations)"
                    : ""
            );
        return $"""
            <h2>The event</h2>
            <p>The window runs for {facts.Steps} steps, from {Moment(facts.Start)} to {Moment(facts.End)}. {(
                findings.TargetUnits == "°C" ? "The temperature" : "The target"
            )} was
            {WithUnits(Round(facts.Observed, 3), findings.TargetUnits)} {(
                findings.Definition.Kind == EventKind.Terminal ? "at its end" : QuestionWording.When(findings)
            )}. At the start {findings.SourceName} was {anomaly} {(
                facts.SourceAnomaly < 0 ? "below" : "above"
            )} its climatology.</p>
            {Document.Figure(
                "The weeks around the event, as the data has them.",
                panels.TargetSeries(),
                panels.SourceSeries()
            )}
            """;
    }

    private static Html Data(Findings findings) =>
        $"""
            <h2>The data</h2>
            <p>The model is fitted to {findings.Fit.Increments:N0} steps in {findings.Fit.Seasons} seasons, which leave out the event's own.
            The target is what exceeds the threshold, the source is what that is attributed to, and any others are controls.
            {ModelOf(findings)}</p>
            {Document.Table(
                null,
                ["Role", "Variable", "Units", "Cell"],
                findings.Data.Select(use =>
                    new[]
                    {
                        use.Role,
                        use.Variable,
                        use.Units,
                        double.IsNaN(use.Latitude)
                            ? "not stated"
                            : $"{use.Latitude:0.###}° N, {use.Longitude:0.###}° E",
                    }
                )
            )}
            """;

    private static string ModelOf(Findings findings)
    {
        ModelParts parts = findings.Parts;
        string?[] added =
        [
            parts.Modifiers.Length > 0
                ? $"interactions of the source with {string.Join(", ", findings.Interactions)}"
                : null,
            parts.Instrumented ? "a relaxation fitted by instrumental variables" : null,
            parts.Smoothing > 0 ? $"a smoothing of {parts.Smoothing}" : null,
            parts.Variance ? "a noise amplitude that depends on the source" : null,
            parts.Resampled ? "resampled noise for the source" : null,
            parts.Feedback ? "the feedback of the target through the source" : null,
        ];
        return Array.TrueForAll(added, part => part is null)
            ? "The model is the paper's."
            : $"Beyond the paper's, the model has: {string.Join("; ", added.OfType<string>())}.";
    }

    private static Html Limits(Findings findings)
    {
        string controls = string.Join(
            ", ",
            findings.Support[Record.FirstControlIndex..].Select(control => control.Driver)
        );
        return $"""
            <h2>What is conditioned on, and what this does not establish</h2>
            <p>Both probabilities start from the state observed at {Moment(findings.Event.Start)},
            {(
                controls.Length == 0
                    ? "and nothing holds the circulation fixed"
                    : $"and take the controls ({controls}) as they were observed"
            )}.
            They differ only in whether the target feels {QuestionWording.Driver(findings)} as {(
                findings.Intervention.Driver == Record.SourceIndex ? "simulated" : "observed"
            )}, or
            {(
                findings.Intervention.Strength == 1 ? "at" : $"{Percent(findings.Intervention.Strength)} of the way to"
            )} {QuestionWording.Reference(findings)}.
            {(
                findings.Definition.IsJoint
                    ? "The condition on the source is judged on the simulated source in both."
                    : ""
            )}</p>
            <ul>
            <li>They are chances for {(
                findings.Definition.Kind == EventKind.Terminal ? "one moment" : "this window"
            )}, from this start. They are not return periods, nor chances for a season.</li>
            <li>They belong to a fitted model. A driver that it lacks, and that goes with the source, is credited to the source.</li>
            <li>They say nothing of why the source was as it was, and so nothing of climate change.</li>
            <li>They leave out whatever the source did before the start, or did through the controls.</li>
            <li>The ranges show only the sampling of seasons{(
                findings.Bootstrap?.EventWarming is null
                    ? ""
                    : " and, for the warming, the weather that the controls leave open"
            )}: not errors in the data, in the model's form, or from choosing an event because it was extreme.</li>
            </ul>
            """;
    }
}
