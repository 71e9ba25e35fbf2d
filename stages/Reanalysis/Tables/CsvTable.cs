using Exceed.Reanalysis.Datasets;
using nietras.SeparatedValues;

namespace Exceed.Reanalysis.Tables;

/// <summary>
/// Streams a text file's rows through Sep. A file may hold several tables, each under its own header.
/// </summary>
internal sealed class CsvTable(TableQuery query, CancellationToken cancellation)
{
    private readonly TimeSpelling spelling = new(query.Request.DateFormat);

    /// <param name="fileName">Only ISMN's files need theirs.</param>
    public List<Table> Read(Stream file, string fileName)
    {
        TextReader Open() => TextFile.Open(file);
        string[] head = HeadOf(Open);
        if (IsmnText.Is(head))
            return Read(() => new RewrittenLines(IsmnText.AsCsv(RewrittenLines.LinesOf(Open), fileName)));
        if (GhcnText.Is(head))
        {
            List<string> days = GhcnText.AsCsv(RewrittenLines.LinesOf(Open));
            return Read(() => new RewrittenLines(days));
        }
        if (HeaderlessText.HeaderFor(head, query.Request.Columns) is (string header, int above))
        {
            TextReader OpenHeaded() =>
                new RewrittenLines(head[..above].Append(header).Concat(RewrittenLines.LinesOf(Open).Skip(above)));
            return Read(OpenHeaded, addedLines: 1)
                .ConvertAll(table => table with { Used = table.Used | ReadSettings.Columns });
        }
        return Read(Open);
    }

    /// <param name="open">Gives the text from its start, each time that it is called.</param>
    public List<Table> Read(Func<TextReader> open, int addedLines = 0)
    {
        bool IsTime(string cell) => spelling.TryParse(cell, out _);
        string[] head = HeadOf(open);
        List<Table> ReadAs(CsvLayout layout, Func<TextReader> text)
        {
            var preamble = new Preamble(head[..layout.HeaderLine], layout.Separator);
            return Read(text, layout with { AddedLines = addedLines }, preamble);
        }
        if (CsvLayout.FindNamed(head, IsTime) is { } named)
            return ReadAs(named, open);

        // Spaces part the cells only where nothing else parts the header's.
        string[] spacedHead = Array.ConvertAll(head, SpacedText.WithTabs);
        CsvLayout? spaced = CsvLayout.FindNamed(spacedHead, IsTime);
        bool isSpaced = spaced is not null && !head[spaced.HeaderLine].AsSpan().ContainsAny(",;\t|");
        if (!isSpaced && CsvLayout.FindUnnamed(head, IsTime) is { } unnamed)
            return ReadAs(unnamed, open);
        spaced ??= CsvLayout.FindUnnamed(spacedHead, IsTime) ?? throw CsvLayout.NoTable(head);

        Func<string, string> withTabs = SpacedText.WithTabs;
        string[] joinedHead = spaced.HasLongRows ? Array.ConvertAll(head, SpacedText.WithWholeTimes) : [];
        if (CsvLayout.FindNamed(joinedHead, IsTime) is { } joined)
            (spaced, withTabs) = (joined, SpacedText.WithWholeTimes);
        return ReadAs(spaced, () => new RewrittenLines(RewrittenLines.LinesOf(open).Select(withTabs)));
    }

    public static string[] HeadOf(Func<TextReader> open)
    {
        using TextReader text = open();
        return CsvLayout.Head(text);
    }

    private List<Table> Read(Func<TextReader> open, CsvLayout layout, Preamble preamble)
    {
        using TextReader text = open();
        for (int line = 0; line < layout.HeaderLine; line++)
            text.ReadLine();
        try
        {
            return ReadRows(text, layout, preamble);
        }
        catch (NotSupportedException error)
        {
            throw new ReadException(
                "a row is over the limit of 16 million characters. Look for a quotation mark that is never closed.",
                error
            );
        }
    }

    private List<Table> ReadRows(TextReader text, CsvLayout layout, Preamble preamble)
    {
        using SepReader rows = RowShape.ReaderOf(text, layout.Separator);
        CsvBlock NewBlock(Heading[] headings) => new(headings, layout, preamble, spelling, query);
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
            else if (RowShape.IsBlank(row))
            {
                continue;
            }
            else if (row[0].Span.StartsWith('#'))
            {
                noteRows++;
                block.Remark(row);
            }
            else if (noteRows < layout.NoteRows)
            {
                if (noteRows++ > 0)
                    continue;
                IEnumerable<string> units = row[..]
                    .ToStringsArray()
                    .Concat(Enumerable.Repeat("", block.Headings.Length));
                block = NewBlock([.. block.Headings.Zip(units, WithUnits)]);
            }
            else if (!TryAdd(block, row, line))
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

    private static Heading[] HeadingsOf(SepReader.Row row) => Array.ConvertAll(row[..].ToStringsArray(), Heading.Parse);

    private static Heading WithUnits(Heading heading, string units) =>
        units.Length == 0 ? heading : heading with { Units = units.Trim('(', ')', '[', ']') };
}
