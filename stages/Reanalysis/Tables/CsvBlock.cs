using System.Globalization;
using nietras.SeparatedValues;

namespace Exceed.Reanalysis.Tables;

/// <summary>Collects the rows under one header.</summary>
internal sealed class CsvBlock
{
    private readonly CsvLayout layout;
    private readonly TimeSpelling spelling;
    private readonly TableQuery query;
    private readonly NumberColumn?[] numbers;
    private readonly CellFilter cells;
    private readonly int latitude;
    private readonly int longitude;
    private readonly int named;
    private readonly int firstVariable;
    private TimeColumn? times;
    private int time = -1;
    private int clock = -1;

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
        named = Array.FindLastIndex(headings, heading => heading.Name.Length > 0) + 1;
        cells = new CellFilter(query.Request.Place);
        if (layout.Place is { } place)
            cells.Offer(place.Latitude, place.Longitude);
    }

    public Heading[] Headings { get; }

    /// <returns>False if the row is the header of another table.</returns>
    public bool TryAdd(SepReader.Row row, int line)
    {
        times ??= FindTimes(row, line);
        ReadOnlySpan<char> stamp =
            time >= row.ColCount ? ""
            : clock < 0 || clock >= row.ColCount ? row[time].Span
            : WithClock(row[time].Span, row[clock].Span);
        if (!spelling.TryParse(stamp, out SpelledTime spelled))
        {
            if (
                time < row.ColCount
                && Heading.Parse(row[time].ToString()).Name == Headings[time].Name
                && (Headings[time].Name.Length > 0 || !HoldsNumbers(row))
            )
            {
                return false;
            }

            // A note under the table.
            if (!HoldsNumbers(row) && !char.IsAsciiDigit(stamp.IsEmpty ? ' ' : stamp[0]))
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
            Array.ForEach(numbers, column => column?.Clear());
        }
        times.Add(spelled, stamp, line);
        for (int i = 0; i < named; i++)
            numbers[i]?.Add(row[i].Span, line);
        return true;
    }

    public Table Finish()
    {
        NumberColumn[] read = [.. numbers.OfType<NumberColumn>()];
        char[] marks = [.. read.Select(column => column.DecimalMark).Where(mark => mark != default).Distinct()];
        Column[] columns =
        [
            .. Headings
                .Select(
                    (heading, i) =>
                        numbers[i]?.Finish(heading, marks is [char only] ? only : default, layout.Separator)
                        ?? new Column(heading, null)
                )
                .Where((_, i) => i != time && i != clock),
        ];
        return new Table(
            times?.Finish() ?? [],
            columns,
            cells,
            [.. read.Select(column => column.Note).OfType<string>()]
        );
    }

    private TimeColumn FindTimes(SepReader.Row row, int line)
    {
        List<int> candidates = [];
        for (int i = 0; i < Math.Min(row.ColCount, Headings.Length); i++)
        {
            if (numbers[i] is null && spelling.TryParse(row[i].Span, out _))
                candidates.Add(i);
        }

        // Where there is a valid_time, "time" is when the forecast started.
        time = candidates
            .OrderByDescending(i => Headings[i].Name.Equals("valid_time", StringComparison.OrdinalIgnoreCase))
            .ThenByDescending(i => Headings[i].IsTime)
            .FirstOrDefault(-1);
        int byName = Array.FindIndex(Headings, heading => heading.IsTime);
        if (
            time < 0
            || (
                byName >= 0
                && !Headings[time].IsTime
                && !Headings[byName].Name.Equals("time", StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            throw spelling.NotATime(row[Math.Clamp(byName, 0, row.ColCount - 1)].ToString(), line);
        }
        if (!row[time].Span.Contains(':'))
        {
            clock = Array.FindIndex(Headings, heading =>
                heading != Headings[time] && heading.Name.ToLowerInvariant() is "time" or "hour"
            );
        }
        return new TimeColumn(Headings[clock < 0 ? time : clock], query.Request.TimeZone, layout.UtcOffset);
    }

    private static string WithClock(ReadOnlySpan<char> date, ReadOnlySpan<char> clock) =>
        clock.Contains(':') ? $"{date} {clock}" : $"{date} {clock}:00";

    private void RequireWhole(SepReader.Row row, int line)
    {
        bool whole = row.ColCount >= named && row.LineNumberToExcl - row.LineNumberFrom <= 100;
        for (int i = Headings.Length; i < row.ColCount; i++)
            whole &= row[i].Span.IsWhiteSpace();
        if (!whole)
        {
            throw new ReadException(
                $"line {line} has {row.ColCount} cells under a header of {named}. "
                    + (
                        row.ColCount > named
                            ? "If its numbers have decimal commas, part the cells by semicolons or put the "
                                + "numbers in quotes."
                            : "If the file is cut short, get it again; "
                                + "otherwise give the row an empty cell for each missing value."
                    )
            );
        }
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

    private double Degrees(SepReader.Row row, int column, int line) =>
        double.TryParse(row[column].Span, NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees)
        || double.TryParse(
            row[column].ToString().Replace(',', '.').Replace('−', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out degrees
        )
            ? degrees
            : throw new ReadException(
                $"line {line}: \"{row[column].ToString()}\" is no {Headings[column].Name}. "
                    + "Give decimal degrees in every row, or remove the column."
            );
}
