using Exceed.Attribution.Statements;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Tables;

namespace Exceed.Stages.Settings;

/// <summary>A user's small table with named columns. Each of its faults names the file.</summary>
internal sealed class UserTable(ListTable table, string label)
{
    private const int MostBytes = 1 << 22;

    public Origin Header => new(label, table.HeaderLine);

    /// <param name="label">Names the file in messages.</param>
    /// <param name="columns">Those that it must have.</param>
    public static UserTable Read(string file, string label, params string[] columns)
    {
        SettingsException Refusal(string problem) =>
            new(new Origin(label), $"{problem}. Its first row must name the columns {Wording.Listed(columns)}.");

        if (!File.Exists(file))
            throw new SettingsException($"there is no file {label}. Give the path of a table.");
        using FileStream bytes = File.OpenRead(file);
        if (!bytes.CanSeek)
            throw new SettingsException(new Origin(label), "it is a pipe. Save the table as a file.");
        if (bytes.Length > MostBytes)
            throw Refusal($"it is over {MostBytes >> 20} MB, and so is no such table");

        ListTable? table = AtFault(label, () => ListTable.Read(bytes, columns));
        if (Array.Find(columns, name => table?.Count(name) != 1) is string wrong)
            throw Refusal($"it needs one column named {wrong}");
        return new UserTable(table!, label);
    }

    public Origin OriginOf(int row) => new(label, table.Lines[row]);

    public bool Has(string column) =>
        table.Count(column) > 1
            ? throw new SettingsException(Header, $"several columns are named {column}. Keep one.")
            : table.Count(column) == 1;

    public string? UnitsOf(string column) => table.UnitsOf(column);

    public string[] Texts(string column) => table.Texts(column);

    /// <summary>NaN where one is missing.</summary>
    public double[] Numbers(string column, bool mayBeInfinite = false) =>
        AtFault(label, () => table.Numbers(column, mayBeInfinite));

    /// <summary>Refuses the first row whose value fails a test.</summary>
    public void Require<T>(T[] values, Predicate<T> passes, string problem)
    {
        if (Array.FindIndex(values, value => !passes(value)) is int row and >= 0)
            throw new SettingsException(OriginOf(row), problem);
    }

    private static T AtFault<T>(string label, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is ReadException or InvalidDataException)
        {
            throw new SettingsException(new Origin(label), fault.Message);
        }
    }
}
