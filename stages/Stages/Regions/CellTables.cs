using System.Text.Json;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting;
using Exceed.Reporting.Maps;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Regions;

/// <param name="Question">Null if no cell was attributed.</param>
internal sealed record CellResults(MapCell[] Cells, MapLevels Levels, QuestionDescription? Question);

/// <summary>A tile's cells, or a map's, with a row for each land cell and threshold.</summary>
internal static class CellTables
{
    private const string Quantile = "quantile";
    private const string QuestionFact = "question";

    public static Table ToTable(CellResults results) =>
        ToTable(results, [.. MapCell.Layers, Quantity.SummedFactual, Quantity.SummedCounterfactual]);

    public static Table ToTable(CellResults results, Quantity[] layers)
    {
        MapLevels levels = results.Levels;

        // A threshold that was given is known even in a cell that failed.
        Outcome NumbersOf(MapCell cell) =>
            levels.AreQuantiles ? cell.Numbers : cell.Numbers.With(Quantity.Threshold, levels.Values);

        Table table = Table
            .OfItems(
                Array.ConvertAll(results.Cells, cell => cell with { Numbers = NumbersOf(cell) }),
                levels.Values.Length
            )
            .Number("latitude", row => row.Item.Latitude, "degrees_north")
            .Number("longitude", row => row.Item.Longitude, "degrees_east")
            .Number(Quantile, row => levels.AreQuantiles ? levels.Values[row.Place] : double.NaN)
            .Numbers(layers, cell => cell.Numbers)
            .Text("status", row => row.Item.IsAttributed ? "attributed" : "failed")
            .Text("reason", row => row.Item.Failure)
            .Text("doubts", row => Lines(row.Item.Doubts.Select(doubt => doubt.Name)))
            .Text("warnings", row => Lines(row.Item.Doubts.Select(doubt => doubt.Warning)));
        if (results.Question is not { } question)
            return table;
        return table with { Facts = new Dictionary<string, string> { [QuestionFact] = QuestionJson.TextOf(question) } };
    }

    public static CellResults FromTable(Table table)
    {
        IEnumerable<Row> rows = table.Rows(row => row);
        Row[][] byCell = [.. rows.GroupBy(row => (row["latitude"], row["longitude"])).Select(own => own.ToArray())];
        return new CellResults(
            Array.ConvertAll(byCell, ToCell),
            LevelsOf(byCell.FirstOrDefault([])),
            QuestionOf(table)
        );
    }

    private static MapCell ToCell(Row[] rows)
    {
        Row first = rows[0];
        string[] LinesIn(string column) => first.Text(column).Split('\n', StringSplitOptions.RemoveEmptyEntries);

        return new MapCell(
            first["latitude"],
            first["longitude"],
            first.Text("reason"),
            [.. LinesIn("doubts").Zip(LinesIn("warnings"))],
            OutcomeTables.Read(rows)
        );
    }

    private static MapLevels LevelsOf(Row[] oneCell)
    {
        bool areQuantiles = oneCell.Length > 0 && !double.IsNaN(oneCell[0][Quantile]);
        string column = areQuantiles ? Quantile : Quantity.Threshold.Name;
        return new MapLevels(Array.ConvertAll(oneCell, row => row[column]), areQuantiles);
    }

    private static QuestionDescription? QuestionOf(Table table) =>
        table.Facts.TryGetValue(QuestionFact, out string? json) ? QuestionJson.Read(JsonElement.Parse(json)) : null;

    private static string Lines(IEnumerable<string> lines) =>
        string.Join('\n', lines.Select(line => line.ReplaceLineEndings(" ")));
}
