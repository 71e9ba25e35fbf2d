using System.Buffers.Binary;
using System.Text;

namespace Exceed.Reporting.Maps;

/// <summary>
/// Writes NetCDF-3, which every NetCDF reader opens. A file is a header, then the variables of fixed size, then the
/// records. Values are big-endian, and each list of them is padded to four bytes.
/// </summary>
/// <param name="version">1 for the classic format, 2 for 64-bit offsets, or 5 for 64-bit counts as well.</param>
internal sealed class NetCdf3Writer(int version = 2)
{
    private const int DimensionTag = 10;
    private const int VariableTag = 11;
    private const int AttributeTag = 12;

    private readonly List<DimensionEntry> dimensions = [];
    private readonly List<VariableEntry> variables = [];

    private enum DataType
    {
        Byte = 1,
        Char = 2,
        Short = 3,
        Int = 4,
        Float = 5,
        Double = 6,
    }

    private int Records => dimensions.Find(dimension => dimension.IsUnlimited)?.Length ?? 0;

    /// <param name="unlimited">Makes it the record dimension, which a variable must name first.</param>
    public NetCdf3Writer Dimension(string name, int length, bool unlimited = false)
    {
        dimensions.Add(new DimensionEntry(name, length, unlimited));
        return this;
    }

    /// <param name="along">Dimensions that have been added.</param>
    /// <param name="values">Bytes, shorts, ints, floats or doubles, last dimension fastest.</param>
    /// <param name="attributes">Each a string, a short, float or double, or an array as for the values.</param>
    public NetCdf3Writer Variable(
        string name,
        string[] along,
        Array values,
        params (string Name, object Value)[] attributes
    )
    {
        int[] ids = Array.ConvertAll(along, wanted => dimensions.FindIndex(dimension => dimension.Name == wanted));
        bool inRecords = ids.Length > 0 && dimensions[ids[0]].IsUnlimited;
        variables.Add(new VariableEntry(name, ids, inRecords, Encode(values), attributes));
        return this;
    }

    public byte[] ToBytes(params (string Name, object Value)[] globalAttributes)
    {
        // The header holds the data's offsets. It is written once to make room, and again when they are known.
        var file = new MemoryStream();
        WriteHeader(file, globalAttributes);
        WriteFixedVariables(file);
        WriteRecords(file);
        file.Position = 0;
        WriteHeader(file, globalAttributes);
        return file.ToArray();
    }

    private void WriteFixedVariables(MemoryStream file)
    {
        foreach (VariableEntry variable in variables.FindAll(variable => !variable.IsInRecords))
        {
            variable.Offset = file.Position;
            WritePadded(file, variable.Values.Bytes);
        }
    }

    private void WriteRecords(MemoryStream file)
    {
        List<VariableEntry> inRecords = variables.FindAll(variable => variable.IsInRecords);
        for (int record = 0; record < Records; record++)
        {
            foreach (VariableEntry variable in inRecords)
            {
                if (record == 0)
                    variable.Offset = file.Position;
                int size = SliceBytes(variable);
                ReadOnlySpan<byte> slice = variable.Values.Bytes.AsSpan(record * size, size);

                // The format leaves the records of a lone variable unpadded.
                if (inRecords.Count == 1)
                    file.Write(slice);
                else
                    WritePadded(file, slice);
            }
        }
    }

    // The size of one record of a variable, or of the whole of a fixed one.
    private int SliceBytes(VariableEntry variable) =>
        variable.Values.Bytes.Length / (variable.IsInRecords ? Records : 1);

    private void WriteHeader(MemoryStream file, (string, object)[] globalAttributes)
    {
        file.Write("CDF"u8);
        file.WriteByte((byte)version);
        WriteCount(file, Records);

        StartList(file, DimensionTag, dimensions.Count);
        foreach (DimensionEntry dimension in dimensions)
        {
            WriteCounted(file, Encode(dimension.Name));
            WriteCount(file, dimension.IsUnlimited ? 0 : dimension.Length);
        }

        WriteAttributes(file, globalAttributes);

        StartList(file, VariableTag, variables.Count);
        foreach (VariableEntry variable in variables)
        {
            WriteCounted(file, Encode(variable.Name));
            WriteCount(file, variable.DimensionIds.Length);
            foreach (int id in variable.DimensionIds)
                WriteCount(file, id);
            WriteAttributes(file, variable.Attributes);
            WriteInteger(file, (int)variable.Values.Type, size: 4);
            WriteCount(file, Padded(SliceBytes(variable)));
            WriteInteger(file, variable.Offset, size: version == 1 ? 4 : 8);
        }
    }

    private void WriteAttributes(MemoryStream file, (string, object)[] attributes)
    {
        StartList(file, AttributeTag, attributes.Length);
        foreach ((string name, object value) in attributes)
        {
            Encoded values = Encode(value);
            WriteCounted(file, Encode(name));
            WriteInteger(file, (int)values.Type, size: 4);
            WriteCounted(file, values);
        }
    }

    private void StartList(MemoryStream file, int tag, int count)
    {
        WriteInteger(file, count == 0 ? 0 : tag, size: 4);
        WriteCount(file, count);
    }

    private void WriteCounted(MemoryStream file, Encoded values)
    {
        WriteCount(file, values.Count);
        WritePadded(file, values.Bytes);
    }

    private void WriteCount(MemoryStream file, int count) => WriteInteger(file, count, size: version == 5 ? 8 : 4);

    private static void WriteInteger(MemoryStream file, long value, int size)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, value);
        file.Write(bytes[^size..]);
    }

    private static void WritePadded(MemoryStream file, ReadOnlySpan<byte> bytes)
    {
        file.Write(bytes);
        file.Write(new byte[Padded(bytes.Length) - bytes.Length]);
    }

    private static int Padded(int bytes) => (bytes + 3) & ~3;

    private static Encoded Encode(object value) =>
        value switch
        {
            string text => Encode(DataType.Char, Encoding.UTF8.GetBytes(text), size: 1),
            byte[] numbers => Encode(DataType.Byte, numbers, sizeof(byte)),
            short[] numbers => Encode(DataType.Short, numbers, sizeof(short)),
            int[] numbers => Encode(DataType.Int, numbers, sizeof(int)),
            float[] numbers => Encode(DataType.Float, numbers, sizeof(float)),
            double[] numbers => Encode(DataType.Double, numbers, sizeof(double)),
            short number => Encode(new[] { number }),
            float number => Encode(new[] { number }),
            double number => Encode(new[] { number }),
            _ => throw new ArgumentException($"{value.GetType().Name} cannot be written as NetCDF-3.", nameof(value)),
        };

    private static Encoded Encode(DataType type, Array values, int size)
    {
        var bytes = new byte[values.Length * size];
        Buffer.BlockCopy(values, 0, bytes, 0, bytes.Length);
        if (BitConverter.IsLittleEndian)
        {
            for (int start = 0; start < bytes.Length; start += size)
                bytes.AsSpan(start, size).Reverse();
        }
        return new Encoded(type, values.Length, bytes);
    }

    private sealed record Encoded(DataType Type, int Count, byte[] Bytes);

    private sealed record DimensionEntry(string Name, int Length, bool IsUnlimited);

    private sealed record VariableEntry(
        string Name,
        int[] DimensionIds,
        bool IsInRecords,
        Encoded Values,
        (string, object)[] Attributes
    )
    {
        /// <summary>Where its first value stands in the file.</summary>
        public long Offset { get; set; }
    }
}
