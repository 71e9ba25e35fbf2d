using System.Buffers.Binary;
using System.Text;

namespace Exceed.Reanalysis.Arrays;

/// <summary>Parses the header of the classic, 64-bit offset and 64-bit data formats (CDF-1, -2 and -5).</summary>
internal sealed class NetCdf3Header
{
    private const int DimensionTag = 10;
    private const int VariableTag = 11;
    private const int AttributeTag = 12;
    private const int MostDimensions = 32;
    private readonly Stream file;
    private readonly long length;
    private readonly int version;

    private NetCdf3Header(Stream file)
    {
        this.file = file;
        length = file.Length;
        file.Position = 0;
        version = Bytes(4)[3];
    }

    public static CfDataset Open(Stream file) => new NetCdf3Header(file).Dataset();

    private int CountBytes => version == 5 ? 8 : 4;

    private int OffsetBytes => version == 1 ? 4 : 8;

    private CfDataset Dataset()
    {
        long records = Integer(CountBytes);
        List<(string Name, long Length)> dimensions = List(DimensionTag, () => (Name(), Count()));
        Dictionary<string, AttributeValue> globals = Attributes();
        List<Entry> entries = List(VariableTag, () => Variable(dimensions));

        // The records of a lone variable are not padded.
        List<Entry> inRecords = entries.FindAll(entry => entry.IsInRecords);
        long recordBytes =
            inRecords.Count == 1 ? inRecords[0].SliceBytes : inRecords.Sum(entry => Padded(entry.SliceBytes));

        // All ones means that the writer was streaming and never came back to count.
        if (records < 0)
            records = RecordsThatFit(inRecords, recordBytes);
        return new CfDataset("NetCDF-3", entries.ConvertAll(entry => Open(entry, records, recordBytes)))
        {
            Variant = CfMembers.VariantOf(globals.GetValueOrDefault),
        };
    }

    private long RecordsThatFit(List<Entry> inRecords, long recordBytes)
    {
        if (inRecords.Count == 0)
            return 0;
        long firstRecord = inRecords.Min(entry => entry.Offset);
        return Math.Max(0, length - firstRecord) / Math.Max(1, recordBytes);
    }

    private NetCdf3Variable Open(Entry entry, long records, long recordBytes)
    {
        Int128 end = (Int128)entry.Offset + entry.SliceBytes;
        if (entry.IsInRecords)
            end += (Int128)(records - 1) * recordBytes;
        if (end > length && (records > 0 || !entry.IsInRecords))
        {
            throw new ReadException(
                $"it is cut short: {entry.Header.Name} should end at byte {end}, and the file has {length}. "
                    + "Download or copy it again."
            );
        }
        long[] shape = entry.IsInRecords ? [records, .. entry.Header.Shape[1..]] : entry.Header.Shape;
        long? stride = entry.IsInRecords ? recordBytes : null;
        return new NetCdf3Variable(file, entry.Header with { Shape = shape }, entry.Offset, stride);
    }

    private Entry Variable(List<(string Name, long Length)> dimensions)
    {
        string name = Name();
        long rank = Count();
        Require(rank <= MostDimensions);
        var names = new string[rank];
        var shape = new long[rank];
        for (int axis = 0; axis < rank; axis++)
        {
            long id = Count();
            Require(id < dimensions.Count && (axis == 0 || dimensions[(int)id].Length > 0));
            (names[axis], shape[axis]) = dimensions[(int)id];
        }
        Dictionary<string, AttributeValue> attributes = Attributes();
        var header = new ArrayHeader(name, names, shape, Type(), attributes.GetValueOrDefault);

        // The stored size overflows for large variables, so it is worked out instead.
        Integer(CountBytes);
        var entry = new Entry(header, Integer(OffsetBytes));
        Require(entry.Offset >= 0 && entry.SliceBytes < 1L << 44);
        return entry;
    }

    private Dictionary<string, AttributeValue> Attributes()
    {
        Dictionary<string, AttributeValue> attributes = [];
        foreach ((string name, AttributeValue value) in List(AttributeTag, () => (Name(), Value())))
            attributes[name] = value;
        return attributes;
    }

    private AttributeValue Value()
    {
        NumberType type = Type();
        long count = Count();
        byte[] bytes = Bytes(Padded(Math.Min(count, Limits.HeaderBytes) * type.Size));
        if (!type.IsSupported)
            return AttributeValue.Of(Encoding.UTF8.GetString(bytes).TrimEnd('\0'));
        var numbers = new double[count];
        type.Decode(bytes, numbers);
        return new AttributeValue(Text: null, numbers, IsReal: type.Kind == 'f');
    }

    private List<T> List<T>(int tag, Func<T> item)
    {
        long found = Integer(4);
        long count = Count();
        Require(found == tag || (found == 0 && count == 0));
        List<T> items = [];
        while (items.Count < count)
            items.Add(item());
        return items;
    }

    private NumberType Type()
    {
        (char kind, int size) = Integer(4) switch
        {
            1 => ('i', 1), // NC_BYTE
            2 => ('c', 1), // NC_CHAR
            3 => ('i', 2), // NC_SHORT
            4 => ('i', 4), // NC_INT
            5 => ('f', 4), // NC_FLOAT
            6 => ('f', 8), // NC_DOUBLE
            7 => ('u', 1), // NC_UBYTE
            8 => ('u', 2), // NC_USHORT
            9 => ('u', 4), // NC_UINT
            10 => ('i', 8), // NC_INT64
            11 => ('u', 8), // NC_UINT64
            _ => throw Damaged(),
        };
        return new NumberType(kind, size, BigEndian: true);
    }

    private string Name()
    {
        long count = Count();
        return Encoding.UTF8.GetString(Bytes(Padded(Math.Min(count, Limits.HeaderBytes))), 0, (int)count);
    }

    private long Count()
    {
        long count = Integer(CountBytes);
        Require(count >= 0);
        return count;
    }

    private long Integer(int size) =>
        size == 4 ? BinaryPrimitives.ReadInt32BigEndian(Bytes(4)) : BinaryPrimitives.ReadInt64BigEndian(Bytes(8));

    private byte[] Bytes(long count)
    {
        if (file.Position + count > length)
        {
            throw new ReadException(
                "its NetCDF header runs past the end of the file, which is cut short or damaged. "
                    + "Download or copy it again."
            );
        }
        if (file.Position + count > Limits.HeaderBytes)
        {
            throw new ReadException(
                $"its NetCDF header is over the limit of {Limits.HeaderBytes >> 20} MB. "
                    + "If the file is sound, keep only the variables that you need."
            );
        }
        var bytes = new byte[count];
        file.ReadExactly(bytes);
        return bytes;
    }

    private void Require(bool sound)
    {
        if (!sound)
            throw Damaged();
    }

    private ReadException Damaged() =>
        new($"its NetCDF header is damaged near byte {file.Position}. Download or copy it again.");

    private static long Padded(long bytes) => (bytes + 3) & ~3L;

    private sealed record Entry(ArrayHeader Header, long Offset)
    {
        public bool IsInRecords => Header.Shape is [0, ..];

        /// <summary>The size of one record, or of the whole variable.</summary>
        public long SliceBytes =>
            ArrayVariable.CountOf([.. Header.Shape.AsSpan(IsInRecords ? 1 : 0), Header.Type.Size]);
    }
}
