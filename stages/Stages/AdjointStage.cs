using Exceed.Attribution.Analysis;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Questions;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages;

/// <summary>The first-order response, from the factual paths alone.</summary>
internal static class AdjointStage
{
    public static readonly TableFile<AdjointResponse[]> Responses = new(
        "adjoint",
        "responses",
        rows =>
            Of(rows)
                .Number("threshold", row => row.Threshold, OfTarget)
                .Number("response", row => row.Response)
                .Number("standard_error", row => row.StandardError)
                .Number("risk_ratio", row => row.RiskRatio)
                .Number("shortfall", row => row.Shortfall)
                .Number("shortfall_mean_shift", row => row.MeanShiftShortfall)
                .Number("of_diffusion", row => row.OfDiffusion),
        table =>
            table.Rows(row => new AdjointResponse(
                row["threshold"],
                row["response"],
                row["standard_error"],
                row["risk_ratio"],
                row["shortfall"],
                row["shortfall_mean_shift"]
            )
            {
                OfDiffusion = row["of_diffusion"],
            })
    );

    public static readonly Stage Definition = new("adjoint", revision: 2, Run)
    {
        Reads = [EventSettings.Whole, InterventionSettings.Strength],
        Inputs =
        [
            CounterfactualTables.Ensemble.File,
            CounterfactualTables.Terminal.File,
            CounterfactualTables.Exceedances.File,
        ],
    };

    private static void Run(StageContext context)
    {
        TerminalSummary terminal = context.Read(CounterfactualTables.Terminal);
        EventPaths paths = context.Read(CounterfactualTables.Ensemble);
        Exceedance[] direct = context.Read(CounterfactualTables.Exceedances);
        if (paths.Sensitivities is { } sensitivities)
        {
            context.Write(
                Responses,
                Array.ConvertAll(direct, row =>
                    Adjoint.At(
                        sensitivities,
                        row,
                        context.Get(EventSettings.Whole).Sign,
                        context.Get(InterventionSettings.Strength)
                    )
                )
            );
            return;
        }
        var law = new TerminalLaw(terminal.ReferenceMean, terminal.ConditionalSpread, paths.Warmings);
        context.Write(Responses, Array.ConvertAll(direct, row => Adjoint.At(law, row.Threshold)));
    }
}
