namespace Exceed.Reanalysis.Tables;

/// <summary>A table whose columns are named elsewhere, as USCRN's are.</summary>
internal static class HeaderlessText
{
    /// <returns>
    /// A line to put above the text. Null unless its first line is mostly numbers, as no header or title is.
    /// </returns>
    public static string? HeaderFor(string[] head, IReadOnlyList<string> names)
    {
        string first = head.FirstOrDefault("");
        char separator = ";\t|,".FirstOrDefault(first.Contains, ' ');
        string[] cells = separator == ' ' ? SpacedText.WithTabs(first).Split('\t') : first.Split(separator);
        int numbers = cells.Count(cell => NumberColumn.ParseUngrouped(cell.Trim()) is not null);
        if (2 * numbers < cells.Length)
            return null;
        if (names.Count > cells.Length)
        {
            throw new ReadException(
                $"data.columns has {names.Count} names, and its first line has only {cells.Length} cells. Remove some."
            );
        }
        if (names.FirstOrDefault(name => name.Contains(separator)) is string parted)
            throw new ReadException($"\"{parted}\" in data.columns holds the table's separator. Choose another name.");
        return string.Join(separator, cells.Select((_, i) => names.ElementAtOrDefault(i) ?? $"column{i + 1}"));
    }
}
