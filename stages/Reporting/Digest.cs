using System.Text.Json;

namespace Exceed.Reporting;

/// <summary>A site's result for the terminal. It is made from summary.json, so a run that computes nothing can show it too.</summary>
public sealed record Digest(string Title, string Finding, string Table, IReadOnlyList<string> Warnings)
{
    public static Digest Of(JsonElement summary)
    {
        string units = summary.GetProperty("units").GetProperty("target").GetString()!;
        List<string[]> rows = [[units.Length == 0 ? "threshold" : $"threshold ({units})", "P factual", "P counterfactual", "risk ratio", "90% range", "FAR", "adjoint"]];
        foreach (JsonElement row in summary.GetProperty("thresholds").EnumerateArray())
        {
            string Cell(string column, Func<double, string> format) => row.GetProperty(column) is { ValueKind: JsonValueKind.Number } value ? format(value.GetDouble()) : "-";
            string Probability(string column) => Cell(column, value => Wording.Round(value, 3));
            (string low, string high) = (Cell("risk_ratio_low", Wording.Ratio), Cell("risk_ratio_high", Wording.Ratio));
            rows.Add([
                Cell("threshold", value => $"{value:G6}"), Probability("p_factual"), Probability("p_counterfactual"),
                Cell("risk_ratio", Wording.Ratio), low == "-" ? low : $"{low} to {high}", Cell("attributable_fraction", Wording.Fraction), Cell("risk_ratio_adjoint", Wording.Ratio)]);
        }

        List<string> warnings = [];
        foreach (JsonElement warning in summary.GetProperty("warnings").EnumerateArray())
            warnings.Add(warning.GetString()!);
        string title = summary.GetProperty("title").GetString() + (summary.GetProperty("synthetic").GetBoolean() ? " [made-up data]" : "");
        return new Digest(title, summary.GetProperty("finding").GetString()!, TextTable.Align(rows), warnings);
    }
}
