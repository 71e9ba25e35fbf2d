using System.Text.Json;
using Exceed.Stages.Settings;
using Parquet;
using Parquet.Schema;

namespace Exceed.Stages.Tables;

/// <summary>
/// A <see cref="Table"/> as Parquet, with its units, facts and provenance in the file's key-value metadata.
/// </summary>
internal static class ParquetFile
{
    private const string UnitsKey = "units";
    private const string FactPrefix = "exceed.";

    // These series hardly compress, and a run is too short to spend time trying.
    private static readonly ParquetOptions Options = new() { CompressionMethod = CompressionMethod.None };

    public static ReadOnlyMemory<byte> Write(Table table, IReadOnlyDictionary<string, string> provenance) =>
        WriteAsync(table, provenance).GetAwaiter().GetResult();

    public static Table Read(string path) => ReadAsync(File.ReadAllBytes(path)).GetAwaiter().GetResult();

    private static async Task<ReadOnlyMemory<byte>> WriteAsync(
        Table table,
        IReadOnlyDictionary<string, string> provenance
    )
    {
        DataField[] fields = [.. table.Columns.Select(FieldOf)];
        var metadata = new Dictionary<string, string>(provenance)
        {
            [UnitsKey] = JsonText.Map(table.Columns.Select(column => column.Name.Is(JsonText.Of(column.Units)))),
        };
        foreach ((string fact, string value) in table.Facts)
            metadata[FactPrefix + fact] = value;

        var bytes = new MemoryStream(8 * table.RowCount * fields.Length + 8192);
        await using (
            ParquetWriter writer = await ParquetWriter
                .CreateAsync(new ParquetSchema(fields), bytes, Options)
                .ConfigureAwait(false)
        )
        {
            writer.CustomMetadata = metadata;
            using ParquetRowGroupWriter? rows = table.RowCount > 0 ? writer.CreateRowGroup() : null;
            for (int i = 0; rows is not null && i < fields.Length; i++)
            {
                await (
                    table.Columns[i].Values switch
                    {
                        double[] doubles => rows.WriteAsync<double>(fields[i], doubles),
                        float[] floats => rows.WriteAsync<float>(fields[i], floats),
                        int[] integers => rows.WriteAsync<int>(fields[i], integers),
                        DateTime[] times => rows.WriteAsync<DateTime>(fields[i], times),
                        var texts => rows.WriteAsync(fields[i], (string[])texts),
                    }
                ).ConfigureAwait(false);
            }
        }
        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }

    private static async Task<Table> ReadAsync(byte[] bytes)
    {
        await using ParquetReader reader = await ParquetReader
            .CreateAsync(new MemoryStream(bytes))
            .ConfigureAwait(false);
        using ParquetRowGroupReader? rows = reader.RowGroupCount > 0 ? reader.OpenRowGroupReader(0) : null;
        using var units = JsonDocument.Parse(reader.CustomMetadata[UnitsKey]);
        List<Column> columns = [];
        foreach (DataField field in reader.Schema.DataFields)
        {
            Type type = field.ClrType == typeof(ReadOnlyMemory<char>) ? typeof(string) : field.ClrType;
            var values = Array.CreateInstance(type, rows?.RowCount ?? 0);
            if (rows is not null)
            {
                await (
                    values switch
                    {
                        double[] doubles => rows.ReadAsync<double>(field, doubles).AsTask(),
                        float[] floats => rows.ReadAsync<float>(field, floats).AsTask(),
                        int[] integers => rows.ReadAsync<int>(field, integers).AsTask(),
                        DateTime[] times => rows.ReadAsync<DateTime>(field, times).AsTask(),
                        _ => rows.ReadAsync(field, ((string?[])values).AsMemory()).AsTask(),
                    }
                ).ConfigureAwait(false);
            }
            columns.Add(new Column(field.Name, values, units.RootElement.GetProperty(field.Name).GetString()!));
        }
        return new Table(columns)
        {
            Facts = reader
                .CustomMetadata.Where(entry => entry.Key.StartsWith(FactPrefix, StringComparison.Ordinal))
                .ToDictionary(entry => entry.Key[FactPrefix.Length..], entry => entry.Value),
        };
    }

    // Milliseconds, because with a finer unit Parquet.Net writes statistics that make readers skip rows.
    private static DataField FieldOf(Column column) =>
        column.Values is DateTime[]
            ? new DateTimeDataField(
                column.Name,
                DateTimeFormat.Timestamp,
                isAdjustedToUTC: true,
                unit: DateTimeTimeUnit.Millis,
                isNullable: false
            )
            : new DataField(column.Name, column.Values.GetType().GetElementType()!);
}
