using System.Globalization;
using System.Text.RegularExpressions;
using Exceed.Reanalysis.Datasets;
using nietras.SeparatedValues;

namespace Exceed.Reanalysis.Tables;

/// <summary>Collects the rows under one header.</summary>
internal sealed partial class CsvBlock
{
    private readonly CsvLayout layout;
    private readonly TableQuery query;
    private readonly NumberColumn?[] numbers;
    private readonly CellFilter cells;
    private TimeSpelling spelling;
    private TimeFields? fields;
    private TimeColumn? times;

    // The columns up to the last that has a name.
    private readonly int namedColumns;

    // Where certain columns stand; −1 for one that the table lacks.
    private readonly int latitude;
    private readonly int longitude;
    private readonly int firstVariable;

    public CsvBlock(Heading[] headings, CsvLayout layout, TimeSpelling spelling, TableQuery query)
    {
        Headings = headings;
        this.layout = layout;
        this.spelling = spelling;
        this.query = query;
        bool[] wanted = query.Wanted(headings);
        numbers =
        [
            .. headings.Select(
                (heading, i) => wanted[i] ? new NumberColumn(heading.Name, query.Request.Missing) : null
            ),
        ];
        firstVariable = Array.FindIndex(headings, heading =>
            !heading.IsCoordinate && wanted[Array.IndexOf(headings, heading)]
        );
        latitude = Array.FindIndex(headings, heading => heading.IsLatitude);
        longitude = Array.FindIndex(headings, heading => heading.IsLongitude);
        namedColumns = Array.FindLastIndex(headings, heading => heading.Name.Length > 0) + 1;
        cells = new CellFilter(query.Request.Place);
        if (layout.Place is { } place)
            cells.Offer(place.Latitude, place.Longitude);
    }

    public Heading[] Headings { get; }

    /// <summary>Whether it has a column for any of the requested variables.</summary>
    public bool IsWanted => firstVariable >= 0;

    /// <returns>False if the row is the header of another table.</returns>
    public bool TryAdd(SepReader.Row row, int line)
    {
        times ??= FindTimes(row, line);
        ReadOnlySpan<char> stamp = StampOf(row, out int days);
        if (!spelling.TryParse(stamp, out SpelledTime spelled))
        {
            if (IsHeader(row))
                return false;
            bool isFootnote = !HoldsNumbers(row) && (stamp.IsEmpty || !char.IsAsciiDigit(stamp[0]));
            if (isFootnote)
                return true;
            throw spelling.NotATime(stamp.ToString(), line);
        }
        RequireWhole(row, line);

        RowFate fate =
            latitude < 0 || longitude < 0
                ? RowFate.Keep
                : cells.Offer(Degrees(row, latitude, line), Degrees(row, longitude, line));
        if (firstVariable >= 0 && latitude >= 0 && row[firstVariable].Span.ContainsAnyInRange('0', '9'))
            cells.SawData();
        if (fate == RowFate.Skip)
            return true;
        if (fate == RowFate.StartOver)
        {
            times.Clear();
            foreach (NumberColumn? column in numbers)
                column?.Clear();
        }
        times.Add(spelled.Later(days), stamp, line);
        for (int i = 0; i < namedColumns; i++)
            numbers[i]?.Add(row[i].Span, line);
        return true;
    }

    public Table Finish()
    {
        NumberColumn[] read = [.. numbers.OfType<NumberColumn>()];
        char[] marks = [.. read.Select(column => column.DecimalMark).Where(mark => mark != default).Distinct()];
        char agreedMark = marks.Length == 1 ? marks[0] : default;
        Column ColumnOf(Heading heading, int i) =>
            numbers[i]?.Finish(heading, agreedMark, layout.Separator) ?? new Column(heading, null);
        Column[] columns =
        [
            .. Headings.Select(ColumnOf).Where((_, i) => fields?.Holds(i) != true || numbers[i] is not null),
        ];

        // The notes tell what finishing the columns has found.
        DateTime[] utc = times?.Finish() ?? [];
        string[] notes = [.. read.Select(column => column.Note).OfType<string>(), .. times?.Notes ?? []];
        ReadSettings used = times?.Used ?? ReadSettings.None;
        if (Array.Exists(read, column => column.MetListedMarker))
            used |= ReadSettings.Missing;
        return new Table(utc, columns, cells, notes, used);
    }

