using Parquet;
using Parquet.Schema;

namespace Exceed.Reanalysis.Tables;

/// <summary>The columns of one row group, whatever their types.</summary>
internal sealed class ParquetCells(ParquetRowGroupReader rows, CancellationToken cancellation)
{
    /// <summary>NaN for an empty cell.</summary>
    public async Task<double[]> NumbersAsync(DataField field)
    {
        object?[] cells = await ReadAsync(field).ConfigureAwait(false);
        return Array.ConvertAll(cells, cell => NumberOf(cell, field));
    }

    /// <summary>Null for an empty cell.</summary>
    public Task<object?[]> ReadAsync(DataField field)
    {
        if (field.ClrType == typeof(ReadOnlyMemory<char>) || field.ClrType == typeof(string))
            return ReadTextsAsync(field);
        if (field.ClrType == typeof(DateOnly))
            return ReadAsync<DateOnly>(field);
        return Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => ReadAsync<double>(field),
            TypeCode.Single => ReadAsync<float>(field),
            TypeCode.Decimal => ReadAsync<decimal>(field),
            TypeCode.Int64 => ReadAsync<long>(field),
            TypeCode.Int32 => ReadAsync<int>(field),
            TypeCode.Int16 => ReadAsync<short>(field),
            TypeCode.DateTime => ReadAsync<DateTime>(field),
            _ => throw new ReadException($"the column {field.Name} holds {field.ClrType.Name}, not numbers or times."),
        };
    }

    private async Task<object?[]> ReadTextsAsync(DataField field)
    {
        var texts = new string?[rows.RowCount];
        await rows.ReadAsync(field, texts.AsMemory(), cancellationToken: cancellation).ConfigureAwait(false);
        return texts;
    }

    private async Task<object?[]> ReadAsync<T>(DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[rows.RowCount];
            await rows.ReadAsync<T>(field, optional.AsMemory(), cancellationToken: cancellation).ConfigureAwait(false);
            return [.. optional.Cast<object?>()];
        }
        var required = new T[rows.RowCount];
        await rows.ReadAsync<T>(field, required.AsMemory(), cancellationToken: cancellation).ConfigureAwait(false);
        return [.. required.Cast<object?>()];
    }

    private static double NumberOf(object? cell, DataField field) =>
        cell switch
        {
            null => double.NaN,
            string text when double.TryParse(text, out double number) => number,
            string text => throw new ReadException(
                $"\"{text}\" under {field.Name} is not a number. Save that column as numbers."
            ),
            _ => Convert.ToDouble(cell),
        };
}
