using Exceed.Attribution.Analysis;

namespace Exceed.Stages.Tables;

/// <summary>The table of the adjoint stage: a row for each threshold.</summary>
internal static class AdjointTables
{
    public static readonly TableFile<AdjointResponse[]> Responses = new("adjoint", "responses", ToTable, table =>
        table.Rows(ToResponse)
    );

    private static Table ToTable(AdjointResponse[] responses) =>
        Table
            .Of(responses)
            .Number("threshold", row => row.Threshold, Table.OfTarget)
            .Number("response", row => row.Response)
            .Number("standard_error", row => row.StandardError)
            .Number("risk_ratio", row => row.RiskRatio)
            .Number("shortfall", row => row.Shortfall)
            .Number("shortfall_mean_shift", row => row.MeanShiftShortfall)
            .Number("of_diffusion", row => row.OfDiffusion);

    private static AdjointResponse ToResponse(Row row) =>
        new(
            row["threshold"],
            row["response"],
            row["standard_error"],
            row["risk_ratio"],
            row["shortfall"],
            row["shortfall_mean_shift"]
        )
        {
            OfDiffusion = row["of_diffusion"],
        };
}
