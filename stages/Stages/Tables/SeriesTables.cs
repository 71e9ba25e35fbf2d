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
        Dictionary<string, string> cells = [];
        foreach (SeriesColumn series in set.Columns)
        {
            columns.Add(new Column($"{series.Variable}", series.Values, series.Units));
            if (series.Cell is not null)
                cells[$"cell.{series.Variable}"] = $"{series.Cell}";
        }
        return new Table(columns) { Facts = cells };
    }

    private static SeriesSet ToSeries(Table table)
    {
        SeriesColumn ToSeriesColumn(Column column)
        {
            string[]? degrees = table.Facts.GetValueOrDefault($"cell.{column.Name}")?.Split(',');
            Place? cell = degrees is [string north, string east]
                ? new Place(double.Parse(north), double.Parse(east))
                : null;
            return new SeriesColumn(VariableName.Parse(column.Name), (double[])column.Values, column.Units, cell);
        }
        return new SeriesSet(table.Times("time"), [.. table.Columns.Skip(1).Select(ToSeriesColumn)]);
    }
}
