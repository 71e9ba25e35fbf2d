using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting;

/// <summary>outlook.csv: the fan's quantiles at each time.</summary>
internal static class OutlookTable
{
    public static byte[] Write(Findings findings)
    {
        static IEnumerable<string> Names(string world) => FanStep.Shares.Select(share => $"{world}_{100 * share:00}");
        static string[] Row(FanStep step) =>
            [$"{step.Time:s}Z", .. step.Factual.Concat(step.Counterfactual).Append(step.Normal).Select(Csv.Number)];
        string[] headings = ["time", .. Names("factual"), .. Names("counterfactual"), "climatology"];
        return Csv.Of(headings, findings.Fan.Select(Row), findings.Synthetic);
    }
}
