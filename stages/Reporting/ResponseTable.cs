using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting;

/// <summary>response.csv: the driver's effect at each of its levels.</summary>
internal static class ResponseTable
{
    public static byte[] Write(Findings findings)
    {
        string[] Row(ResponsePoint point, int i)
        {
            Interval range = findings.Numbers.RangeOf(Quantity.Response, i);
            double[] numbers = [point.Level, point.Anomaly, point.Effect, range.Low, range.High, point.BaselineShare];
            string mark = point switch
            {
                { IsEvent: true } => "event",
                { IsNormal: true } => "normal",
                _ => "",
            };
            return [.. numbers.Select(Csv.Number), mark];
        }

        string driver = findings.Question.DriverIsSource ? "source" : "control";
        string[] headings = [driver, "anomaly", "effect", "effect_low", "effect_high", "baseline_share", "mark"];
        return Csv.Of(headings, findings.Response.Select(Row), findings.Synthetic);
    }
}
