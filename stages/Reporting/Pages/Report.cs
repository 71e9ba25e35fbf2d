using Exceed.Attribution.Analysis;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>
/// report.html. It opens with what anyone may quote, goes on with what a careful reader must know, and folds away the
/// rest. <see cref="ProvenanceSection"/> completes it on publishing.
/// </summary>
internal static class Report
{
    public static byte[] Render(Findings findings, FitDetails details)
    {
        using Lock.Scope drawing = Page.LockDrawing();
        var trust = new TrustSection(findings, details);
        var attribution = new AttributionSections(findings);
        var opening = new AnswerPanels(findings);
        Grade grade = findings.Verdict.Grade;
        Html body = $"""
            {Html.Trusted(Svg.FontStyle)}
            {Document.MadeUpNotice(findings.Synthetic)}
            <p class="answer">{PlainWording.Answer(findings)}</p>
            {Document.Verdict(VerdictWording.Name(grade), PlainWording.Meaning(grade))}
            {Document.Figure(OpeningCaption(findings), opening.Course(), opening.Chances())}
            <h2>The finding in full</h2>
            <p class="finding">{QuestionWording.Finding(findings)}</p>
            {PaperAnswer(findings)}
            {attribution.Slider()}
            {OutlookSection.Render(findings)}
            <h2>How far to trust it</h2>
            {Document.List(VerdictWording.Reasons(findings))}
            <p><a href="#trust">{trust.Tally()}</a></p>
            {Document.Notices(Checks.Warnings(findings).Except([MadeUp]))}
            <h2>What this does not establish</h2>
            {LimitsSection.Render(findings)}
            <h2>Details</h2>
            {EventSections.Render(findings)}
            {trust.Render()}
            {new WarmingSection(findings).Render()}
            {attribution.Render()}
            """;
        return Document.OfStudy(findings.Title, body, "slider.js");
    }

    private static string OpeningCaption(Findings findings)
    {
        QuestionDescription question = findings.Question;
        string without =
            $"without the anomaly, that is, with {question.Driver} {(question.Strength == 1 ? "at" : "moved toward")} {PlainWording.Reference(question)}";
        string chances =
            $"The second panel gives the chance of {question.Passing("each level")}. The wider the gap between its curves, the more {question.Driver} {(findings.IsOutlook ? "matters" : "mattered")}.";
        if (findings.IsOutlook)
        {
            return $"Orange shows where {question.Target} may go from here, and blue where it may go {without}. "
                + $"Each band holds nine in ten of the simulations, and its line is the middle one. {chances}";
        }
        string marks = findings.Definition.Kind == EventKind.Terminal ? "" : $" Both are of {question.Statistic}.";
        string bar = findings.HeadlineWarming.Range.IsKnown ? ", with an upright bar for the plausible range" : "";
        return $"Orange marks what was observed, and blue what the model finds {without}{bar}.{marks} The gap between them is the effect. {chances}";
    }

    private static Html PaperAnswer(Findings findings) =>
        QuestionWording.PaperAnswer(findings) is string answer ? $"<p>{answer}</p>" : Html.Empty;
}
