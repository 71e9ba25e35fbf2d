using Exceed.Reporting.Maps;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Regions;

/// <param name="Words">Null if no cell was attributed.</param>
internal sealed record CellResults(MapCell[] Cells, MapLevels Levels, MapWords? Words);

/// <summary>A tile's cells, or a map's, with a row for each land cell and threshold.</summary>
internal static class CellTables
{
    private const string Quantile = "quantile";
    private const string WordsFact = "words";

    public static Table ToTable(CellResults results)
    {
        MapLevels levels = results.Levels;
        MapWords? words = results.Words;
        TableBuilder<(MapCell Cell, int Level)> builder = Table
            .Of([
                .. from cell in results.Cells
                from level in Enumerable.Range(0, levels.Values.Length)
                select (Cell: cell, Level: level),
            ])
            .Number("latitude", row => row.Cell.Latitude, "degrees_north")
            .Number("longitude", row => row.Cell.Longitude, "degrees_east")
            .Number(Quantile, row => levels.AreQuantiles ? levels.Values[row.Level] : double.NaN);
        foreach (MapField field in MapField.All)
        {
            builder.Number(
                field.Name,
                row =>
                    field == MapField.Threshold && !levels.AreQuantiles
                        ? levels.Values[row.Level]
                        : row.Cell[field, row.Level],
                field.Units switch
                {
                    FieldUnits.None => "1",
                    FieldUnits.Hours => "h",
                    _ => Table.OfTarget,
                }
            );
        }
        Table table = builder
            .Text("status", row => row.Cell.IsAttributed ? "attributed" : "failed")
            .Text("reason", row => row.Cell.Failure)
            .Text("doubts", row => Lines(row.Cell.Doubts.Select(doubt => doubt.Name)))
            .Text("warnings", row => Lines(row.Cell.Doubts.Select(doubt => doubt.Warning)));
        return words is null
            ? table
            : table with
            {
                Facts = new Dictionary<string, string>
                {
                    [WordsFact] = Lines([words.Units, words.Driver, words.Reference, words.Passing, words.Condition]),
                },
            };
    }

    public static CellResults FromTable(Table table)
    {
        Row[][] cells =
        [
            .. table
                .Rows(row => row)
                .GroupBy(row => (row["latitude"], row["longitude"]))
                .Select(rows => rows.ToArray()),
        ];
        Row[] first = cells.FirstOrDefault([]);
        double[][] columns = Array.ConvertAll(MapField.All, field => table.Values<double>(field.Name));
        bool areQuantiles = first is [var one, ..] && !double.IsNaN(one[Quantile]);
        string[] Split(Row row, string column) => row.Text(column).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return new CellResults(
            [
                .. cells.Select(
                    (rows, cell) =>
                        new MapCell(
                            rows[0]["latitude"],
                            rows[0]["longitude"],
                            rows[0].Text("reason"),
                            [.. Split(rows[0], "doubts").Zip(Split(rows[0], "warnings"))],
                            [
                                .. rows.Select(
                                    (_, level) =>
                                        Array.ConvertAll(columns, column => column[cell * first.Length + level])
                                ),
                            ]
                        )
                ),
            ],
            new MapLevels(
                Array.ConvertAll(first, row => row[areQuantiles ? Quantile : MapField.Threshold.Name]),
                areQuantiles
            ),
            table.Facts.GetValueOrDefault(WordsFact)?.Split('\n')
                is [string units, string driver, string reference, string passing, string condition]
                ? new MapWords(units, driver, reference, passing, condition)
                : null
        );
    }

    private static string Lines(IEnumerable<string> lines) =>
        string.Join('\n', lines.Select(line => line.ReplaceLineEndings(" ")));
}
