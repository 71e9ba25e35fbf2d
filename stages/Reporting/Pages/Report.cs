using Exceed.Attribution.Analysis;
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
        var course = new EventFigure(findings);
        Grade grade = findings.Verdict.Grade;
        Html body = $"""
            {Html.Trusted(Svg.FontStyle)}
            {Document.MadeUpNotice(findings.Synthetic)}
            <p class="answer">{PlainWording.Answer(findings)}</p>
            {Document.Verdict(
                VerdictWording.Name(grade),
                $"{PlainWording.Meaning(grade)} {PlainWording.Detection(findings)}"
            )}
            {Document.Figure(course.Caption, course.Tiers())}
            {new ClimateSections(findings).Render()}
            <h2>The finding in full</h2>
            <p class="finding">{QuestionWording.Finding(findings)}</p>
            {(findings.IsWithheld ? Cure(findings) : Chances(findings))}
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
            {(findings.IsWithheld ? Html.Empty : Attribution(findings))}
            """;
        return findings.IsWithheld
            ? Document.OfStudy(findings.Title, body)
            : Document.OfStudy(findings.Title, body, "slider.js");
    }

    private static Html Cure(Findings findings) =>
        InputChecks.NoControls(findings) is null
            ? Html.Empty
            : $"<p>{InputChecks.ControlsToAdd(findings.Settings)}</p>";

    private static Html Chances(Findings findings) =>
        $"""
            {new AttributionSections(findings).Slider()}
            {Document.Figure(ChancesCaption(findings), [ChanceChart.Of(findings)])}
            {Response(findings)}
            """;

    private static Html Attribution(Findings findings) =>
        $"""
            {new WarmingSection(findings).Render()}
            {new AttributionSections(findings).Render()}
            {PaperAnswer(findings)}
            {NumbersSection.Render(findings)}
            """;

    private static string ChancesCaption(Findings findings)
    {
        QuestionDescription question = findings.Question;
        string moved = question.Strength == 1 ? "at" : "moved toward";
        string without = $"with {question.Driver} {moved} {PlainWording.Reference(question)}";
        string matters = findings.IsOutlook ? "matters" : "mattered";
        return $"The chance of {question.Passing("each level")}. Blue is without the anomaly, that is, {without}. "
            + $"The wider the gap between the curves, the more {question.Driver} {matters}.";
    }

    private static Html Response(Findings findings)
    {
        var figure = new ResponseFigure(findings);
        return findings.Response.Length == 0 ? Html.Empty : Document.Figure(figure.Caption, figure.Tiers());
    }

    private static Html PaperAnswer(Findings findings) =>
        QuestionWording.PaperAnswer(findings) is string answer
            ? Document.Fold("The paper's model", $"<p>{answer}</p>")
            : Html.Empty;
}
