using System.Text;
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
        ];
    }

    /// <summary>Numbers in full, and an empty cell where there is none. No text of the user's enters it.</summary>
    public static byte[] Csv(Findings findings)
    {
        var text = new StringBuilder().AppendJoin(',', Columns).Append(findings.Synthetic ? ",data\n" : "\n");
        for (int i = 0; i < findings.Exceedances.Length; i++)
        {
            text.AppendJoin(',', Array.ConvertAll(Row(findings, i), value => double.IsFinite(value) ? value.ToString("R") : ""))
                .Append(findings.Synthetic ? ",made up (synthetic)\n" : "\n");
        }
        return Encoding.UTF8.GetBytes(text.ToString());
    }
}
