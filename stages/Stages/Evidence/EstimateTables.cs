using Exceed.Attribution.Questions;
using Exceed.Evidence.Interventions;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Evidence;

/// <summary>The columns that hold a model's estimate in a cached table.</summary>
internal static class EstimateTables
{
    public static TableBuilder<T> Estimate<T>(this TableBuilder<T> table, string model, Func<T, ModelEstimate> estimate)
    {
        foreach (EstimateColumns.Column column in EstimateColumns.All)
        {
            string units = column.Quantity.Unit == Unit.None ? "1" : "the target's";
            table.Number(model + column.Suffix, row => column.Value(estimate(row)), units);
        }
        return table.Text($"{model}_verdict", row => estimate(row).Verdict);
    }

    public static ModelEstimate Estimate(this Row row, string model)
    {
        Dictionary<Quantity, double> cells = EstimateColumns.All.ToDictionary(
            column => column.Quantity,
            column => row[model + column.Suffix]
        );
        return new ModelEstimate(new Outcome(cells.Keys, quantity => [cells[quantity]]), row.Text($"{model}_verdict"));
    }
}
