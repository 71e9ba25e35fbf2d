using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Exceed.Reanalysis.Tables;

/// <summary>An Excel workbook, each of whose sheets is read as CSV is. Sheets that hold no table are passed over.</summary>
internal static class Workbook
{
    // A cell that holds only a time of day has one of the dates that spreadsheets count from.
    private static readonly DateTime FirstRealDate = new(1900, 1, 2);

    public static List<Table> Read(Stream file, TableQuery query, CancellationToken cancellation)
    {
        List<Table> tables = [];
        NotDataException? passedOver = null;
        foreach (Func<TextReader> sheet in SheetsOf(file))
        {
            try
            {
                tables.AddRange(new CsvTable(query, cancellation).Read(sheet));
            }
            catch (NotDataException noData)
            {
                passedOver ??= noData;
            }
        }
        return tables.Count > 0 ? tables : throw passedOver ?? new NotDataException("it is a workbook with no sheets.");
    }

    /// <summary>Each gives its sheet as CSV.</summary>
    public static IEnumerable<Func<TextReader>> SheetsOf(Stream file) =>
        Enumerable
            .Range(0, Guarded(() => SheetsIn(file)))
            .Select<int, Func<TextReader>>(sheet => () => new RewrittenLines(LinesOf(file, sheet)));

    private static int SheetsIn(Stream file)
    {
        using IExcelDataReader book = Open(file);
        return book.ResultsCount;
    }

    private static IExcelDataReader Open(Stream file)
    {
        // The library asks for a legacy code page even where the workbook has no use for one.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        file.Position = 0;
        return ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private static IEnumerable<string> LinesOf(Stream file, int sheet)
    {
        using IExcelDataReader book = Guarded(() => Open(file));
        for (int skipped = 0; skipped < sheet; skipped++)
            Guarded(book.NextResult);
        while (Guarded(book.Read))
        {
            yield return Guarded(() =>
                string.Join(',', Enumerable.Range(0, book.FieldCount).Select(column => CellOf(book, column)))
            );
        }
    }

    private static string CellOf(IExcelDataReader book, int column) =>
        book.GetValue(column) switch
        {
            null => "",
            double number => number.ToString("R", CultureInfo.InvariantCulture),
            DateTime time => TimeOf(time),
            TimeSpan clock => TimeOf(DateTime.MinValue + clock.Duration()),
            var other => $"\"{$"{other}".ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        };

    // Times are stored as fractions of a day, and so come back a little off.
    private static string TimeOf(DateTime stored)
    {
        var time = new DateTime(
            (stored.Ticks + TimeSpan.TicksPerSecond / 2) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond
        );
        if (time < FirstRealDate)
            return $"{time:HH:mm:ss}";
        return time == time.Date ? $"{time:yyyy-MM-dd}" : $"{time:s}";
    }

    // The library throws whatever a damaged file leads it to.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException error)
        {
            throw new ReadException("it is a workbook with a password. Save it without one.", error);
        }
        catch (Exception error) when (error is not (ReadException or OperationCanceledException))
        {
            throw new InvalidDataException($"its sheets cannot be read: {error.Message}", error);
        }
    }
}
