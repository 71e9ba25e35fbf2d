using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>
/// report.html, in the order of an attribution study. <see cref="ProvenanceSection"/> completes it on publishing.
/// </summary>
internal static class Report
{
    public static byte[] Render(Findings findings, FitDetails details)
    {
        using Lock.Scope drawing = Page.LockDrawing();
        var trust = new TrustSection(findings, details);

        // The other warnings stand beside their checks.
        IEnumerable<string> notices = Checks.Warnings(findings).Except([MadeUp, .. trust.Doubts]);
        Html body = $"""
            {Html.Trusted(Svg.FontStyle)}
            {Document.MadeUpNotice(findings.Synthetic)}
            <p class="finding">{QuestionWording.Finding(findings)}</p>
            {Verdict(findings)}
            {PaperAnswer(findings)}
            <p><a href="#trust">{trust.Tally()}</a></p>
            {Document.Notices(notices)}
            {Event(findings)}
            {Data(findings)}
            {trust.Render()}
            {new WarmingSection(findings).Render()}
            {new AttributionSections(findings).Render()}
            <h2>What is conditioned on, and what this does not establish</h2>
            {Conditions(findings)}
            {Limits(findings)}
            {Html.Trusted(ProvenanceSection.Placeholder)}
            """;
        return Document.Of(findings.Title, body);
    }

    private static Html Verdict(Findings findings)
    {
        string grade = VerdictWording.Name(findings.Verdict.Grade);
        Html reasons = Html.Each(VerdictWording.Reasons(findings), reason => $"<li>{reason}</li>");
        return $"""<div class="verdict {grade}"><p><strong>Verdict: {grade}.</strong></p><ul>{reasons}</ul></div>""";
    }

    private static Html PaperAnswer(Findings findings) =>
        QuestionWording.PaperAnswer(findings) is string answer ? $"<p>{answer}</p>" : Html.Empty;

    private static Html Event(Findings findings)
    {
        EventFacts facts = findings.Event;
        QuestionDescription question = findings.Question;
        string observed = Rounded(facts.Observed, findings.TargetUnits, 3);
        string when = findings.Definition.Kind == EventKind.Terminal ? "at its end" : question.When;
        string anomaly = Rounded(Math.Abs(facts.SourceAnomaly), findings.SourceUnits);
        if (double.IsFinite(facts.SourceAnomalySd))
            anomaly += $" ({Round(Math.Abs(facts.SourceAnomalySd))} standard deviations)";
        string side = facts.SourceAnomaly < 0 ? "below" : "above";
        var panels = new EventPanels(findings, lettered: false);
        return $"""
            <h2>The event</h2>
            <p>The window runs for {facts.Steps} steps after {question.Period.Name(facts.Start)}, and ends {question.Period.At(facts.End)}. {Capitalised(
                question.Target
            )} was
            {observed} {when}. At the start {question.Source} was {anomaly} {side} its climatology.</p>
            <p>The event is {question.AnyThreshold}. {WhatCounts(question)}</p>
            {Document.Figure("The weeks around the event, as the data has them.", panels.Target(), panels.Source())}
            """;
    }

    private static string WhatCounts(QuestionDescription question)
    {
        List<string> sentences = [];
        if (question.Event.Kind != EventKind.Terminal)
            sentences.Add("The value at the start is given, and does not count.");
        if (question.Event.Kind == EventKind.Duration && !question.Period.IsDaily)
            sentences.Add("Days are runs of 24 hours from the start, and one value in a day is enough.");
        if (question.Event.IsJoint)
            sentences.Add($"The observed value, the {question.ShiftName} and the spread ignore the condition.");
        return string.Join(' ', sentences);
    }

    private static Html Data(Findings findings)
    {
        FitDiagnostics fit = findings.Fit;
        return $"""
            <h2>The data</h2>
            <p>The model is fitted to {fit.Increments:N0} steps in {fit.Seasons} seasons, which leave out the event's own.
            {Roles(findings.Question)}
            {ModelOf(findings)}</p>
            {Document.Table(null, ["Role", "Variable", "Units", "Cell"], findings.Data.Select(DataRow))}
            """;
    }