    private ReadOnlySpan<char> StampOf(SepReader.Row row, out int days)
    {
        days = 0;
        if (fields!.Date >= row.ColCount)
            return "";
        if (!fields.IsSpread && fields.Clock < 0)
            return row[fields.Date].Span;
        string[] cells = row[..].ToStringsArray();
        (string stamp, days) = fields.Join(column => cells.ElementAtOrDefault(column) ?? "");
        return stamp;
    }

    private bool IsHeader(SepReader.Row row)
    {
        int time = fields!.Date;
        return time < row.ColCount
            && Heading.Parse(row[time].ToString()).Name == Headings[time].Name
            && (Headings[time].Name.Length > 0 || !HoldsNumbers(row));
    }

    private TimeColumn FindTimes(SepReader.Row row, int line)
    {
        string[][] rows = [row[..].ToStringsArray(), .. layout.RowsAfter(line)];
        fields = TimeFields.Find(Headings, rows, spelling, column => numbers[column] is null);

        // A column that is headed as the time, but holds none, is refused, unless it may be a clock.
        int byName = Array.FindIndex(Headings, heading => heading.IsTime);
        bool isHeadedAsDate =
            byName >= 0
            && !HeadedOffset.Without(Headings[byName].Name).Equals("time", StringComparison.OrdinalIgnoreCase);
        if (fields is null || (isHeadedAsDate && !fields.IsSpread && !Headings[fields.Date].IsTime))
        {
            string cell = row[Math.Clamp(byName, 0, row.ColCount - 1)].ToString();
            ReadException fault = spelling.NotATime(cell, line);

            // An archive often holds monthly and yearly summaries beside its record.
            throw YearOrMonth().IsMatch(cell) ? new NotDataException(fault.Message, fault) : fault;
        }

        // A pattern in data.date_format is not for the date that is put together here.
        spelling = fields.IsSpread
            ? new TimeSpelling(format: null)
            : spelling.For(rows.Select(cells => cells.ElementAtOrDefault(fields.Date) ?? ""));
        Heading heading = Headings[fields.Clock < 0 ? fields.Date : fields.Clock];
        return new TimeColumn(heading, spelling, query.Request.TimeZone, layout.UtcOffset)
        {
            DateHeading = Headings[fields.Date],
            PreambleSaysLocal = layout.SaysLocal,
        };
    }

    [GeneratedRegex("^[12][0-9]{3}(-?(0[1-9]|1[0-2]))?$")]
    private static partial Regex YearOrMonth();

    private void RequireWhole(SepReader.Row row, int line)
    {
        // A row that runs over very many lines comes from a quotation mark that is never closed.
        bool whole = row.ColCount >= namedColumns && row.LineNumberToExcl - row.LineNumberFrom <= 100;
        for (int i = Headings.Length; i < row.ColCount; i++)
            whole &= row[i].Span.IsWhiteSpace();
        if (whole)
            return;
        string cure =
            row.ColCount > namedColumns
                ? "If its numbers have decimal commas, part the cells by semicolons or put the numbers in quotes."
                : "If the file is cut short, get it again; "
                    + "otherwise give the row an empty cell for each missing value.";
        throw new ReadException($"line {line} has {row.ColCount} cells under a header of {namedColumns}. {cure}");
    }

    private static bool HoldsNumbers(SepReader.Row row)
    {
        for (int i = 0; i < row.ColCount; i++)
        {
            if (double.TryParse(row[i].Span, CultureInfo.InvariantCulture, out _))
                return true;
        }
        return false;
    }

    private double Degrees(SepReader.Row row, int column, int line)
    {
        if (double.TryParse(row[column].Span, NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees))
            return degrees;
        string cell = row[column].ToString();
        return NumberColumn.ParseUngrouped(cell)
            ?? throw new ReadException(
                $"line {line}: \"{cell}\" is no {Headings[column].Name}. "
                    + "Give decimal degrees in every row, or remove the column."
            );
    }
}
