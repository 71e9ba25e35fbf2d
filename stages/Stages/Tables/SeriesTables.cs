using Exceed.Reanalysis;

namespace Exceed.Stages.Tables;

/// <summary>The data's variables side by side, on all the times that any of them has.</summary>
internal sealed record SeriesSet(DateTime[] Times, SeriesColumn[] Columns)
{
    public SeriesColumn this[VariableName variable] => Array.Find(Columns, column => column.Variable == variable)!;

    public static SeriesSet Of(IReadOnlyList<Series> series)
    {
        DateTime[] times = series[0].Times;
        foreach (Series other in series.Skip(1))
            times = Union(times, other.Times);
        return new SeriesSet(
            times,
            [.. series.Select(one => new SeriesColumn(one.Variable, Spread(one, times), one.Units, one.Cell))]
        );
    }

    private static DateTime[] Union(DateTime[] a, DateTime[] b)
    {
        if (a == b || a.AsSpan().SequenceEqual(b))
            return a;
        var union = new DateTime[a.Length + b.Length];
        var count = 0;
        for (int i = 0, j = 0; i < a.Length || j < b.Length; count++)
        {
            DateTime next = union[count] = j == b.Length || (i < a.Length && a[i] <= b[j]) ? a[i] : b[j];
            i += i < a.Length && a[i] == next ? 1 : 0;
            j += j < b.Length && b[j] == next ? 1 : 0;
        }
        return count == a.Length ? a : union[..count];
    }

    private static double[] Spread(Series series, DateTime[] times)
    {
        if (series.Times.Length == times.Length)
            return series.Values;
        var values = new double[times.Length];
        for (int row = 0, next = 0; row < values.Length; row++)
        {
            values[row] =
                next < series.Times.Length && series.Times[next] == times[row] ? series.Values[next++] : double.NaN;
        }
        return values;
    }
}

internal sealed record SeriesColumn(VariableName Variable, double[] Values, string Units, Place? Cell);

/// <summary>The tables of the retrieve stage.</summary>
internal static class SeriesTables
{
    private const string Stage = "retrieve";

    public static readonly TableFile<SeriesSet> Series = new(
        Stage,
        "series",
        set => new Table([
            new("time", set.Times, "UTC"),
            .. set.Columns.Select(column => new Column(column.Variable.ToString(), column.Values, column.Units)),
        ])
        {
            Facts = set
                .Columns.Where(column => column.Cell is not null)
                .ToDictionary(column => $"cell.{column.Variable}", column => column.Cell!.ToString()),
        },
        table => new SeriesSet(
            table.Values<DateTime>("time"),
            [
                .. table
                    .Columns.Skip(1)
                    .Select(column => new SeriesColumn(
                        VariableName.Parse(column.Name),
                        (double[])column.Values,
                        column.Units,
                        table.Facts.GetValueOrDefault($"cell.{column.Name}")?.Split(',') is [string north, string east]
                            ? new Place(double.Parse(north), double.Parse(east))
                            : null
                    )),
            ]
        )
    );

    /// <summary>The readers' remarks, which the extract stage passes on under its own name.</summary>
    public static TableFile<string[]> NotesOf(string stage) =>
        new(stage, "notes", notes => new Table([new("note", notes)]), table => table.Values<string>("note"));

    public static readonly TableFile<string[]> Notes = NotesOf(Stage);
}
