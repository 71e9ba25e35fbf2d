using nietras.SeparatedValues;

namespace Exceed.Reanalysis.Tables;

/// <summary>
/// Streams a text file's rows through Sep. A file may hold several tables, each under its own header.
/// </summary>
internal static class CsvTable
{
    public static List<Table> Read(Stream file, TableQuery query, CancellationToken cancellation)
    {
        var spelling = new TimeSpelling(query.Request.DateFormat);
        CsvLayout layout;
        using (StreamReader head = TextFile.Open(file))
            layout = CsvLayout.Find(head, cell => spelling.TryParse(cell, out _));

        using StreamReader text = TextFile.Open(file);
        for (int line = 0; line < layout.HeaderLine; line++)
            text.ReadLine();
        try
        {
            return Read(text, layout, spelling, query, cancellation);
        }
        catch (NotSupportedException error)
        {
            throw new ReadException(
                "a row is over the limit of 16 million characters. Look for a quotation mark that is never closed.",
                error
            );
        }
    }

    private static List<Table> Read(
        TextReader text,
        CsvLayout layout,
        TimeSpelling spelling,
        TableQuery query,
        CancellationToken cancellation
    )
    {
        using SepReader rows = new SepReaderOptions(new Sep(layout.Separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        }.From(text);
        CsvBlock NewBlock(Heading[] headings) => new(headings, layout, spelling, query);
        List<Table> tables = [];
        CsvBlock? block = null;
        bool expectsUnits = layout.HasUnitsRow;
        foreach (SepReader.Row row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            int line = layout.HeaderLine + row.LineNumberFrom;
            if (block is null)
            {
                block = NewBlock(HeadingsOf(row));
            }
            else if (IsBlank(row) || row[0].Span.StartsWith('#'))
            {
                continue;
            }
            else if (expectsUnits)
            {
                IEnumerable<string> units = Cells(row).Concat(Enumerable.Repeat("", block.Headings.Length));
                block = NewBlock([.. block.Headings.Zip(units, WithUnits)]);
                expectsUnits = false;
            }
            else if (!block.TryAdd(row, line))
            {
                tables.Add(block.Finish());
                block = NewBlock(HeadingsOf(row));
            }
        }
        return block is null ? tables : [.. tables, block.Finish()];
    }

    private static Heading[] HeadingsOf(SepReader.Row row) => Array.ConvertAll(Cells(row), Heading.Parse);

    private static Heading WithUnits(Heading heading, string units) =>
        units.Length == 0 ? heading : heading with { Units = units.Trim('(', ')', '[', ']') };

    private static string[] Cells(SepReader.Row row)
    {
        var cells = new string[row.ColCount];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = row[i].ToString();
        return cells;
    }

    private static bool IsBlank(SepReader.Row row)
    {
        for (int i = 0; i < row.ColCount; i++)
        {
            if (!row[i].Span.IsWhiteSpace() && row[i].Span is not "\u001A")
                return false;
        }
        return true;
    }
}
