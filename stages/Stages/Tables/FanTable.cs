using Exceed.Attribution.Questions;

namespace Exceed.Stages.Tables;

/// <summary>An outlook's fan, with a row for each time and quantile. That of an observed event has no rows.</summary>
internal static class FanTable
{
    public static readonly TableFile<FanStep[]> Steps = new("counterfactual", "fan", ToTable, ToSteps);

    private static Table ToTable(FanStep[] steps) =>
        Table
            .OfItems(steps, FanStep.Shares.Length)
            .Time("time", row => row.Item.Time)
            .Number("quantile", row => FanStep.Shares[row.Place])
            .Number("factual", row => row.Item.Factual[row.Place], Table.OfTarget)
            .Number("counterfactual", row => row.Item.Counterfactual[row.Place], Table.OfTarget)
            .Number("climatology", row => row.Item.Normal, Table.OfTarget);

    private static FanStep[] ToSteps(Table table)
    {
        int shares = FanStep.Shares.Length;
        CalendarTime[] times = table.Times("time");
        FanStep StepAt(int first)
        {
            var row = new Row(table, first);
            return new FanStep(
                times[first],
                row.Run("factual", shares),
                row.Run("counterfactual", shares),
                row["climatology"]
            );
        }
        return [.. Enumerable.Range(0, table.RowCount / shares).Select(step => StepAt(step * shares))];
    }
}
