namespace Exceed.Testing;

/// <summary>A table of the manual that is made from the code. EXCEED_RECORD=1 renews it.</summary>
public static class GeneratedTable
{
    /// <param name="source">As the comment above the table names it.</param>
    public static void RequireCurrent(string page, string source, string[] headings, IEnumerable<string[]> rows)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";

        string path = Path.Combine(Machine.Repository, "docs", page);
        string text = File.ReadAllText(path);
        string opening = $"<!-- Generated from {source}. -->";
        Assert.Contains(opening, text);
        int start = text.IndexOf(opening, StringComparison.Ordinal) + opening.Length;
        int end = text.IndexOf("<!-- End of the generated table. -->", start, StringComparison.Ordinal);
        string rule = $"|{string.Concat(headings.Select(_ => "---|"))}\n";
        string current = $"{text[..start]}\n\n{Line(headings)}{rule}{string.Concat(rows.Select(Line))}\n{text[end..]}";
        if (Environment.GetEnvironmentVariable("EXCEED_RECORD") == "1")
            File.WriteAllText(path, text = current);

        Assert.True(
            text == current,
            $"A table is out of date. Run this test with EXCEED_RECORD=1, and commit docs/{page}."
        );
    }
}
