using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Comparing;

/// <summary>
/// A site's result for the terminal. It is made from summary.json, so a run that computes nothing can show it too.
/// </summary>
public sealed record TerminalReport(string Text, IReadOnlyList<string> Warnings)
{
    internal static TerminalReport Of(SiteSummary site)
    {
        string[] headings =
        [
            Labelled("threshold", site.Units),
            "P factual",
            "P counterfactual",
            "risk ratio",
            "90% range",
            "FAR",
            "adjoint",
        ];
        List<string[]> rows = [headings];
        foreach (double threshold in site.Thresholds)
            rows.Add(Row(site.At(threshold), site.Resolution));
        string text = LayOut(
            site.Title,
            site.Synthetic,
            $"{site.OfClimate}\n{site.Answer}".TrimStart(),
            site.IsWithheld ? "" : TextTable.Align(rows)
        );
        return new TerminalReport(text, site.Warnings);
    }

    /// <param name="table">The region's thresholds, already in columns.</param>
    /// <param name="areaMean">Null if it was not attributed.</param>
    internal static TerminalReport Of(MapSummary region, bool synthetic, string table, SiteSummary? areaMean)
    {
        string text = LayOut(region.Title, synthetic, region.Finding, table);
        if (areaMean is null)
            return new TerminalReport(text, region.Warnings);
        return new TerminalReport(
            $"{text}\n\nThe area mean\n{areaMean.Answer}",
            [.. region.Warnings, .. areaMean.Doubts.Select(doubt => $"the area mean: {doubt}")]
        );
    }

    private static string LayOut(string title, bool synthetic, string finding, string table)
    {
        string mark = synthetic ? " [made-up data]" : "";
        return $"{title}{mark}\n{finding}\n\n{table}".TrimEnd('\n');
    }

    private static string[] Row(Outcome row, Resolution resolution) =>
        [
            $"{row[Quantity.Threshold]:G6}",
            RatioWording.Chance(row[Quantity.PFactual], resolution),
            RatioWording.Chance(row[Quantity.PCounterfactual], resolution),
            OrDash(RatioWording.RatioOrBound(row)),
            row.RangeOf(Quantity.RiskRatio).IsKnown ? Range(row.RangeOf(Quantity.RiskRatio), Ratio) : "-",
            OrDash(RatioWording.FractionOrBound(row)),
            OrDash(Ratio(row[Quantity.AdjointRiskRatio])),
        ];
}
