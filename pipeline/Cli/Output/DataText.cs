using System.Text;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Files;

namespace Exceed.Cli.Output;

/// <summary>What exceed inspect prints of a data file, or of one series in it.</summary>
internal static class DataText
{
    /// <summary>The file's variables, with those that share their times, places and levels under one heading.</summary>
    public static string ContentsOf(FileSummary file)
    {
        var text = new StringBuilder($"{file.Label}: {file.Format}");
        if (file.Variables.Count == 0)
            text.Append(", with no series in time");
        foreach (IGrouping<string, VariableSummary> alike in file.Variables.GroupBy(DescribeAxes))
        {
            text.Append($"\n  {alike.Key}");
            foreach (VariableSummary variable in alike)
            {
                string units = variable.Units.Length > 0 ? $" ({variable.Units})" : "";
                text.Append($"\n    {variable.Name}{units}");
            }
        }
        return text.ToString();
    }

    public static string HeadingOf(Series series)
    {
        string units = series.Units.Length > 0 ? $" in {series.Units}" : "";
        string cell = series.Cell is null ? "" : $" at the cell {series.Cell}";
        return $"{series.Variable}{units}{cell}: {series.Times.Length:N0} values";
    }

    public static string CsvOf(Series series)
    {
        var lines = new StringBuilder("time,value\n");
        foreach ((CalendarTime time, double value) in series.Times.Zip(series.Values))
        {
            // Six decimals, or seven digits of a small number, are all that single precision holds.
            string format = Math.Abs(value) is >= 1 and < 1e15 ? "0.######" : "G7";
            lines.Append($"{time:s}Z,{value.ToString(format)}\n");
        }
        return lines.ToString();
    }

    private static string DescribeAxes(VariableSummary variable)
    {
        string levels =
            variable.Levels.Length > 0
                ? $"\n  levels {string.Join(", ", variable.Levels)} {variable.LevelUnits}".TrimEnd()
                : "";
        CfCalendar? own = variable.First?.Calendar;
        string calendar = own is null or CfCalendar.Gregorian ? "" : $", calendar {own.Value.Name()}";
        return $"{DescribeTimes(variable)}{calendar}\n  {DescribePlaces(variable)}{levels}";
    }

    private static string DescribeTimes(VariableSummary variable) =>
        variable.Times switch
        {
            0 => "no times",
            1 => $"1 time, {variable.First:s}Z",
            _ => $"{variable.Times:N0} times from {variable.First:s}Z to {variable.Last:s}Z",
        };

    private static string DescribePlaces(VariableSummary variable)
    {
        if (variable.Places is not null)
            return variable.Places;
        if (variable.Latitudes.Length == 0 || variable.Longitudes.Length == 0)
            return "one point";
        return $"{DescribeAxis("latitude", variable.Latitudes)}, {DescribeAxis("longitude", variable.Longitudes)}";
    }

    private static string DescribeAxis(string name, double[] values) =>
        values.Length == 1
            ? $"{name} {values[0]:0.####}"
            : $"{values.Length} {name}s from {values[0]:0.####} to {values[^1]:0.####}";
}
