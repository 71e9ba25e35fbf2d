using Exceed.Attribution.Catalogues;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;
using Exceed.Reporting.Pages;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Catalogues;

/// <summary>catalogue.html. <see cref="ProvenanceSection"/> completes it on publishing.</summary>
internal static class CataloguePage
{
    public static byte[] Render(Catalogue catalogue)
    {
        using Lock.Scope drawing = Page.LockDrawing();
        var wording = new CatalogueWording(catalogue);
        Panel byYear = CatalogueCharts.ByYear(catalogue, "By season").ToPanel();
        Panel byAnomaly = CatalogueCharts.ByAnomaly(catalogue, "By the starting anomaly").ToPanel();
        Html body = $"""
            {Html.Trusted(Svg.FontStyle)}
            {Document.MadeUpNotice(catalogue.Synthetic)}
            <p class="answer finding">{wording.Finding}</p>
            {Document.Figure(Caption(catalogue), byYear, byAnomaly)}
            <h2>What picking the extremes does to the numbers</h2>
            <p>Each season's episode is {wording.Episode}. That choice is made after the fact, and it shapes every number here.</p>
            {Document.List(Selection(catalogue))}
            <h2>How far to trust it</h2>
            {Document.List(Trust(catalogue))}
            {Document.Notices(wording.Warnings.Except([MadeUp]))}
            <h2>Details</h2>
            {Document.Fold("Every season", Seasons(catalogue))}
            """;
        return Document.OfStudy(catalogue.Title, body);
    }

    private static string Caption(Catalogue catalogue)
    {
        QuestionDescription question = catalogue.Question;
        if (catalogue.IsWithheld)
            return "Each point is one season's episode as it was observed, since the effects are withheld.";
        string trend = catalogue.Trend is not { Range.IsKnown: true }
            ? ""
            : " The shading is the 90% range of the trend's line.";
        string correlation = double.IsFinite(catalogue.Correlation)
            ? $" Their correlation is {CatalogueWording.Signed(catalogue.Correlation)}."
            : "";
        return $"Each point is one season's episode, with its 90% range. Above the dotted line, {question.Driver} raised {question.Target}, and below it lowered it.{trend} "
            + $"In the second panel, points on a slope mean that the effect follows the anomaly of {question.Source} at the start.{correlation}";
    }

    private static string[] Selection(Catalogue catalogue)
    {
        QuestionDescription question = catalogue.Question;
        string beyond = Rounded(Math.Abs(catalogue.MeanSurprise), question.TargetUnits);
        string luck =
            catalogue.MeanSurprise < 0
                ? $"Picked days tend to have luck on their side, yet on average these were {beyond} less extreme than the model's mean for them. "
                    + "Either way, picked episodes are no test of the model."
                : $"They also had luck on their side. On average they were {beyond} more extreme than the model's mean for them. "
                    + "Some of that is to be expected of picked days, so these episodes are no test of the model.";
        return
        [
            $"The episodes are not typical. Days on which {question.Driver} pushed toward the extreme are the likelier to be picked, "
                + "so the average here does not hold for a whole season.",
            luck,
            $"The figures and the trend use the mean {question.ShiftName}, over all the weather that the controls leave open. "
                + "The value in the weather that an episode really had is in the table, and picking inflates it more.",
            "A risk ratio at a level that was chosen because the episode reached it is not the chance of anything that could have been named beforehand.",
        ];
    }

    private static IEnumerable<string> Trust(Catalogue catalogue)
    {
        QuestionDescription question = catalogue.Question;
        yield return "Each episode is attributed by a model that was fitted without its season.";
        if (catalogue.FactorRange.IsKnown)
        {
            string ofTrend = catalogue.Trend is null
                ? ""
                : " The trend's range includes their shared error, and the scatter between the picked episodes.";
            yield return $"The fits share nearly all their data, and so their error. Every {question.ShiftName} here may need multiplying by one factor, "
                + $"whose 90% range is {Range(catalogue.FactorRange, end => Round(end))}.{ofTrend}";
        }
        string reference =
            question.ReferenceKind == ReferenceKind.EnsembleMean
                ? "is each episode's own"
                : "does not follow the years";
        yield return $"For the trend, every season is compared with {question.Counterfactual}, which {reference}. A trend shows that the episodes' conditions have changed, "
            + "and not why. It is no attribution to climate change, and a change of instruments can cause one too.";
        yield return "Each row has the range and the verdict of a site's study, but no hindcasts. For those, run the site with that row's start and end as event.start and event.end.";
    }

    private static Html Seasons(Catalogue catalogue)
    {
        QuestionDescription question = catalogue.Question;
        string units = question.TargetUnits;
        string[] headings =
        [
            "Season",
            "Start",
            "End",
            Labelled("Observed", units),
            "Anomaly (standard deviations)",
            Labelled($"Mean {question.ShiftName}", units),
            Labelled("In its own weather", units),
            "90% range of the finding",
            "Verdict",
        ];
        string When(CalendarTime time) => question.Period.IsDaily ? $"{time:d MMM}" : $"{time:d MMM HH:mm}";
        string[] Cells(CatalogueRow row) =>
            [
                $"{row.Season}{(row.IsExtrapolated ? "*" : "")}",
                When(row.Start),
                When(row.End),
                Round(row.Observed, 3),
                .. new[] { row.Numbers[Quantity.SourceAnomalySd], row.Warming, row.Numbers[Quantity.Replayed] }.Select(
                    value => double.IsFinite(value) ? $"{value:+0.00;−0.00;0.00}" : Unknown
                ),
                Range(row.Numbers.RangeOf(Quantity.Headline), end => Round(end)),
                VerdictWording.Name(row.Grade),
            ];
        return Document.Table(
            "Times are UTC, and a star marks an episode where the model is extrapolated. catalogue.csv has more columns.",
            headings,
            catalogue.Rows.Select(Cells),
            numbers: true
        );
    }
}
