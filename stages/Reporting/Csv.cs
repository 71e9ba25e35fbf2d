using System.Globalization;
using System.Text;
using Exceed.Attribution.Questions;

namespace Exceed.Reporting;

/// <summary>Cells as a spreadsheet should take them.</summary>
internal static class Csv
{
    public static string Number(double value) => double.IsFinite(value) ? value.ToString("R") : "";

    /// <summary>For a period or a ratio, which may have no bound.</summary>
    public static string Unbounded(double value) =>
        double.IsPositiveInfinity(value) ? RarityJson.Infinite : Number(value);

    public static string[] Headings(Quantity[] columns) => Array.ConvertAll(columns, column => column.Name);

    public static string[] Cells(Outcome row, Quantity[] columns) =>
        Array.ConvertAll(columns, column => Number(row[column]));

    /// <summary>An apostrophe keeps what looks like a formula from being run.</summary>
    public static string Text(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, null, out double number) && double.IsFinite(number))
            return text;
        string apostrophe = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "";
        string escaped = text.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{apostrophe}{escaped}\"";
    }

    /// <param name="synthetic">A last column then says so.</param>
    public static byte[] Of(string[] headings, IEnumerable<string[]> rows, bool synthetic)
    {
        var text = new StringBuilder().AppendJoin(',', headings).Append(synthetic ? ",data\n" : "\n");
        foreach (string[] row in rows)
            text.AppendJoin(',', row).Append(synthetic ? ",made up (synthetic)\n" : "\n");
        return Encoding.UTF8.GetBytes(text.ToString());
    }
}
