using System.Text;

namespace Exceed.Reporting;

/// <summary>Columns for the terminal.</summary>
public static class TextTable
{
    public static string Align(IReadOnlyList<string[]> rows)
    {
        var widths = new int[rows[0].Length];
        foreach (string[] row in rows)
        {
            for (int column = 0; column < row.Length; column++)
                widths[column] = Math.Max(widths[column], row[column].Length);
        }
        var text = new StringBuilder();
        foreach (string[] row in rows)
        {
            for (int column = 0; column < row.Length; column++)
                text.Append(row[column].PadLeft(widths[column] + 2));
            text.Append('\n');
        }
        return text.ToString().TrimEnd();
    }
}
