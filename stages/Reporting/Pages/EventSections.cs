using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>The parts of the report that describe the event, the data and the model.</summary>
internal static class EventSections
{
    public static Html Render(Findings findings) =>
        $"""
            {Document.Fold(findings.IsOutlook ? "The starting point" : "The event", Event(findings))}
            {Document.Fold("The data and the model", Data(findings))}
            """;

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
        string reached = findings.IsOutlook ? "" : $"{Capitalised(question.Target)} was {observed} {when}.";
        Panel[] shown = findings.IsOutlook ? [panels.Source()] : [panels.Target(), panels.Source()];
        string caption =
            $"The days {(findings.IsOutlook ? "before the start" : "around the event")}, with the window shaded. "
            + $"Compare {question.Source} with its dashed climatology: the gap between them is the anomaly.";
        return $"""
            <p>The window runs for {facts.Steps} steps after {question.Period.Name(
                facts.Start
            )}, and ends {question.Period.At(facts.End)}.
            {reached} At the start {question.Source} was {anomaly} {side} its climatology.</p>
            <p>The event is {question.AnyThreshold}. {WhatCounts(question)}</p>
            {Document.Figure(caption, shown)}
            """;
    }

    private static string WhatCounts(QuestionDescription question)
    {
        List<string> sentences = [];
        if (question.Event.Kind != EventKind.Terminal)
            sentences.Add("The value at the start is given, and does not count.");
        if (question.Event.Kind == EventKind.Duration && !question.Period.IsDaily)
            sentences.Add("Days are runs of 24 hours from the start, and one value in a day is enough.");
        if (question.Event.Kind == EventKind.RunningMean && !question.Period.IsDaily)
            sentences.Add("Days are runs of 24 hours from the start.");
        if (question.Event.IsJoint)
            sentences.Add($"The observed value, the {question.ShiftName} and the spread ignore the condition.");
        return string.Join(' ', sentences);
    }

    private static Html Data(Findings findings)
    {
        FitDiagnostics fit = findings.Fit;
        return $"""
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
        string cell = double.IsNaN(use.Latitude)
            ? "not stated"
            : $"{Degrees.North(use.Latitude)}, {Degrees.East(use.Longitude)}";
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
            added.Add("a trend");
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
}
