using Exceed.Reanalysis;

namespace Exceed.Stages.Tables;

/// <summary>The tables of the retrieve stage.</summary>
internal static class SeriesTables
{
    private const string Stage = "retrieve";

    public static readonly TableFile<SeriesSet> Series = new(Stage, "series", ToTable, ToSeries);

    /// <summary>The readers' remarks, which the extract stage passes on under its own name.</summary>
    public static TableFile<string[]> NotesOf(string stage) =>
        new(stage, "notes", notes => new Table([new("note", notes)]), table => table.Values<string>("note"));

    public static readonly TableFile<string[]> Notes = NotesOf(Stage);

    private static Table ToTable(SeriesSet set)
    {
        List<Column> columns = [TimeColumn.Of("time", set.Times)];
        Dictionary<string, string> facts = [];
        foreach (SeriesColumn series in set.Columns)
        {
            columns.Add(new Column($"{series.Variable}", series.Values, series.Units));
            if (series.Cell is not null)
                facts[$"cell.{series.Variable}"] = $"{series.Cell}";
            if (series.Centre is { } centre)
                facts[$"centre_seconds.{series.Variable}"] = $"{centre.TotalSeconds}";
        }
        return new Table(columns) { Facts = facts };
    }

    private static SeriesSet ToSeries(Table table)
    {
        SeriesColumn ToSeriesColumn(Column column)
        {
            string[]? degrees = table.Facts.GetValueOrDefault($"cell.{column.Name}")?.Split(',');
            Place? cell = degrees is [string north, string east]
                ? new Place(double.Parse(north), double.Parse(east))
                : null;
            TimeSpan? centre = table.Facts.TryGetValue($"centre_seconds.{column.Name}", out string? seconds)
                ? TimeSpan.FromSeconds(double.Parse(seconds))
                : null;
            return new SeriesColumn(
                VariableName.Parse(column.Name),
                (double[])column.Values,
                column.Units,
                cell,
                centre
            );
        }
        return new SeriesSet(table.Times("time"), [.. table.Columns.Skip(1).Select(ToSeriesColumn)]);
    }
}
