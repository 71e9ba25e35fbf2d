using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>The part of the report that says how far the driver moved the target, and how well that is known.</summary>
internal sealed class WarmingSection(Findings findings)
{
    private readonly string shift = findings.Question.ShiftName;

    public Html Render() =>
        Document.Fold(
            $"The size of the {shift}",
            $"""
            {TwoSizes()}
            {Document.Table(null, [Capitalised(shift), "Estimate", "90% range"], Sizes(), numbers: true)}
            {Mediation()}
            {FormDoubt()}
            """
        );

    private Html TwoSizes()
    {
        if (findings.IsOutlook)
            return $"<p>The mean {shift} is over the weather of all the baseline's seasons. Any one course of the weather may bring more, or less.</p>";
        return $"""
            <p>The {shift} in the event that happened replays its observed source and its own weather in the counterfactual.
            The mean {shift} is over all the weather that could have followed the start under the same controls, and so is every probability and risk ratio.</p>
            """;
    }

    private IEnumerable<string[]> Sizes()
    {
        string[] Row(string what, Quantity quantity) =>
            [what, InUnits(findings[quantity]), Range(findings.Numbers.RangeOf(quantity), end => Round(end))];

        if (!findings.IsOutlook)
            yield return Row("In the event that happened", Quantity.Replayed);
        yield return Row(Capitalised(MeanOverWeather), Quantity.MeanWarming);
        if (findings[Quantity.RangeIsOfEvent] == 1)
            yield return Row("In any one run of that weather", Quantity.Warming);
    }

    private Html Mediation()
    {
        if (!findings.IsMediated)
            return Html.Empty;
        string Kept(Mediator mediator) => $"{Percent(mediator.Kept)} for {findings.Support[mediator.Control].Driver}";
        string names = string.Join(", ", findings.MediatorNames);
        string kept = string.Join(", ", findings.Mediators.Select(Kept));
        string mediated = InUnits(findings[Quantity.WarmingMediated]);
        return $"""
            <p>Of the mean {shift}, {mediated} passes through {names}, which may respond to {findings.Question.Source}.
            A fitted response is shrunk to the share that the record supports: {kept}.</p>
            """;
    }

    private Html FormDoubt()
    {
        if (findings.Rivals is [])
            return Html.Empty;
        string[] OfEvent(string cell) => findings.IsOutlook ? [] : [cell];
        string[] headings =
        [
            "With",
            .. OfEvent("In the event that happened"),
            "In the mean",
            $"The risk ratio at {findings.Threshold(findings.Headline)}, times",
            "Replicates that take it",
        ];
        string[] Row(Rival rival) =>
            [
                Describe(rival.Choice),
                .. OfEvent(InUnits(rival.Moves[Quantity.Replayed])),
                InUnits(rival.Moves[Quantity.Warming]),
                Round(rival.Moves[Quantity.RiskRatio, findings.Headline], 3),
                double.IsNaN(rival.Weight) ? "all, in part" : Percent(rival.Weight),
            ];
        return $"""
            <p>There is structural uncertainty too. This is how far the answer moves under each alternative specification, which makes one choice another way.
            A replicate takes one that predicts its seasons better when they are held out. Where predictions cannot tell, the move is one standard deviation of an error in every replicate.</p>
            {Document.Table(null, headings, findings.Rivals.Select(Row), numbers: true)}
            """;
    }

    private string Describe(FormChoice choice) =>
        choice switch
        {
            FormChoice.Instrument => findings.Parts.Instrumented ? "least squares" : "instrumental variables",
            FormChoice.Smoothing => $"a smoothing of {Rivals.OtherSmoothing(findings.Parts.Smoothing):G6}",
            FormChoice.AdaptiveKnots => "even knots",
            FormChoice.Tail => $"{Name(findings.OtherTail)} tails",

            FormChoice.Mediators => "every control held",

            _ => "partly other noise in the counterfactual",
        };

    private string InUnits(double value) => double.IsFinite(value) ? Rounded(value, findings.TargetUnits) : Unknown;
}
