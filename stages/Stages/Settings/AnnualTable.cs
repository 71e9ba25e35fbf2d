namespace Exceed.Stages.Settings;

/// <summary>A user's table with a row for each year.</summary>
internal sealed class AnnualTable
{
    private const string Year = "year";

    // In °C. No climate that is studied is so far from that of 1850–1900, and no global mean in °C or kelvin is so near to 0.
    private const double LargestAnomaly = 12;

    private AnnualTable(UserTable table)
    {
        Table = table;
        double[] years = Numbers(Year);
        table.Require(
            years,
            year => double.IsInteger(year) && year is >= 0 and <= 9999,
            "the year must be a whole number from 0 to 9999. Correct it, or remove the row."
        );
        HashSet<double> seen = [];
        table.Require(years, seen.Add, "this year has a row already. Keep one value a year.");
        Years = Array.ConvertAll(years, year => (int)year);
    }

    public UserTable Table { get; }

    public int[] Years { get; }

    /// <param name="label">Names the file in messages.</param>
    /// <param name="column">The one that it must have beside the year.</param>
    public static AnnualTable Read(string file, string label, string column) =>
        new(UserTable.Read(file, label, Year, column));

    /// <summary>NaN where one is missing.</summary>
    public double[] Numbers(string column) => Table.Numbers(column);

    /// <summary>Refuses a column that cannot be of the global temperature's anomalies.</summary>
    public void RequireAnomalies(string column)
    {
        if (Table.UnitsOf(column) is [.., 'F' or '℉'] or "Fahrenheit")
            throw new SettingsException(Table.Header, $"{column} is in Fahrenheit. Convert it to °C.");

        Table.Require(
            Numbers(column),
            anomaly => !(Math.Abs(anomaly) > LargestAnomaly),
            $"{column} must be in °C above the mean of 1850–1900. Subtract that mean, or leave a missing value empty."
        );
    }
}
