using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;

namespace Exceed.Stages.Tables;

/// <summary>The tables of the bootstrap stage. Replicates and rivals have a row for each threshold.</summary>
internal static class BootstrapTables
{
    private const string Stage = "bootstrap";

    public static readonly TableFile<Outcome>[] Ranges =
    [
        OutcomeTables.Of(Stage, "ranges", Axis.None),
        OutcomeTables.Of(Stage, "ratio_ranges", Axis.Threshold),
        OutcomeTables.Of(Stage, "replay_ranges", Axis.Step),
        OutcomeTables.Of(Stage, "response_ranges", Axis.Level),
    ];

    public static readonly TableFile<Outcome[]> Replicates = new(
        Stage,
        "replicates",
        replicates => OutcomeTables.ByThreshold(replicates, one => one).Count("replicate", row => row.Number),
        table => [.. table.Rows(row => row).GroupBy(row => row.Count("replicate")).Select(OutcomeTables.Read)]
    );

    public static readonly TableFile<Rival[]> Rivals = new(
        Stage,
        "rivals",
        rivals =>
            OutcomeTables
                .ByThreshold(rivals, rival => rival.Moves)
                .Text("choice", row => $"{row.Item.Choice}")
                .Number("weight", row => row.Item.Weight),
        table => [.. table.Rows(row => row).GroupBy(row => row.Text("choice")).Select(ToRival)]
    );

    public static readonly TableFile<double[]> Shuffled = new(
        Stage,
        "shuffled",
        warmings => new Table([new("warming", warmings, Table.OfTarget)]),
        table => table.Values<double>("warming")
    );

    private static Rival ToRival(IGrouping<string, Row> rows) =>
        new(Enum.Parse<FormChoice>(rows.Key), OutcomeTables.Read(rows)) { Weight = rows.First()["weight"] };
}