    private static string Roles(QuestionDescription question)
    {
        string passes = question.IsAbove ? "exceeds" : "falls below";
        string others = question.HasControls ? ", and the others are controls" : "";
        return $"The target is what {passes} the threshold, the source is simulated with it{others}. "
            + $"The event is attributed to {question.Driver}.";
    }

    private static string[] DataRow(DataUse use)
    {
        string cell = double.IsNaN(use.Latitude) ? "not stated" : $"{use.Latitude:0.###}° N, {use.Longitude:0.###}° E";
        return [use.Role, use.Variable, use.Units, cell];
    }

    private static string ModelOf(Findings findings)
    {
        ModelParts parts = findings.Parts;
        List<string> added = [];
        if (parts.Modifiers.Length > 0)
            added.Add($"interactions of the source with {string.Join(", ", findings.Interactions)}");
        if (parts.Mediators.Length > 0)
            added.Add($"a response of {string.Join(", ", findings.MediatorNames)} to the source");
        if (parts.Instrumented)
            added.Add("a relaxation fitted by instrumental variables");
        if (parts.AdaptiveKnots)
            added.Add("knots that crowd where the source's effect changes fastest");
        if (parts.Trend)
            added.Add("a trend over the years");
        if (parts.Smoothing > 0)
            added.Add($"a smoothing of {parts.Smoothing}");
        if (parts.Variance)
            added.Add("noise whose size depends on the drivers");
        if (parts.Resampled)
            added.Add("resampled noise for the source");
        if (parts.Feedback)
            added.Add("the feedback of the target through the source");
        return added.Count == 0
            ? "The model is the paper's."
            : $"Beyond the paper's, the model has: {string.Join("; ", added)}.";
    }

    private static Html Conditions(Findings findings)
    {
        string controls = string.Join(", ", findings.Support[Record.FirstControlIndex..].Select(one => one.Driver));
        string circulation =
            controls.Length == 0
                ? "and nothing holds the circulation fixed"
                : $"and take the controls ({controls}) as they were observed";
        string factual = findings.Intervention.Driver == Record.SourceIndex ? "simulated" : "observed";
        string joint = findings.Definition.IsJoint
            ? "The condition on the source is judged on the simulated source in both."
            : "";
        string mediated = findings.IsMediated
            ? $"In the counterfactual, {string.Join(", ", findings.MediatorNames)} loses the part that this departure caused."
            : "";
        return $"""
            <p>Both probabilities start from the state observed {findings.Question.Period.At(findings.Event.Start)},
            {circulation}.
            They differ only in whether the target feels {findings.Question.Driver} as {factual}, or
            {findings.Question.FrozenAt}.
            {mediated} {joint}</p>
            """;
    }

    private static Html Limits(Findings findings)
    {
        QuestionDescription question = findings.Question;
        string driver = question.Driver;
        string otherDrivers = question.DriverIsSource ? "the controls that are held" : "the source or another control";
        string period = findings.Definition.Kind == EventKind.Terminal ? "one moment" : "this window";
        string weather = findings.Bootstrap?.EventWarming is null
            ? ""
            : $" and, for the {question.ShiftName}, the weather that the controls leave open";
        string form = findings.Bootstrap is { Rivals.Length: > 0 }
            ? ", and the forms of the model that were tried: not errors in the data, in what no form has,"
            : ": not errors in the data, in the model's form,";
        return $"""
            <ul>
            <li>They are chances for {period}, from this start. They are not return periods, nor chances for a season.</li>
            <li>They belong to a fitted model. A driver that it lacks, and that goes with {driver}, is credited to {driver}.</li>
            <li>They say nothing of why {driver} was as it was, and so nothing of climate change.</li>
            <li>They leave out whatever {driver} did before the start, or did through {otherDrivers}.</li>
            <li>The ranges show only the sampling of seasons{weather}{form} or from choosing an event because it was extreme.</li>
            </ul>
            """;
    }
}
