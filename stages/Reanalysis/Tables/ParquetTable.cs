using System.Text.Json;
using Parquet;
using Parquet.Schema;

namespace Exceed.Reanalysis.Tables;

/// <summary>Reads a Parquet table a row group at a time, and only the columns that are needed.</summary>
internal static class ParquetTable
{
    public static Table Read(Stream file, TableQuery query, CancellationToken cancellation)
    {
        try
        {
            return ReadAsync(file, query, cancellation).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not (ReadException or OperationCanceledException))
        {
            throw new ReadException(
                $"it cannot be read as Parquet ({error.Message.TrimEnd('.')}). "
                    + "If it is cut short, get it again; otherwise save it as CSV.",
                error
            );
        }
    }

    private static async Task<Table> ReadAsync(Stream file, TableQuery query, CancellationToken cancellation)
    {
        await using ParquetReader reader = await ParquetReader
            .CreateAsync(file, leaveStreamOpen: true, cancellationToken: cancellation)
            .ConfigureAwait(false);
        DataField[] fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        Heading[] headings = [.. fields.Select(field => WithUnits(Heading.Parse(field.Name), reader.CustomMetadata))];
        bool IsTime(int i) =>
            fields[i].ClrType == typeof(DateTime) || fields[i].ClrType == typeof(DateOnly) || headings[i].IsTime;
        int time = Enumerable
            .Range(0, fields.Length)
            .Where(IsTime)
            .OrderByDescending(i => headings[i].Name == "valid_time")
            .ThenByDescending(i => headings[i].IsTime)
            .FirstOrDefault(-1);
        if (time < 0)
            throw new ReadException("it has no column of times. Keep the time index when you save it.");
        int latitude = Array.FindIndex(headings, heading => heading.IsLatitude);
        int longitude = Array.FindIndex(headings, heading => heading.IsLongitude);
        bool hasCells = latitude >= 0 && longitude >= 0;
        List<double>?[] kept = Array.ConvertAll(query.Wanted(headings), wanted => wanted ? new List<double>() : null);
        int firstVariable = Enumerable
            .Range(0, kept.Length)
            .FirstOrDefault(i => kept[i] is not null && !headings[i].IsCoordinate, -1);

        var cells = new CellFilter(query.Request.Place);
        var times = new TimeColumn(headings[time], query.Request.TimeZone, null);
        var spelling = new TimeSpelling(query.Request.DateFormat);
        for (int group = 0, line = 1; group < reader.RowGroupCount; group++)
        {
            using ParquetRowGroupReader rows = reader.OpenRowGroupReader(group);
            if (rows.RowCount > Limits.Values)
            {
                throw new ReadException(
                    $"a row group has over {Limits.Values:N0} rows. Save the table in smaller groups."
                );
            }
            var numbers = new double[fields.Length][];
            foreach (
                int i in Enumerable
                    .Range(0, fields.Length)
                    .Where(i => kept[i] is not null || (hasCells && (i == latitude || i == longitude)))
            )
            {
                numbers[i] = Array.ConvertAll(
                    await CellsAsync(rows, fields[i], cancellation).ConfigureAwait(false),
                    cell => NumberOf(cell, fields[i])
                );
            }
            object?[] stamps = await CellsAsync(rows, fields[time], cancellation).ConfigureAwait(false);

            for (int row = 0; row < stamps.Length; row++, line++)
            {
                RowFate fate = hasCells ? cells.Offer(numbers[latitude][row], numbers[longitude][row]) : RowFate.Keep;
                if (hasCells && firstVariable >= 0 && !double.IsNaN(numbers[firstVariable][row]))
                    cells.SawData();
                if (fate == RowFate.StartOver)
                {
                    times.Clear();
                    Array.ForEach(kept, column => column?.Clear());
                }
                if (fate == RowFate.Skip || stamps[row] is null)
                    continue;
                times.Add(TimeOf(stamps[row]!, fields[time], spelling, line), stamps[row] as string, line);
                for (int i = 0; i < kept.Length; i++)
                    kept[i]?.Add(numbers[i][row]);
            }
        }
        return new Table(
            times.Finish(),
            [.. headings.Select((heading, i) => new Column(heading, kept[i]?.ToArray())).Where((_, i) => i != time)],
            cells,
            []
        );
    }

    private static SpelledTime TimeOf(object cell, DataField field, TimeSpelling spelling, int line)
    {
        if (cell is not (DateTime or DateOnly))
        {
            return spelling.TryParse($"{cell}", out SpelledTime spelled)
                ? spelled
                : throw spelling.NotATime($"{cell}", line);
        }

        // Parquet says whether a timestamp is UTC, or a wall clock's somewhere.
        DateTime time = DateTime.SpecifyKind(
            cell as DateTime? ?? ((DateOnly)cell).ToDateTime(default),
            field is DateTimeDataField { IsAdjustedToUTC: true, DateTimeFormat: not DateTimeFormat.Date }
                ? DateTimeKind.Utc
                : DateTimeKind.Unspecified
        );
        return new SpelledTime(time, time);
    }

    private static double NumberOf(object? cell, DataField field) =>
        cell switch
        {
            null => double.NaN,
            string text => double.TryParse(text, out double number)
                ? number
                : throw new ReadException(
                    $"\"{text}\" under {field.Name} is not a number. Save that column as numbers."
                ),
            _ => Convert.ToDouble(cell),
        };

    private static async Task<object?[]> CellsAsync(
        ParquetRowGroupReader rows,
        DataField field,
        CancellationToken cancellation
    )
    {
        async Task<object?[]> As<T>()
            where T : struct
        {
            T[] required = new T[field.IsNullable ? 0 : rows.RowCount];
            T?[] optional = new T?[field.IsNullable ? rows.RowCount : 0];
            if (field.IsNullable)
            {
                await rows.ReadAsync<T>(field, optional.AsMemory(), cancellationToken: cancellation)
                    .ConfigureAwait(false);
            }
            else
            {
                await rows.ReadAsync<T>(field, required.AsMemory(), cancellationToken: cancellation)
                    .ConfigureAwait(false);
            }
            return [.. required.Cast<object?>(), .. optional.Cast<object?>()];
        }

        if (field.ClrType == typeof(ReadOnlyMemory<char>) || field.ClrType == typeof(string))
        {
            var texts = new string?[rows.RowCount];
            await rows.ReadAsync(field, texts.AsMemory(), cancellationToken: cancellation).ConfigureAwait(false);
            return texts;
        }
        return await (
            Type.GetTypeCode(field.ClrType) switch
            {
                TypeCode.Double => As<double>(),
                TypeCode.Single => As<float>(),
                TypeCode.Decimal => As<decimal>(),
                TypeCode.Int64 => As<long>(),
                TypeCode.Int32 => As<int>(),
                TypeCode.Int16 => As<short>(),
                TypeCode.DateTime => As<DateTime>(),
                _ => field.ClrType == typeof(DateOnly)
                    ? As<DateOnly>()
                    : throw new ReadException(
                        $"the column {field.Name} holds {field.ClrType.Name}, not numbers or times."
                    ),
            }
        ).ConfigureAwait(false);
    }

    // Exceed's own tables keep their units in the metadata.
    private static Heading WithUnits(Heading heading, Dictionary<string, string> metadata) =>
        heading.Units is null
        && metadata.ContainsKey("provenance")
        && metadata.TryGetValue("units", out string? units)
        && units.StartsWith('{')
        && JsonElement.Parse(units).TryGetProperty(heading.Name, out JsonElement own)
            ? heading with
            {
                Units = own.ToString(),
            }
            : heading;
}
