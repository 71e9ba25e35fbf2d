using Exceed.Attribution.Analysis;
using Exceed.Stages.Framework;
using Exceed.Stages.Tables;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages;

/// <summary>The first-order response, from the factual paths alone.</summary>
internal static class AdjointStage
{
    public static readonly TableFile<AdjointResponse[]> Responses = new(
        "adjoint", "responses",
        rows => Of(rows).Number("threshold", row => row.Threshold, OfTarget).Number("response", row => row.Response).Number("standard_error", row => row.StandardError)
            .Number("risk_ratio", row => row.RiskRatio).Number("shortfall", row => row.Shortfall).Number("shortfall_mean_shift", row => row.MeanShiftShortfall),
        table => table.Rows(row => new AdjointResponse(row["threshold"], row["response"], row["standard_error"], row["risk_ratio"], row["shortfall"], row["shortfall_mean_shift"])));

    public static readonly Stage Definition = new("adjoint", revision: 1, Run)
    {
        Inputs = [CounterfactualStage.Ensemble.File, CounterfactualStage.Terminal.File, CounterfactualStage.Exceedances.File],
    };

    private static void Run(StageContext context)
    {
        TerminalSummary terminal = context.Read(CounterfactualStage.Terminal);
        var law = new TerminalLaw(terminal.ReferenceMean, terminal.ConditionalSpread, context.Read(CounterfactualStage.Ensemble));

        context.Write(Responses, Array.ConvertAll(context.Read(CounterfactualStage.Exceedances), row => Adjoint.At(law, row.Threshold)));
    }
}
