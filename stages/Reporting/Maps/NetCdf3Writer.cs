using System.Buffers.Binary;
using System.Text;

namespace Exceed.Reporting.Maps;

/// <summary>
/// Writes NetCDF-3 with 64-bit offsets, which every NetCDF reader opens. Its variables are doubles or bytes, and have
/// no record dimension.
/// </summary>
internal sealed class NetCdfFile(params (string Name, int Length)[] dimensions)
{
    private const int DimensionTag = 10;
    private const int VariableTag = 11;
    private const int AttributeTag = 12;
    private const int ByteType = 1;
    private const int TextType = 2;
    private const int DoubleType = 6;

    private readonly List<(string Name, string[] Dimensions, Array Values, (string, object)[] Attributes)> variables =
    [];

    /// <param name="values">Last dimension fastest.</param>
    /// <param name="attributes">Each a string, or an array as for <paramref name="values"/>.</param>
    public void Add(string name, string[] along, Array values, params (string Name, object Value)[] attributes) =>
        variables.Add((name, along, values, attributes));

    public byte[] ToBytes(params (string Name, object Value)[] attributes)
    {
        byte[][] data = [.. variables.Select(variable => Encode(variable.Values).Bytes)];
        // The header holds the data's offsets, which follow from its own length.
        var file = new MemoryStream();
        file.Write(Header(attributes, data, Header(attributes, data, 0).Length));
        Array.ForEach(data, bytes => file.Write(bytes));
        return file.ToArray();
    }

    private byte[] Header((string, object)[] attributes, byte[][] data, long offset)
    {
        var header = new MemoryStream();
        void Integer(long value) =>
            header.Write([(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value]);
        void Counted(object values)
        {
            (_, int count, byte[] bytes) = Encode(values);
            Integer(count);
            header.Write(bytes);
        }
        void List<T>(int tag, IReadOnlyList<T> items, Action<T, int> write)
        {
            Integer(items.Count == 0 ? 0 : tag);
            Integer(items.Count);
            for (int i = 0; i < items.Count; i++)
                write(items[i], i);
        }
        void Attributes((string Name, object Value)[] own) => List(AttributeTag, own, (attribute, _) =>
            {
                Counted(attribute.Name);
                Integer(Encode(attribute.Value).Type);
                Counted(attribute.Value);
            });

        header.Write("CDF\x02"u8);
        Integer(0);
        List(DimensionTag, dimensions, (dimension, _) =>
        {
            Counted(dimension.Name);
            Integer(dimension.Length);
        });
        Attributes(attributes);
        List(VariableTag, variables, (variable, i) =>
        {
            Counted(variable.Name);
            Integer(variable.Dimensions.Length);
            Array.ForEach(variable.Dimensions, name =>
                Integer(Array.FindIndex(dimensions, dimension => dimension.Name == name))
            );
            Attributes(variable.Attributes);
            Integer(variable.Values is double[] ? DoubleType : ByteType);
            Integer(data[i].Length);
            Integer(offset >> 32);
            Integer(offset);
            offset += data[i].Length;
        });
        return header.ToArray();
    }

    // Big-endian, and padded to four bytes.
    private static (int Type, int Count, byte[] Bytes) Encode(object values)
    {
        if (values is double[] doubles)
        {
            var wide = new byte[sizeof(double) * doubles.Length];
            for (int i = 0; i < doubles.Length; i++)
                BinaryPrimitives.WriteDoubleBigEndian(wide.AsSpan(sizeof(double) * i), doubles[i]);
            return (DoubleType, doubles.Length, wide);
        }
        byte[] bytes = values as byte[] ?? Encoding.UTF8.GetBytes((string)values);
        return (values is string ? TextType : ByteType, bytes.Length, [.. bytes, .. new byte[-bytes.Length & 3]]);
    }
}
