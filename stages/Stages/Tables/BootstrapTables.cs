using Exceed.Attribution.Analysis;

namespace Exceed.Stages.Tables;

/// <summary>Every replicate, and the thresholds that their ratios are at.</summary>
internal sealed record Replicates(Replicate[] All, double[] Thresholds);

/// <summary>The table of the bootstrap stage: a row for each replicate and threshold.</summary>
internal static class BootstrapTables
{
    public static readonly TableFile<Replicates> Replicates = new("bootstrap", "replicates", ToTable, ToReplicates);

    private static Table ToTable(Replicates replicates)
    {
        (Replicate[] all, double[] thresholds) = replicates;
        return Table
            .OfItems(all, thresholds.Length)
            .Count("replicate", row => row.Number)
            .Count("thin", row => row.Item.Thin ? 1 : 0)
            .Number("tau_target", row => row.Item.TauTarget, "d")
            .Number("tau_source", row => row.Item.TauSource, "d")
            .Number("warming", row => row.Item.Warming, Table.OfTarget)
            .Number("event_warming", row => row.Item.EventWarming, Table.OfTarget)
            .Number("threshold", row => thresholds[row.Place], Table.OfTarget)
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
                EventWarming = row["event_warming"],
            };
        }
        return new Replicates(all, new Row(table, 0).Run("threshold", thresholds));
    }
}
