using Exceed.Attribution.Analysis;
using Exceed.Attribution.Statements;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>The part of an outlook's report that says what it is, and how such outlooks did in past seasons.</summary>
internal static class OutlookSection
{
    public static Html Render(Findings findings)
    {
        if (!findings.IsOutlook)
            return Html.Empty;
        QuestionDescription question = findings.Question;
        string level = Rounded(findings.Event.Reached, findings.TargetUnits, 3);
        return $"""
            <h2>How to read an outlook</h2>
            <p><strong>{NoForecast}</strong> It knows only the state {question.Period.At(findings.Event.Start)}.
            From there it tries out the large-scale weather that each past season had on these dates, {(
                findings.Parts.Trend
                    ? "shifted by its trend to the climate of this one"
                    : "as it was then, with no allowance for later warming"
            )}.
            For what the weather will do, ask a weather service.</p>
            <p>The finding quotes the furthest threshold that is not beyond {level}, which about one such window in ten passes in the baseline.</p>
            <h2>How it did in past seasons</h2>
            {Scores(findings)}
            """;
    }

    private static Html Scores(Findings findings)
    {
        if (findings is not { Skill: { } skill, Hindcast: { } outlooks })
            return $"<p>This run made no hindcasts, so the outlook has not been scored against climatology.</p>";
        string[] Row(string name, HindcastScores scores) =>
            [
                name,
                Rounded(scores.Crps, findings.TargetUnits, 3),
                Rounded(scores.Bias, findings.TargetUnits),
                Percent(scores.Cover90),
            ];
        string[] headings = ["Prediction", "Average miss (CRPS)", "Bias", "Outcomes in its 90% range"];
        return $"""
            <p>The same outlook was made for {outlooks.Cases} past windows, each without its own season, and compared with climatology.
            {OutlookWording.Skill(skill)}</p>
            {Document.Table(
                null,
                headings,
                [Row("This outlook", outlooks), Row("Climatology", skill.Climatology)],
                numbers: true
            )}
            """;
    }
}
