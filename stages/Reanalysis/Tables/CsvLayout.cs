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
        CsvLayout? byName = null;
        foreach (char separator in ",;\t|".Where(separator => Array.Exists(lines, line => line.Contains(separator))))
        {
            // Split as far as needed: the table usually starts at once.
            List<(int Line, string[] Cells)> rows = [];
            bool Has(int row)
            {
                for (
                    int line = rows.Count == 0 ? 0 : rows[^1].Line + 1;
                    rows.Count <= row && line < lines.Length;
                    line++
                )
                {
                    string[] cells = Array.ConvertAll(lines[line].Split(separator), cell =>
                        cell.Trim().Trim('"').Trim()
                    );
                    if (Array.Exists(cells, cell => cell.Length > 0))
                        rows.Add((line, cells));
                }
                return row < rows.Count;
            }
            bool NamesTime(int row) =>
                rows[row].Cells.Length > 1 && Array.Exists(rows[row].Cells, cell => Heading.Parse(cell).IsTime);
            CsvLayout At(int header, bool unitsRow) =>
                WithPreamble(
                    new CsvLayout(separator, rows[header].Line, unitsRow, null, null),
                    rows[..header].ConvertAll(row => row.Cells)
                );

            for (int row = 0; Has(row); row++)
            {
                byName ??= NamesTime(row) ? At(row, unitsRow: false) : null;
                int column =
                    row == 0 || rows[row].Cells.Length < 2 || rows[row - 1].Cells.Length < 2
                        ? -1
                        : Array.FindIndex(rows[row].Cells, cell => isTime(cell));

                // A title may hold a date too, but the next line will not.
                if (column < 0 || (Has(row + 1) && !isTime(rows[row + 1].Cells.ElementAtOrDefault(column) ?? "")))
                    continue;
                if (
                    row > 1
                    && !NamesTime(row - 1)
                    && NamesTime(row - 2)
                    && !Array.Exists(rows[row - 1].Cells, cell =>
                        double.TryParse(cell, CultureInfo.InvariantCulture, out double number) && number != 1
                    )
                )
                {
                    return At(row - 2, unitsRow: true);
                }
                if (!NamesTime(row - 1) && byName?.Separator == separator)
                    return byName;
                return isTime(rows[row - 1].Cells.ElementAtOrDefault(column) ?? "")
                    ? throw new ReadException(
                        $"its table starts on line {rows[row - 1].Line + 1} with no header. "
                            + "Add a first line that names the columns, as in time,t2m."
                    )
                    : At(row - 1, unitsRow: false);
            }
        }
        return byName
            ?? throw new ReadException(
                Array.Exists(lines, line => line.Contains('\0'))
                    ? "its format is not known. These are read: "
                        + "NetCDF, GRIB 1, Zarr 2, Parquet, CSV, and zip or gzip files of them."
                    : $"no table with a column of times was found in its first {MostLines:N0} lines. "
                        + "It needs a header such as time,t2m with cells parted by commas, semicolons or tabs, "
                        + "and times like 2003-08-01T00:00 or else data.date_format."
            );
    }

    private static string[] Head(TextReader text)
    {
        List<string> lines = [];
        var buffer = new char[1 << 14];
        var pending = "";
        for (int total = 0, read; lines.Count < MostLines && total < MostCharacters; total += read)
        {
            if ((read = text.ReadBlock(buffer)) == 0)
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
        double Value(string name)
        {
            string? cell = above
                .ElementAtOrDefault(names + 1)
                ?.ElementAtOrDefault(
                    Array.FindIndex(above[names], other => other.Equals(name, StringComparison.OrdinalIgnoreCase))
                );
            return
                double.TryParse(
                    cell?.Replace(',', '.').Replace('−', '-'),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out double value
                )
                && Math.Abs(value) < 86_400
                ? value
                : throw new ReadException(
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
