using System.Numerics;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Exceed.Reanalysis.Arrays;

/// <summary>A NetCDF-4 variable, read through PureHDF, which converts no types and throws plain exceptions.</summary>
internal sealed class NetCdf4Variable(NativeDataset dataset, ArrayHeader header) : ArrayVariable(header)
{
    // Bytes have no value to spare, so theirs counts only if the file was written with filling on.
    public override double? DefaultFill =>
        Type.Size > 1 || Guarded(Name, () => dataset.FillValue.Value) is { Length: > 0 } ? Type.NetCdfFill : null;

    public override long[]? Chunks =>
        dataset.Layout.Class == H5DataLayoutClass.Chunked
            ? [.. dataset.Layout.Chunks.Take(Shape.Length).Select(length => (long)length)]
            : null;

    // NetCDF-4 stores a dimension that has no coordinate as a dataset too, and marks it so.
    private bool IsBareDimension =>
        Text("NAME") is string name
        && name.StartsWith("This is a netCDF dimension but not a netCDF variable", StringComparison.Ordinal);

    public static CfDataset Open(Stream stream) => Guarded("its structure", () => ReadStructure(stream));

    public override string[] ReadText() =>
        CountOf(Shape) <= Limits.Values ? Guarded(Name, () => dataset.Read<string[]>()) : [];

    protected override double[][] ReadBoxes(Box[] boxes)
    {
        H5DatasetAccess access = Guarded(Name, () => CachingAccess(boxes));
        return Array.ConvertAll(boxes, box => Guarded(Name, () => ReadBox(box, access)));
    }

    private static CfDataset ReadStructure(Stream stream)
    {
        NativeFile file = H5File.Open(stream, leaveOpen: true);
        List<ArrayVariable> variables = [];
        foreach (NativeDataset dataset in file.Children().OfType<NativeDataset>())
        {
            var variable = new NetCdf4Variable(dataset, HeaderOf(dataset, file));
            if (!variable.IsBareDimension)
                variables.Add(variable);
        }
        AttributeValue? Global(string name) => ValueOf(file.Attributes().FirstOrDefault(one => one.Name == name));
        return new CfDataset("NetCDF-4", variables, file) { Variant = CfMembers.VariantOf(Global) };
    }

    private static ArrayHeader HeaderOf(NativeDataset dataset, NativeFile file)
    {
        var attributes = dataset.Attributes().ToDictionary(attribute => attribute.Name);
        long[] shape = Array.ConvertAll(dataset.Space.Dimensions, length => (long)Math.Min(length, long.MaxValue));
        string[] dimensions = attributes.TryGetValue("DIMENSION_LIST", out IH5Attribute? list)
            ? Array.ConvertAll(list.Read<NativeObjectReference1[][]>(), scales => file.Get(scales[0]).Name)
            : DefaultDimensions(dataset.Name, shape.Length);
        AttributeValue? Attribute(string name) =>
            Guarded($"{dataset.Name}:{name}", () => ValueOf(attributes.GetValueOrDefault(name)));
        return new ArrayHeader(dataset.Name, dimensions, shape, TypeOf(dataset.Type), Attribute);
    }

    private static AttributeValue? ValueOf(IH5Attribute? attribute)
    {
        if (attribute is null or { Space.Type: H5DataspaceType.Null })
            return null;
        if (attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength)
            return attribute.Read<string[]>() is [string text, ..] ? AttributeValue.Of(text) : null;
        NumberType type = TypeOf(attribute.Type);
        return type.IsSupported
            ? new AttributeValue(Text: null, Widen(type, new AttributeReader(attribute)), IsReal: type.Kind == 'f')
            : null;
    }

    // With its default cache, which holds no large chunk, PureHDF unpacks one anew for each value. It needs room for
    // those that a box crosses at one step of its first dimension; more would keep chunks that are done with.
    private H5DatasetAccess CachingAccess(Box[] boxes)
    {
        long chunkBytes = ChunkBytes();
        if (chunkBytes > Limits.ChunkBytes)
        {
            throw new ReadException(
                $"a chunk of {Name} unpacks to {chunkBytes >> 20:N0} MB, "
                    + $"over the limit of {Limits.ChunkBytes >> 20:N0}. Rechunk it with nccopy -c."
            );
        }
        const int Slots = 521;
        long crossed = chunkBytes == 0 ? 0 : boxes.Select(ChunksAcross).DefaultIfEmpty(1).Max();
        long cacheBytes = Math.Min((crossed + 1) * chunkBytes, Math.Max(256 << 20, 4 * chunkBytes));
        return new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(Slots, (ulong)cacheBytes));
    }

    private long ChunksAcross(Box box)
    {
        long crossed = 1;
        for (int axis = 1; axis < Shape.Length; axis++)
        {
            long length = (long)dataset.Layout.Chunks[axis];
            crossed *= (box.Start[axis] + box.Count[axis] - 1) / length - box.Start[axis] / length + 1;
        }
        return Math.Clamp(crossed, 1, Limits.Values);
    }

    private long ChunkBytes() => Chunks is { } lengths ? CountOf([.. lengths, dataset.Type.Size]) : 0;

    private double[] ReadBox(Box box, H5DatasetAccess access)
    {
        if (box.Length == 0)
            return [];
        ulong[] start = Array.ConvertAll(box.Start, index => (ulong)index);
        ulong[] count = Array.ConvertAll(box.Count, length => (ulong)length);
        HyperslabSelection? selection = Shape.Length == 0 ? null : new(Shape.Length, start, count);
        return Widen(Type, new BoxReader(dataset, access, selection));
    }

    private static NumberType TypeOf(IH5DataType type)
    {
        char kind = type.Class switch
        {
            H5DataTypeClass.FloatingPoint => 'f',
            H5DataTypeClass.FixedPoint => type.FixedPoint.IsSigned ? 'i' : 'u',
            _ => '?',
        };
        return new NumberType(kind, type.Size, BigEndian: false);
    }

    private static double[] Widen(NumberType type, IReader reader) =>
        (type.Kind, type.Size) switch
        {
            ('f', 4) => Widen<float>(reader),
            ('f', 8) => reader.Read<double>(),
            ('i', 1) => Widen<sbyte>(reader),
            ('i', 2) => Widen<short>(reader),
            ('i', 4) => Widen<int>(reader),
            ('i', 8) => Widen<long>(reader),
            ('u', 1) => Widen<byte>(reader),
            ('u', 2) => Widen<ushort>(reader),
            ('u', 4) => Widen<uint>(reader),
            _ => Widen<ulong>(reader),
        };

    private static double[] Widen<T>(IReader reader)
        where T : INumberBase<T>
    {
        T[] stored = reader.Read<T>();
        double[] values = GC.AllocateUninitializedArray<double>(stored.Length);
        for (int i = 0; i < stored.Length; i++)
            values[i] = double.CreateTruncating(stored[i]);
        return values;
    }

    private static T Guarded<T>(string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not ReadException)
        {
            throw new ReadException(
                $"{what} cannot be read as NetCDF-4 ({error.GetBaseException().Message.TrimEnd('.')}). "
                    + "If the file is cut short, download it again; "
                    + "if other tools open it, convert it with nccopy -k cdf5.",
                error
            );
        }
    }

    private interface IReader
    {
        T[] Read<T>();
    }

    private sealed class AttributeReader(IH5Attribute attribute) : IReader
    {
        public T[] Read<T>() => attribute.Read<T[]>();
    }

    private sealed class BoxReader(NativeDataset dataset, H5DatasetAccess access, Selection? box) : IReader
    {
        public T[] Read<T>() => dataset.Read<T[]>(access, box);
    }
}
