using System.Text.Json;
using Exceed.Attribution.Analysis;

namespace Exceed.Reporting.Comparing;

/// <summary>
/// A site's result for the terminal. It is made from summary.json, so a run that computes nothing can show it too.
/// </summary>
public sealed record TerminalReport(string Text, IReadOnlyList<string> Warnings)
{
    /// <param name="region">As <see cref="Maps.RegionSummary"/> wrote it.</param>
    /// <param name="mean">Null if the area mean was not attributed.</param>
    internal static TerminalReport Of(JsonElement region, bool synthetic, string table, SiteSummary? mean) =>
        new(
            Join(
                Marked(region.GetProperty("title").ToString(), synthetic),
                region.GetProperty("finding").ToString(),
                mean is null ? table : $"{table}\n\nThe area mean\n{mean.Finding}"
            ),
            [
                .. region.GetProperty("warnings").EnumerateArray().Select(warning => warning.ToString()),
                .. (mean?.Warnings ?? []).Except([Wording.MadeUp]).Select(warning => $"the area mean: {warning}"),
            ]
        );

    internal static TerminalReport Of(SiteSummary site)
    {
        List<string[]> rows =
        [
            [
                site.Units.Length == 0 ? "threshold" : $"threshold ({site.Units})",
                "P factual",
                "P counterfactual",
                "risk ratio",
                "90% range",
                "FAR",
                "adjoint",
            ],
        ];
        foreach (double threshold in site.Thresholds)
        {
            string Cell(string column, Func<double, string> format) =>
                site.At(threshold, column) is double value && !double.IsNaN(value) ? format(value) : "-";
            string Probability(string column) => Cell(column, value => Wording.Round(value, 3));
            string ratio = site.Ratio(threshold);
            Interval range = site.RatioRange(threshold);
            rows.Add([
                $"{threshold:G6}",
                Probability("p_factual"),
                Probability("p_counterfactual"),
                ratio == Wording.Unknown ? "-" : ratio,
                double.IsNaN(range.Low) ? "-" : Wording.Range(range, Wording.Ratio),
                Cell("attributable_fraction", Wording.Fraction),
                Cell("risk_ratio_adjoint", Wording.Ratio),
            ]);
        }
        return new TerminalReport(
            Join(Marked(site.Title, site.Synthetic), site.Finding, TextTable.Align(rows)),
            site.Warnings
        );
    }

    private static string Join(string title, string finding, string table) => $"{title}\n{finding}\n\n{table}";

    private static string Marked(string title, bool synthetic) => title + (synthetic ? " [made-up data]" : "");
}
