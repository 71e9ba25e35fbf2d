using Exceed.Attribution.Analysis;
using Exceed.Attribution.Extremes;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;

namespace Exceed.Reporting.Pages;

/// <summary>The report's budget, and the field's table of how rare the event was.</summary>
internal sealed class ClimateSections(Findings findings)
{
    private readonly ClimateWording wording = new(findings);

    public Html Render() =>
        $"{(findings.HasBudget ? Parts() : Html.Empty)}\n{(findings.Climate.Rarity is { } rarity ? HowRare(rarity) : Html.Empty)}";

    private Html Parts()
    {
        string[] Row(Quantity part) =>
            [
                wording.NameOf(part),
                wording.Tenths(findings[part]),
                Wording.Range(findings.Numbers.RangeOf(part), wording.Tenths),
            ];

        var figure = new BudgetFigure(findings);
        string[] headings = ["Part", Wording.Labelled("Size", findings.TargetUnits), "90% range"];
        return $"""
            <h2>What made it</h2>
            {Document.Figure(figure.Caption, figure.Tiers())}
            {Document.Table(null, headings, Budget.Shown.Append(Quantity.BudgetAnomaly).Select(Row))}
            <p>{wording.TwoSoils}</p>
            """;
    }

    private Html HowRare(Rarity rarity)
    {
        var table = new RarityWording(rarity, findings.TargetUnits);
        var figure = new RarityFigure(findings, rarity);
        string caption =
            $"From the extremes of {rarity.Extremes.Length} seasons. A climate is named by its global temperature above 1850–1900. Ratios and changes are against {wording.Reference}, and 90% ranges are in brackets.";
        string both = findings.HasBudget
            ? "The change of intensity is that of all equally rare extremes, so it need not equal warming's part in this one event."
            : "";
        return $"""
            <h2>How rare it was</h2>
            {Document.Table(caption, table.Headings, table.Table())}
            <p>{table.Impossibility(wording.Reference)} {both}</p>
            {Document.Figure(figure.Caption, figure.Charts().Select(chart => chart.ToPanel()))}
            """;
    }
}
