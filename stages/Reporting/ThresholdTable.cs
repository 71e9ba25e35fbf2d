using Exceed.Attribution.Analysis;

namespace Exceed.Reporting;

/// <summary>The results by threshold. summary.json and thresholds.csv both take their columns from here.</summary>
internal static class ThresholdTable
{
    public static readonly string[] Columns =
    [
        "threshold", "p_factual", "p_counterfactual", "risk_ratio", "risk_ratio_low", "risk_ratio_high",
        "risk_ratio_adjoint", "adjoint_response", "adjoint_standard_error", "shortfall", "shortfall_mean_shift",
        "risk_ratio_other_tail", "risk_ratio_observed_source", "p_factual_counted", "p_counterfactual_counted",
        "attributable_fraction", "attributable_fraction_low", "attributable_fraction_high",
    ];

    /// <summary>NaN or infinite where a value does not exist.</summary>
    public static double[] Row(Findings findings, int index)
    {
        const double None = double.NaN;
        (Exceedance direct, Interval range) = (findings.Exceedances[index], findings.RiskRatioRange(index));
        AdjointResponse adjoint = findings.Adjoint?[index] ?? new AdjointResponse(direct.Threshold, None, None, None, None, None);
        return
        [
            direct.Threshold, direct.PFactual, direct.PCounterfactual, direct.RiskRatio, range.Low, range.High,
            adjoint.RiskRatio, adjoint.Response, adjoint.StandardError, adjoint.Shortfall, adjoint.MeanShiftShortfall,
            direct.RiskRatioOtherTail, direct.RiskRatioObservedSource, direct.PFactualCounted, direct.PCounterfactualCounted,
            AttributableFraction(direct.RiskRatio), AttributableFraction(range.Low), AttributableFraction(range.High),
        ];
    }

    /// <summary>Numbers in full, and an empty cell where there is none. No text of the user's enters it.</summary>
    public static byte[] Write(Findings findings) =>
        Csv.Of(Columns, findings.Exceedances.Select((_, i) => Array.ConvertAll(Row(findings, i), Csv.Number)), findings.Synthetic);

    /// <summary>The fraction of attributable risk. It is negative where the source made the event less likely.</summary>
    public static double AttributableFraction(double riskRatio) => 1 - 1 / riskRatio;
}
