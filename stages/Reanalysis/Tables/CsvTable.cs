using Exceed.Reanalysis.Datasets;
using nietras.SeparatedValues;

namespace Exceed.Reanalysis.Tables;

/// <summary>
/// Streams a text file's rows through Sep. A file may hold several tables, each under its own header.
/// </summary>
internal static class CsvTable
{
    /// <param name="fileName">Only ISMN's files need theirs.</param>
    public static List<Table> Read(Stream file, string fileName, TableQuery query, CancellationToken cancellation)
    {
        TextReader Open() => TextFile.Open(file);
        string[] head = HeadOf(Open);
        if (IsmnText.Is(head))
        {
            return Read(
                () => new RewrittenLines(IsmnText.AsCsv(RewrittenLines.LinesOf(Open), fileName)),
                query,
                cancellation
            );
        }
        if (query.Request.Columns.Count > 0 && HeaderlessText.HeaderFor(head, query.Request.Columns) is string header)
        {
            TextReader OpenHeaded() => new RewrittenLines(RewrittenLines.LinesOf(Open).Prepend(header));
            return Read(OpenHeaded, query, cancellation, addedLines: 1)
                .ConvertAll(table => table with { Used = table.Used | ReadSettings.Columns });
        }
        return Read(Open, query, cancellation);
    }

    /// <param name="open">Gives the text from its start, each time that it is called.</param>
    public static List<Table> Read(
        Func<TextReader> open,
        TableQuery query,
        CancellationToken cancellation,
        int addedLines = 0
    )
    {
        var spelling = new TimeSpelling(query.Request.DateFormat);
        CsvLayout? Find(string[] lines) =>
            CsvLayout.Find(lines, cell => spelling.TryParse(cell, out _)) is { } found
                ? found with
                {
                    AddedLines = addedLines,
                }
                : null;
        string[] head = HeadOf(open);
        if (Find(head) is { } layout)
            return Read(open, layout, spelling, query, cancellation);

        // Only where nothing else parts the cells do spaces.
        CsvLayout spaced = Find(Array.ConvertAll(head, SpacedText.WithTabs)) ?? throw CsvLayout.NoTable(head);
        TextReader OpenSpaced() => new RewrittenLines(RewrittenLines.LinesOf(open).Select(SpacedText.WithTabs));
        return Read(OpenSpaced, spaced, spelling, query, cancellation);
    }

    private static string[] HeadOf(Func<TextReader> open)
    {
        using TextReader text = open();
        return CsvLayout.Head(text);
    }

    private static List<Table> Read(
        Func<TextReader> open,
        CsvLayout layout,
        TimeSpelling spelling,
        TableQuery query,
        CancellationToken cancellation
    )
    {
        using TextReader text = open();
        for (int line = 0; line < layout.HeaderLine; line++)
            text.ReadLine();
        try
        {
            return ReadRows(text, layout, spelling, query, cancellation);
        }
        catch (NotSupportedException error)
        {
            throw new ReadException(
                "a row is over the limit of 16 million characters. Look for a quotation mark that is never closed.",
                error
            );
        }
    }

    private static List<Table> ReadRows(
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
        int noteRows = 0;
        foreach (SepReader.Row row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            int line = layout.HeaderLine + row.LineNumberFrom - layout.AddedLines;
            if (block is null)
            {
                block = NewBlock(HeadingsOf(row));
            }
            else if (IsBlank(row))
            {
                continue;
            }
            else if (noteRows < layout.NoteRows)
            {
                if (noteRows++ > 0 || row[0].Span.StartsWith('#'))
                    continue;
                IEnumerable<string> units = Cells(row).Concat(Enumerable.Repeat("", block.Headings.Length));
                block = NewBlock([.. block.Headings.Zip(units, WithUnits)]);
            }
            else if (!row[0].Span.StartsWith('#') && !TryAdd(block, row, line))
            {
                tables.Add(block.Finish());
                block = NewBlock(HeadingsOf(row));
            }
        }
        return block is null ? tables : [.. tables, block.Finish()];
    }

    // A fault in a table that nothing is wanted from need not spoil the archive that holds it.
    private static bool TryAdd(CsvBlock block, SepReader.Row row, int line)
    {
        try
        {
            return block.TryAdd(row, line);
        }
        catch (ReadException fault) when (!block.IsWanted)
        {
            throw new NotDataException(fault.Message, fault);
        }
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
