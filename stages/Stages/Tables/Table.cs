using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Exceed.Stages.Tables;

/// <param name="Values">double[], float[], int[], DateTime[] or string[].</param>
/// <param name="Units">May hold <see cref="Table.OfTarget"/> or <see cref="Table.OfSource"/>.</param>
internal sealed record Column(string Name, Array Values, string Units = "");

/// <summary>
/// The content of one Parquet file, without its provenance. NaN stands for a value that does not exist.
/// </summary>
internal sealed record Table(IReadOnlyList<Column> Columns)
{
    /// <summary>Stand for the site's own units until a table is written.</summary>
    public const string OfTarget = "{target}";
    public const string OfSource = "{source}";

    /// <summary>Facts about the whole table.</summary>
    public IReadOnlyDictionary<string, string> Facts { get; init; } = new Dictionary<string, string>();

    public int RowCount => Columns[0].Values.Length;

    /// <summary>Of a table that has just one.</summary>
    public Row OnlyRow => new(this, 0);

    public static TableBuilder<T> Of<T>(params T[] rows) => new(rows);

    /// <summary>For items that each take several rows, such as one for each threshold.</summary>
    public static TableBuilder<ItemRow<T>> OfItems<T>(T[] items, int rowsEach)
    {
        var rows = new ItemRow<T>[items.Length * rowsEach];
        for (int i = 0; i < rows.Length; i++)
            rows[i] = new ItemRow<T>(items[i / rowsEach], Number: i / rowsEach, Place: i % rowsEach);
        return new TableBuilder<ItemRow<T>>(rows);
    }

    public T[] Values<T>(string column) => (T[])Named(column).Values;

    public CalendarTime[] Times(string column) => TimeColumn.Read(Named(column), ..);

    public CalendarTime TimeAt(string column, int row) => TimeColumn.Read(Named(column), row..(row + 1))[0];

    public T[] Rows<T>(Func<Row, T> read)
    {
        var rows = new T[RowCount];
        for (int i = 0; i < rows.Length; i++)
            rows[i] = read(new Row(this, i));
        return rows;
    }

    /// <summary>
    /// Of the names, units and values, so it survives a change of provenance or of the Parquet library.
    /// </summary>
    public string ContentHash()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void AddText(string text) => hash.AppendData(Encoding.UTF8.GetBytes($"{text.Length}:{text}"));
        foreach (string fact in Facts.Keys.Order(StringComparer.Ordinal))
            AddText($"{fact}={Facts[fact]}");
        foreach ((string name, Array values, string units) in Columns)
        {
            AddText($"{name}|{values.GetType().Name}|{values.Length}|{units}");
            if (values is string[] texts)
                Array.ForEach(texts, AddText);
            else
                hash.AppendData(BytesOf(values));
        }
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private Column Named(string name) => Columns.First(column => column.Name == name);

    private static ReadOnlySpan<byte> BytesOf(Array values) =>
        values switch
        {
            double[] doubles => MemoryMarshal.AsBytes<double>(doubles),
            float[] floats => MemoryMarshal.AsBytes<float>(floats),
            int[] integers => MemoryMarshal.AsBytes<int>(integers),
            _ => MemoryMarshal.AsBytes<DateTime>((DateTime[])values),
        };
}

/// <summary>One row's cells, by column.</summary>
internal sealed class Row(Table table, int index)
{
    public IEnumerable<string> Columns => table.Columns.Select(column => column.Name);

    public double this[string column] => table.Values<double>(column)[index];

    /// <summary>A column's values in this row and in those that follow it.</summary>
    public double[] Run(string column, int rows) => table.Values<double>(column)[index..(index + rows)];

    public int Count(string column) => table.Values<int>(column)[index];

    public string Text(string column) => table.Values<string>(column)[index];

    public CalendarTime Time(string column) => table.TimeAt(column, index);
}

/// <summary>One of an item's rows.</summary>
/// <param name="Number">The item's, from 0.</param>
/// <param name="Place">The row's among the item's own.</param>
internal sealed record ItemRow<T>(T Item, int Number, int Place);

/// <summary>Makes a table from records, a column at a time.</summary>
internal sealed class TableBuilder<T>(T[] rows)
{
    private readonly List<Column> columns = [];

    public static implicit operator Table(TableBuilder<T> builder) => new(builder.columns);

    public TableBuilder<T> Number(string name, Converter<T, double> value, string units = "1") =>
        With(new Column(name, Array.ConvertAll(rows, value), units));

    public TableBuilder<T> Count(string name, Converter<T, int> value) =>
        With(new Column(name, Array.ConvertAll(rows, value)));

    public TableBuilder<T> Text(string name, Converter<T, string> value) =>
        With(new Column(name, Array.ConvertAll(rows, value)));

    public TableBuilder<T> Time(string name, Converter<T, CalendarTime> value) =>
        With(TimeColumn.Of(name, Array.ConvertAll(rows, value)));

    private TableBuilder<T> With(Column column)
    {
        columns.Add(column);
        return this;
    }
}
