using System.Text.Json;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting.Comparing;

/// <summary>One threshold's row of a summary, read back. NaN stands for null.</summary>
/// <param name="Values">In the order of <see cref="ThresholdTable.Columns"/>.</param>
internal sealed record ThresholdResult(double[] Values)
{
    public static ThresholdResult Missing => new(Array.ConvertAll(ThresholdTable.Columns, _ => double.NaN));

    public double Threshold => this["threshold"];

    public double PFactual => this["p_factual"];

    public double PCounterfactual => this["p_counterfactual"];

    public double RiskRatio => this["risk_ratio"];

    public Interval RiskRatioRange => new(this["risk_ratio_low"], this["risk_ratio_high"]);

    public string RatioOrBound =>
        QuestionWording.RatioOrBound(RiskRatio, this["risk_ratio_at_least"], this["risk_ratio_at_most"]);

    public double AttributableFraction => this["attributable_fraction"];

    public double AdjointRiskRatio => this["risk_ratio_adjoint"];

    public double Shortfall => this["shortfall"];

    public double MeanShiftShortfall => this["shortfall_mean_shift"];

    private double this[string column] => Values[Array.IndexOf(ThresholdTable.Columns, column)];

    public static ThresholdResult Read(JsonElement row)
    {
        var values = new double[ThresholdTable.Columns.Length];
        for (int column = 0; column < values.Length; column++)
            values[column] = row.NumberOrNaN(ThresholdTable.Columns[column]);
        return new ThresholdResult(values);
    }
}
