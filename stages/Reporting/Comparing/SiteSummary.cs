using System.Text.Json;
using Exceed.Attribution.Analysis;
using Exceed.Reporting.Figures;

namespace Exceed.Reporting.Comparing;

/// <summary>A summary.json read back, to be set beside others. NaN stands for null.</summary>
internal sealed class SiteSummary
{
    private readonly JsonElement root;
    private readonly Dictionary<string, double[]> columns = [];

    public SiteSummary(byte[] summary)
        : this(JsonElement.Parse(summary)) { }

    public SiteSummary(JsonElement summary)
    {
        root = summary;
        Title = root.GetProperty("title").ToString();
        Finding = root.GetProperty("finding").ToString();
        Synthetic = root.GetProperty("synthetic").GetBoolean();
        foreach (JsonElement warning in root.GetProperty("warnings").EnumerateArray())
            Warnings.Add(warning.ToString());
        Units = root.GetProperty("units").GetProperty("target").ToString();
        SourceUnits = root.GetProperty("units").GetProperty("source").ToString();
        End = root.GetProperty("event").GetProperty("end").GetDateTimeOffset().UtcDateTime;
        Quoted = Number(root, "quoted_threshold");
        JsonElement terminal = root.GetProperty("terminal");
        JsonElement rows = root.GetProperty("thresholds");
        Warming = Number(terminal, "warming");
        WarmingRange = new Interval(Number(terminal, "warming_low"), Number(terminal, "warming_high"));
        Spread = Number(terminal, "spread");
        foreach (string column in ThresholdTable.Columns)
        {
            double[] values = columns[column] = new double[rows.GetArrayLength()];
            for (int i = 0; i < values.Length; i++)
                values[i] = Number(rows[i], column);
        }
    }

    public string Title { get; }

    public bool Synthetic { get; }

    public string Finding { get; }

    public List<string> Warnings { get; } = [];

    public string Units { get; }

    public string SourceUnits { get; }

    public DateTime End { get; }

    /// <summary>The finding's threshold.</summary>
    public double Quoted { get; }

    public double Warming { get; }

    public Interval WarmingRange { get; }

    public double Spread { get; }

    public double[] Thresholds => columns["threshold"];

    public double this[string part, string name] => Number(root.GetProperty(part), name);

    public double At(double threshold, string column) =>
        Array.IndexOf(Thresholds, threshold) is int row and >= 0 ? columns[column][row] : double.NaN;

    public string Ratio(double threshold) =>
        QuestionWording.RatioOrBound(
            At(threshold, "risk_ratio"),
            At(threshold, "risk_ratio_at_least"),
            At(threshold, "risk_ratio_at_most")
        );

    public Interval RatioRange(double threshold) =>
        new(At(threshold, "risk_ratio_low"), At(threshold, "risk_ratio_high"));

    /// <summary>One column against another, by rising threshold.</summary>
    public Curve Curve(string y, string x = "threshold") =>
        new([.. Thresholds.Order().Select(u => At(u, x))], [.. Thresholds.Order().Select(u => At(u, y))]);

    /// <summary>The cells under <see cref="Headings"/>.</summary>
    public string[] Cells(double threshold) =>
        [
            Wording.WithUnits(Wording.Round(Warming), Units),
            Wording.Range(WarmingRange, value => Wording.Round(value)),
            Wording.WithUnits(Wording.Round(Spread), Units),
            Wording.WithUnits($"{threshold:G6}", Units),
            Ratio(threshold),
            Wording.Range(RatioRange(threshold), Wording.Ratio),
            Wording.Fraction(At(threshold, "attributable_fraction")),
            $"{Warnings.Count}",
        ];

    public static string[] Headings =>
        ["warming", "90% range", "spread", "threshold", "risk ratio", "90% range", "FAR", "warnings"];

    private static double Number(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out JsonElement value) && value.ValueKind == JsonValueKind.Number
            ? value.GetDouble()
            : double.NaN;
}
