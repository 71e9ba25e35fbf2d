using System.Globalization;

namespace Exceed.Reanalysis.Tables;

/// <summary>Where a table starts in a text file and how its cells are parted, found from the first lines.</summary>
/// <param name="HeaderLine">From 0.</param>
/// <param name="HasUnitsRow">A row of units stands under the header.</param>
/// <param name="Place">From Open-Meteo's preamble.</param>
/// <param name="UtcOffset">From Open-Meteo's preamble: one for the whole file, summer and winter.</param>
internal sealed record CsvLayout(char Separator, int HeaderLine, bool HasUnitsRow, Place? Place, TimeSpan? UtcOffset)
{
    private const int MostLines = 1000;
    private const int MostCharacters = 1 << 20;

    public static CsvLayout Find(TextReader text, Func<string, bool> isTime)
    {
        string[] lines = Head(text);

        // The first row that names a time is the header if the rows of data do not point to another.
        CsvLayout? byName = null;
        foreach (char separator in ",;\t|".Where(separator => Array.Exists(lines, line => line.Contains(separator))))
        {
            var rows = new HeadRows(lines, separator);
            for (int row = 0; rows.Has(row); row++)
            {
                if (byName is null && rows.NamesTime(row))
                    byName = WithHeader(rows, row, hasUnitsRow: false);
                if (TimeColumnOfData(rows, row, isTime) is not int column)
                    continue;

                if (row > 1 && IsUnitsRow(rows, row - 1))
                    return WithHeader(rows, row - 2, hasUnitsRow: true);
                if (!rows.NamesTime(row - 1) && byName?.Separator == separator)
                    return byName;
                if (isTime(rows.Cell(row - 1, column)))
                {
                    throw new ReadException(
                        $"its table starts on line {rows.LineOf(row - 1) + 1} with no header. "
                            + "Add a first line that names the columns, as in time,t2m."
                    );
                }
                return WithHeader(rows, row - 1, hasUnitsRow: false);
            }
        }
        return byName ?? throw NoTable(lines);
    }

    // Null unless the row looks like data under some other row.
    private static int? TimeColumnOfData(HeadRows rows, int row, Func<string, bool> isTime)
    {
        if (row == 0 || rows[row].Length < 2 || rows[row - 1].Length < 2)
            return null;
        int column = Array.FindIndex(rows[row], cell => isTime(cell));
        if (column < 0)
            return null;

        // A title may hold a date too, but the next line will not.
        bool isTitle = rows.Has(row + 1) && !isTime(rows.Cell(row + 1, column));
        return isTitle ? null : column;
    }

    // It stands under a header, and holds no number but 1, which is the unit of a ratio.
    private static bool IsUnitsRow(HeadRows rows, int row)
    {
        static bool IsValue(string cell) =>
            double.TryParse(cell, CultureInfo.InvariantCulture, out double number) && number != 1;
        return !rows.NamesTime(row) && rows.NamesTime(row - 1) && !Array.Exists(rows[row], IsValue);
    }

    private static CsvLayout WithHeader(HeadRows rows, int header, bool hasUnitsRow)
    {
        var layout = new CsvLayout(rows.Separator, rows.LineOf(header), hasUnitsRow, Place: null, UtcOffset: null);
        return WithPreamble(layout, rows.Above(header));
    }

    private static ReadException NoTable(string[] lines)
    {
        bool isBinary = Array.Exists(lines, line => line.Contains('\0'));
        if (isBinary)
        {
            return new ReadException(
                "its format is not known. "
                    + "These are read: NetCDF, GRIB 1, Zarr 2, Parquet, CSV, and zip or gzip files of them."
            );
        }
        return new ReadException(
            $"no table with a column of times was found in its first {MostLines:N0} lines. "
                + "It needs a header such as time,t2m with cells parted by commas, semicolons or tabs, "
                + "and times like 2003-08-01T00:00 or else data.date_format."
        );
    }

    private static string[] Head(TextReader text)
    {
        List<string> lines = [];
        var buffer = new char[1 << 14];
        var pending = "";
        int total = 0;
        while (lines.Count < MostLines && total < MostCharacters)
        {
            int read = text.ReadBlock(buffer);
            total += read;
            if (read == 0)
                return [.. lines, pending.TrimEnd('\r')];

            // A line's end may be split between two blocks, so a last carriage return waits for the next.
            string block = pending + new string(buffer, 0, read);
            string held = block.EndsWith('\r') ? "\r" : "";
            lines.AddRange(block[..^held.Length].Split(["\r\n", "\n", "\r"], StringSplitOptions.None));
            pending = lines[^1] + held;
            lines.RemoveAt(lines.Count - 1);
        }
        return [.. lines.Take(MostLines)];
    }

    private static CsvLayout WithPreamble(CsvLayout layout, List<string[]> above)
    {
        int names = above.FindIndex(cells => cells.Contains("utc_offset_seconds", StringComparer.OrdinalIgnoreCase));
        if (names < 0)
            return layout;
        if (above[names].Contains("location_id", StringComparer.OrdinalIgnoreCase))
            throw new ReadException("it is an Open-Meteo file of several places. Download one place to a file.");

        string[] values = above.ElementAtOrDefault(names + 1) ?? [];
        double Value(string name)
        {
            int column = Array.FindIndex(above[names], other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
            double? number = NumberColumn.ParseUngrouped(values.ElementAtOrDefault(column) ?? "");
            if (number is double value && Math.Abs(value) < 86_400)
                return value;
            throw new ReadException(
                $"its Open-Meteo preamble gives no usable {name}. "
                    + "Restore the first two lines, or remove them and set data.time_zone."
            );
        }
        return layout with
        {
            Place = new Place(Value("latitude"), Value("longitude")),
            UtcOffset = TimeSpan.FromSeconds(Value("utc_offset_seconds")),
        };
    }
}
