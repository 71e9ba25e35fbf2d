using System.Buffers.Binary;
using System.Text;

namespace Exceed.Reanalysis.Tests;

/// <summary>Writes small made-up NetCDF-3 files. A dimension of length 0 is the unlimited one.</summary>
internal sealed class NetCdf3Writer(int version = 2)
{
    private readonly List<(string Name, int Length)> dimensions = [];
    private readonly List<(
        string Name,
        string[] Dimensions,
        Array Values,
        (string Name, object Value)[] Attributes
    )> variables = [];
    private int records;

    public NetCdf3Writer Axis(
        string name,
        Array values,
        string units = "",
        bool unlimited = false,
        params (string, object)[] attributes
    )
    {
        dimensions.Add((name, unlimited ? 0 : values.Length));
        records = unlimited ? values.Length : records;
        return Variable(name, [name], values, [("units", units), .. attributes]);
    }

    public NetCdf3Writer Variable(string name, string[] along, Array values, params (string, object)[] attributes)
    {
        variables.Add((name, along, values, attributes));
        return this;
    }

    public byte[] ToBytes()
    {
        bool InRecords(int i) => variables[i].Dimensions is [string first, ..] && dimensions.Contains((first, 0));
        byte[] Slice(int i, int record) =>
            Encode(variables[i].Values) is var all && InRecords(i)
                ? Pad(all[(record * all.Length / records)..((record + 1) * all.Length / records)])
                : Pad(all);

        List<byte> body = [];
        long[] offsets = new long[variables.Count];
        int headerLength = Header(offsets).Length;
        foreach (int record in Enumerable.Range(-1, records + 1))
        {
            foreach (int i in Enumerable.Range(0, variables.Count).Where(i => InRecords(i) == record >= 0))
            {
                offsets[i] = record <= 0 ? headerLength + body.Count : offsets[i];
                body.AddRange(Slice(i, record));
            }
        }
        return [.. Header(offsets), .. body];
    }

    private byte[] Header(long[] offsets) =>
        [
            .. "CDF"u8,
            (byte)version,
            .. Count(records),
            .. Integer(10, 4),
            .. Count(dimensions.Count),
            .. dimensions.SelectMany(dimension => Name(dimension.Name).Concat(Count(dimension.Length))),
            .. Integer(0, 4),
            .. Count(0),
            .. Integer(11, 4),
            .. Count(variables.Count),
            .. variables.SelectMany<
                (string Name, string[] Dimensions, Array Values, (string Name, object Value)[] Attributes),
                byte
            >(
                (variable, i) =>
                    [
                        .. Name(variable.Name),
                        .. Count(variable.Dimensions.Length),
                        .. variable.Dimensions.SelectMany(name =>
                            Count(dimensions.FindIndex(dimension => dimension.Name == name))
                        ),
                        .. Integer(12, 4),
                        .. Count(variable.Attributes.Length),
                        .. variable.Attributes.SelectMany(attribute => Attribute(attribute.Name, attribute.Value)),
                        .. TypeOf(variable.Values),
                        .. Count(0),
                        .. Integer(offsets[i], version == 1 ? 4 : 8),
                    ]
            ),
        ];

    private byte[] Attribute(string name, object value)
    {
        Array values = value switch
        {
            string text => Encoding.UTF8.GetBytes(text),
            short number => new[] { number },
            float number => new[] { number },
            _ => new[] { (double)value },
        };
        return [.. Name(name), .. TypeOf(values), .. Count(values.Length), .. Pad(Encode(values))];
    }

    private byte[] Name(string name) => [.. Count(name.Length), .. Pad(Encoding.UTF8.GetBytes(name))];

    private byte[] Count(long count) => Integer(count, version == 5 ? 8 : 4);

    private static byte[] TypeOf(Array values) =>
        Integer(
            values switch
            {
                byte[] => 2,
                short[] => 3,
                int[] => 4,
                float[] => 5,
                _ => 6,
            },
            4
        );

    private static byte[] Integer(long value, int size) =>
        BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value))[(8 - size)..];

    private static byte[] Pad(byte[] bytes) => [.. bytes, .. new byte[-bytes.Length & 3]];

    private static byte[] Encode(Array values)
    {
        var bytes = new byte[Buffer.ByteLength(values)];
        Buffer.BlockCopy(values, 0, bytes, 0, bytes.Length);
        return values.Length == 0 ? [] : [.. bytes.Chunk(bytes.Length / values.Length).SelectMany(Enumerable.Reverse)];
    }
}
