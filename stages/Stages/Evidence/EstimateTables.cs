using Exceed.Evidence.Interventions;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Evidence;

/// <summary>The columns that hold a model's estimate in a cached table.</summary>
internal static class EstimateTables
{
    public static TableBuilder<T> Estimate<T>(this TableBuilder<T> table, string model, Func<T, ModelEstimate> estimate)
    {
        EstimateColumns.Column[] warmings =
        [
            .. EstimateColumns.Warmings,
            .. EstimateColumns.ReplayedRange,
            .. EstimateColumns.Headline,
        ];
        foreach (EstimateColumns.Column column in warmings)
            table.Number(model + column.Suffix, row => column.Value(estimate(row)), "the target's");
        foreach (EstimateColumns.Column column in EstimateColumns.Ratio)
            table.Number(model + column.Suffix, row => column.Value(estimate(row)));
        return table.Text($"{model}_verdict", row => estimate(row).Verdict);
    }

    public static ModelEstimate Estimate(this Row row, string model) =>
        EstimateColumns.Read(suffix => row[model + suffix], row.Text($"{model}_verdict"));
}
