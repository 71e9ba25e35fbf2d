using nietras.SeparatedValues;

namespace Exceed.Reanalysis.Tables;

/// <summary>
/// A table that is a list of things and no series, such as one of events. It is read by the same rules as a record, but
/// its header is found by the names of its columns. Errors do not name the file.
/// </summary>
public sealed class ListTable
{
    private readonly Heading[] headings;
    private readonly Preamble preamble;
    private readonly char separator;
    private readonly List<(int Line, string[] Cells)> rows = [];

    private ListTable(Func<TextReader> open, string[] head, char separator, int headerLine)
    {
        this.separator = separator;
        HeaderLine = headerLine + 1;
        preamble = new Preamble(head[..headerLine], separator);
        using TextReader text = new RewrittenLines(RewrittenLines.LinesOf(open).Skip(headerLine));
        using SepReader reader = RowShape.ReaderOf(text, separator);
        reader.MoveNext();
        headings = Array.ConvertAll(reader.Current[..].ToStringsArray(), Heading.Parse);
        int named = Array.FindLastIndex(headings, heading => heading.Name.Length > 0) + 1;
        foreach (SepReader.Row row in reader)
        {
            string[] cells = row[..].ToStringsArray();
            if (RowShape.IsBlank(row) || cells[0] is ['#', ..] or "```" || IsRemark(cells))
                continue;
            RowShape.Require(row, headerLine + row.LineNumberFrom, named, headings.Length, separator);
            rows.Add((headerLine + row.LineNumberFrom, cells));
        }
    }

    /// <summary>Counted from 1, as are <see cref="Lines"/>.</summary>
    public int HeaderLine { get; }

    public int[] Lines => [.. rows.Select(row => row.Line)];

    /// <summary>Reads text or a workbook, under the row that has most of these names. Null if none has any.</summary>
    public static ListTable? Read(Stream file, IReadOnlyList<string> names)
    {
        file.Position = 0;
        bool isWorkbook = file.ReadByte() is int first && (first, file.ReadByte()) is ('P', 'K') or (0xD0, 0xCF);
        IEnumerable<Func<TextReader>> texts = isWorkbook ? Workbook.SheetsOf(file) : [() => TextFile.Open(file)];
        int NamesIn(string[] cells) =>
            names.Count(name => Array.Exists(cells, cell => IsNamed(Heading.Parse(cell), name)));
        var headers =
            from text in texts
            let head = CsvTable.HeadOf(text)
            let spaced = new HeadRows(Array.ConvertAll(head, SpacedText.WithTabs), '\t')
            from cut in HeadRows.CutsOf(head).Append(spaced)
            from row in Enumerable.Range(0, head.Length).TakeWhile(cut.Has)
            let found = NamesIn(cut[row])
            where found > 0 && (cut != spaced || !head[cut.LineOf(row)].AsSpan().ContainsAny(",;\t|"))
            orderby found descending, cut == spaced, cut[row].Length
            select (Open: cut == spaced ? WithTabs(text) : text, head, cut.Separator, Line: cut.LineOf(row));
        return headers.Select(best => new ListTable(best.Open, best.head, best.Separator, best.Line)).FirstOrDefault();
    }

    /// <summary>How many columns have a name, in any letter case.</summary>
    public int Count(string name) => headings.Count(heading => IsNamed(heading, name));

    public string? UnitsOf(string name) => headings[ColumnOf(name)].Units;

    /// <summary>Empty if it has no such column.</summary>
    public string[] Texts(string name) => [.. rows.Select(row => row.Cells.ElementAtOrDefault(ColumnOf(name)) ?? "")];

    /// <summary>NaN where one is missing.</summary>
    public double[] Numbers(string name) => Numbers(name, mayBeInfinite: false);

    /// <param name="mayBeInfinite">Whether a cell may say inf.</param>
    public double[] Numbers(string name, bool mayBeInfinite)
    {
        string[] infinite = mayBeInfinite ? ["inf", "+inf", "infinity", "infinite", "∞"] : [];
        string[] cells = Texts(name);
        var numbers = new NumberColumn(name, missing: infinite) { Cure = "Correct it." };
        foreach ((int line, string cell) in Lines.Zip(cells))
            numbers.Add(cell, line);

        double[] values = numbers.Finish(headings[ColumnOf(name)], tableMark: default, separator).Values!;
        bool IsInfinite(string cell) => infinite.Contains(cell.Trim(), StringComparer.OrdinalIgnoreCase);
        return [.. values.Zip(cells, (value, cell) => IsInfinite(cell) ? double.PositiveInfinity : value)];
    }

    /// <summary>
    /// Each of some columns' times in UTC, as 2003-08-01T00:00:00. All of them settle whether days or months come
    /// first. A cell that is no Gregorian time stays as it is, since it may be of a model's calendar.
    /// </summary>
    public string[][] Times(params string[] names)
    {
        var spelling = new TimeSpelling(format: null);
        StatedZone?[] zones = [.. names.Select(name => StatedZone.In(headings[ColumnOf(name)])), preamble.Zone];
        StatedZone? stated = StatedZone.Best(zones);
        if (stated is { Zone: null })
            throw new ReadException($"{stated.Sign}. Give the times in UTC, or state an offset such as UTC+1.");
        var column = new TimeColumn(spelling, clock: null) { Cure = "Write the dates as 2003-08-01." };

        string[][] texts = Array.ConvertAll(names, Texts);
        List<(string[] Cells, int Row)> read = [];
        foreach (string[] cells in texts)
        {
            foreach ((int row, string cell) in cells.Index())
            {
                if (!spelling.TryParse(cell, out SpelledTime time))
                    continue;
                column.Add(time, cell, rows[row].Line);
                read.Add((cells, row));
            }
        }
        foreach (((string[] cells, int row), DateTime time) in read.Zip(column.Finish()))
        {
            bool isDate = time == time.Date && !cells[row].Contains(':');
            cells[row] = $"{(stated?.Zone is string zone && !isDate ? Zones.ToUtc([time], zone)[0] : time):s}";
        }
        return texts;
    }

    private static bool IsNamed(Heading heading, string name) =>
        heading.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static Func<TextReader> WithTabs(Func<TextReader> open) =>
        () => new RewrittenLines(RewrittenLines.LinesOf(open).Select(SpacedText.WithWholeTimes));

    private int ColumnOf(string name) => Array.FindIndex(headings, heading => IsNamed(heading, name));

    // A sentence under the table, a row of units, or the header again. A row that is only half filled in is none.
    private bool IsRemark(string[] cells)
    {
        string[] filled = Array.FindAll(cells, cell => cell.Length > 0);
        bool isSentence = filled is [string only] && only == cells[0] && only.Contains(' ');
        bool isUnits = rows.Count == 0 && cells[0].Length == 0 && !filled.Any(cell => cell.Any(char.IsAsciiDigit));
        return isSentence || isUnits || cells.Select(Heading.Parse).SequenceEqual(headings);
    }
}
