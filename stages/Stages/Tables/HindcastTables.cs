using Exceed.Attribution.Analysis;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Tables;

/// <summary>
/// The table of the hindcast stage: the full model's cases, and then the same cases of the plain model or, for
/// outlooks, of climatology.
/// </summary>
internal static class HindcastTables
{
    public static readonly TableFile<Hindcast> Cases = new("hindcast", "cases", ToTable, ToHindcast);

    private static Table ToTable(Hindcast hindcast)
    {
        Named<HindcastCase>[] rows =
        [
            .. hindcast.Full.Select(one => new Named<HindcastCase>("full", one)),
            .. hindcast.Plain.Select(one => new Named<HindcastCase>("plain", one)),
            .. hindcast.Climatology.Select(one => new Named<HindcastCase>("climatology", one)),
        ];
        Table table = Table
            .Of(rows)
            .Text("model", row => row.Name)
            .Count("season", row => row.Value.Season)
            .Time("start", row => row.Value.Start)
            .Number("observed", row => row.Value.Observed, Table.OfTarget)
            .Number("predicted", row => row.Value.Predicted, Table.OfTarget)
            .Number("spread", row => row.Value.Spread, Table.OfTarget)
            .Number("pit", row => row.Value.Pit)
            .Number("source_pit", row => row.Value.SourcePit)
            .Number("crps", row => row.Value.Crps, Table.OfTarget);
        Dictionary<string, string> facts = new()
        {
            ["left_out"] = $"{hindcast.LeftOut}",
            ["failed"] = $"{hindcast.Failed}",
        };
        return table with { Facts = facts };
    }

    private static Hindcast ToHindcast(Table table)
    {
        var cases = table
            .Rows(row => (Model: row.Text("model"), Case: ToCase(row)))
            .ToLookup(row => row.Model, row => row.Case);
        int leftOut = int.Parse(table.Facts["left_out"]);
        int failed = int.Parse(table.Facts["failed"]);
        return new Hindcast([.. cases["full"]], [.. cases["plain"]], leftOut, failed)
        {
            Climatology = [.. cases["climatology"]],
        };
    }

    private static HindcastCase ToCase(Row row) =>
        new(
            row.Time("start"),
            row["observed"],
            row["predicted"],
            row["spread"],
            row["pit"],
            row["source_pit"],
            row["crps"]
        )
        {
            Season = row.Count("season"),
        };
}
