using System.Text;
using System.Text.Json;
using Exceed.Evidence.Testbed;
using Exceed.Reporting;
using Exceed.Reporting.Figures;

namespace Exceed.Evidence.Claims;

/// <summary>The files of results/testbed.</summary>
internal sealed class TestbedReport(Readings readings, double scale)
{
    private const string MadeUp = "The testbed is a made-up system whose truth is known.";
    private const string TableOne = "Table I: ";

    private readonly ClaimResult[] results =
    [
        .. FluxClaims
            .All.Concat(AdjointClaims.All)
            .Concat(EnvelopeClaims.All)
            .Select(claim => claim.Judge(readings, scale)),
    ];

    public void WriteSummary(Utf8JsonWriter json) => json.Object(null, () =>
        {
            json.WriteNumber("format", 1);
            json.WriteBoolean("synthetic", true);
            json.WriteString("note", MadeUp);
            json.Number("scale", scale);
            json.Number("replicates", readings.Replicates.Length);
            json.Array("claims", results, result => json.Object(null, () =>
                {
                    json.WriteString("claim", result.Claim);
                    json.Number("paper", result.Paper);
                    json.Number("ours", result.Ours);
                    json.Number("tolerance", result.Tolerance);
                    json.WriteBoolean("holds", result.Holds);
                    if (result.Reason is not null)
                        json.WriteString("reason", result.Reason);
                }));
            json.Array("adjoint_routes", GridExperiment.BaseRates, rate => json.Object(null, () =>
                {
                    double sampled = readings["adjoint/response", rate];
                    double gridded = readings["grid/response", rate];
                    json.Number("base_rate", rate);
                    json.Number("threshold", readings[GridExperiment.Thresholds, rate]);
                    json.Number("semi_analytic", sampled);
                    json.Number("grid", gridded);
                    json.Number("relative_difference", gridded / sampled - 1);
                }));
        });

    public IEnumerable<(string Name, byte[] Bytes)> OtherFiles(ParallelOptions threads)
    {
        yield return (
            "claims.md",
            Lines([
                "| claim | paper | ours | tolerance | holds |",
                "|---|---|---|---|---|",
                .. results.Select(one =>
                    $"| {one.Claim.Replace("|", "\\|", StringComparison.Ordinal)} | {Short(one.Paper, 6)} | "
                    + $"{Short(one.Ours, 5)} | {Short(one.Tolerance, 2)} | "
                    + $"{(one.Holds ? "yes" : $"**no** ({Reasons.IndexOf(one.Reason!) + 1})")} |"
                ),
                "",
                .. Reasons.Select((reason, i) => $"{i + 1}. {reason}"),
            ])
        );
        yield return (
            "table1.csv",
            Lines([
                "condition,paper,ours,tolerance,holds,reason,data",
                .. results
                    .Where(one => one.Claim.StartsWith(TableOne, StringComparison.Ordinal))
                    .Select(one =>
                        $"{Csv.Text(one.Claim[TableOne.Length..])},{one.Paper},{one.Ours},{one.Tolerance},{(one.Holds ? "true" : "false")},{Csv.Text(one.Reason ?? "")},made up"
                    ),
            ])
        );
        yield return (
            "table2.csv",
            Lines([
                "regime,reference,base_rate,response,change_quarter,shortfall_quarter,shortfall_whole,data",
                .. from row in AdjointClaims.Rows
                from rate in GridExperiment.BaseRates
                select $"{row.Replace('/', ',')},{rate},{string.Join(',', AdjointClaims.Columns.Select(column => readings[$"{row}/{column.Name}", rate]))},made up",
            ])
        );
        foreach ((int i, (string title, Chart[] charts)) in TestbedFigures.Of(readings).Index())
        {
            foreach (
                (string extension, byte[] bytes) in Chart.Figure($"Figure {i + 1}. {title}", MadeUp, threads, charts)
            )
            {
                yield return ($"figure{i + 1}.{extension}", bytes);
            }
        }
    }

    private List<string> Reasons => [.. results.Select(one => one.Reason).OfType<string>().Distinct()];

    private static string Short(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}")).ToString(Math.Abs(value) is > 0 and < 1e-3 ? "0.####e0" : "R");

    private static byte[] Lines(string[] lines) => Encoding.UTF8.GetBytes(string.Join('\n', lines).TrimEnd() + "\n");
}
