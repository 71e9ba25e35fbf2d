using Exceed.Attribution.Analysis;

namespace Exceed.Stages.Tables;

/// <summary>Every replicate, and the thresholds that their ratios are at.</summary>
internal sealed record Replicates(Replicate[] All, double[] Thresholds);

/// <summary>Every rival, likewise.</summary>
internal sealed record RivalRows(Rival[] All, double[] Thresholds);

/// <summary>The tables of the bootstrap stage. Replicates and rivals have a row for each threshold.</summary>
internal static class BootstrapTables
{
    private const string Stage = "bootstrap";

    public static readonly TableFile<Replicates> Replicates = new(Stage, "replicates", ToTable, ToReplicates);

    public static readonly TableFile<RivalRows> Rivals = new(Stage, "rivals", ToTable, ToRivals);

    public static readonly TableFile<double[]> Shuffled = new(
        Stage,
        "shuffled",
        warmings => new Table([new("warming", warmings, Table.OfTarget)]),
        table => table.Values<double>("warming")
    );

    private static Table ToTable(Replicates replicates)
    {
        (Replicate[] all, double[] thresholds) = replicates;
        return Table
            .OfItems(all, thresholds.Length)
            .Count("replicate", row => row.Number)
            .Count("thin", row => row.Item.Thin ? 1 : 0)
            .Count("ran_away", row => row.Item.RanAway ? 1 : 0)
            .Number("tau_target", row => row.Item.TauTarget, "d")
            .Number("tau_source", row => row.Item.TauSource, "d")
            .Number("warming", row => row.Item.Warming, Table.OfTarget)
            .Number("event_warming", row => row.Item.EventWarming, Table.OfTarget)
            .Number("warming_replayed", row => row.Item.Replayed, Table.OfTarget)
            .Number("threshold", row => thresholds[row.Place], Table.OfTarget)
            .Number("log_p_factual", row => row.Item.LogFactual[row.Place])
            .Number("risk_ratio", row => row.Item.RiskRatios[row.Place]);
    }

    private static Replicates ToReplicates(Table table)
    {
        if (table.RowCount == 0)
            return new Replicates([], []);
        var all = new Replicate[table.Values<int>("replicate")[^1] + 1];
        int thresholds = table.RowCount / all.Length;
        for (int i = 0; i < all.Length; i++)
        {
            var row = new Row(table, i * thresholds);
            double[] ratios = row.Run("risk_ratio", thresholds);
            all[i] = new Replicate(row.Count("thin") == 1, row["tau_target"], row["tau_source"], row["warming"], ratios)
            {
                RanAway = row.Count("ran_away") == 1,
                EventWarming = row["event_warming"],
                Replayed = row["warming_replayed"],
                LogFactual = row.Run("log_p_factual", thresholds),
            };
        }
        return new Replicates(all, new Row(table, 0).Run("threshold", thresholds));
    }

    private static Table ToTable(RivalRows rivals) =>
        Table
            .OfItems(rivals.All, rivals.Thresholds.Length)
            .Text("choice", row => $"{row.Item.Choice}")
            .Number("warming_change", row => row.Item.Warming, Table.OfTarget)
            .Number("warming_replayed_change", row => row.Item.Replayed, Table.OfTarget)
            .Number("threshold", row => rivals.Thresholds[row.Place], Table.OfTarget)
            .Number("log_risk_ratio_change", row => row.Item.LogRatios[row.Place])
            .Number("factual_score_change", row => row.Item.Scores[row.Place].Factual)
            .Number("counterfactual_score_change", row => row.Item.Scores[row.Place].Counterfactual);

    private static RivalRows ToRivals(Table table)
    {
        static Rival ToRival(IGrouping<string, Row> rows) =>
            new(
                Enum.Parse<FormChoice>(rows.Key),
                rows.First()["warming_change"],
                rows.First()["warming_replayed_change"],
                [.. rows.Select(row => row["log_risk_ratio_change"])],
                [
                    .. rows.Select(row => new NormalScores(
                        row["factual_score_change"],
                        row["counterfactual_score_change"]
                    )),
                ]
            );
        Rival[] all = [.. table.Rows(row => row).GroupBy(row => row.Text("choice")).Select(ToRival)];
        return new RivalRows(
            all,
            table.Values<double>("threshold")[..(all is [var first, ..] ? first.LogRatios.Length : 0)]
        );
    }
}
