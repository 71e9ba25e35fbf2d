using Exceed.Reanalysis;
using Exceed.Reanalysis.Tables;

namespace Exceed.Stages.Settings;

/// <summary>A user's table with a row for each year.</summary>
internal sealed class AnnualTable
{
    private const string Year = "year";
    private const int MostBytes = 1 << 22;

    // In °C. No climate that is studied is so far from that of 1850–1900, and no global mean in °C or kelvin is so near to 0.
    private const double LargestAnomaly = 12;

    private readonly ListTable table;
    private readonly string label;

    private AnnualTable(ListTable table, string label)
    {
        this.table = table;
        this.label = label;
        double[] years = Numbers(Year);
        Require(
            years,
            year => double.IsInteger(year) && year is >= 0 and <= 9999,
            "the year must be a whole number from 0 to 9999. Correct it, or remove the row."
        );
        HashSet<double> seen = [];
        Require(years, seen.Add, "this year has a row already. Keep one value a year.");
        Years = Array.ConvertAll(years, year => (int)year);
    }

    public int[] Years { get; }

    /// <param name="label">Names the file in messages.</param>
    /// <param name="column">The one that it must have beside the year.</param>
    public static AnnualTable Read(string file, string label, string column)
    {
        string layout = $"Its first row must name the columns {Year} and {column}.";
        using FileStream bytes = File.OpenRead(file);
        if (bytes.Length > MostBytes)
        {
            throw new SettingsException(
                new Origin(label),
                $"it is over {MostBytes >> 20} MB, and so is no table of years. {layout}"
            );
        }

        ListTable? table = AtFault(label, () => ListTable.Read(bytes, [Year, column]));
        if (Array.Find([Year, column], name => table?.Count(name) != 1) is string wrong)
            throw new SettingsException(new Origin(label), $"it needs one column named {wrong}. {layout}");
        return new AnnualTable(table!, label);
    }

    public bool Has(string column) => table.Count(column) > 0;

    /// <summary>NaN where one is missing.</summary>
    public double[] Numbers(string column) => AtFault(label, () => table.Numbers(column));

    /// <summary>Refuses a column that cannot be of the global temperature's anomalies.</summary>
    public void RequireAnomalies(string column)
    {
        if (table.UnitsOf(column) is [.., 'F' or '℉'] or "Fahrenheit")
        {
            throw new SettingsException(
                new Origin(label, table.HeaderLine),
                $"{column} is in Fahrenheit. Convert it to °C."
            );
        }
        Require(
            Numbers(column),
            anomaly => !(Math.Abs(anomaly) > LargestAnomaly),
            $"{column} must be in °C above the mean of 1850–1900. Subtract that mean, or leave a missing value empty."
        );
    }

    /// <summary>Refuses the first row whose value fails a test.</summary>
    public void Require(double[] values, Predicate<double> passes, string problem)
    {
        if (Array.FindIndex(values, value => !passes(value)) is int row and >= 0)
            throw new SettingsException(new Origin(label, table.Lines[row]), problem);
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
