using System.Numerics;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Exceed.Reanalysis.Arrays;

/// <summary>A NetCDF-4 variable, read through PureHDF, which converts no types and throws plain exceptions.</summary>
internal sealed class NetCdf4Variable : ArrayVariable
{
    private readonly NativeDataset dataset;
    private readonly Dictionary<string, IH5Attribute> attributes;

    private NetCdf4Variable(NativeDataset dataset, Dictionary<string, IH5Attribute> attributes, string[] dimensions)
        : base(
            dataset.Name,
            dimensions,
            Array.ConvertAll(dataset.Space.Dimensions, length => (long)Math.Min(length, long.MaxValue))
        )
    {
        this.dataset = dataset;
        this.attributes = attributes;
    }

    public override bool IsNumeric => TypeOf(dataset.Type).IsSupported;

    public static CfDataset Open(Stream stream) => Guarded("its structure", () =>
        {
            NativeFile file = H5File.Open(stream, leaveOpen: true);
            List<ArrayVariable> variables = [];
            foreach (NativeDataset dataset in file.Children().OfType<NativeDataset>())
            {
                Dictionary<string, IH5Attribute> attributes = dataset
                    .Attributes()
                    .ToDictionary(attribute => attribute.Name);
                string[] dimensions = attributes.TryGetValue("DIMENSION_LIST", out IH5Attribute? list)
                    ? Array.ConvertAll(list.Read<NativeObjectReference1[][]>(), scales => file.Get(scales[0]).Name)
                    :
                    [
                        .. dataset.Space.Dimensions.Select(
                            (_, axis) => axis == 0 ? dataset.Name : $"{dataset.Name}_{axis}"
                        ),
                    ];
                var variable = new NetCdf4Variable(dataset, attributes, dimensions);
                if (
                    variable
                        .Text("NAME")
                        ?.StartsWith("This is a netCDF dimension but not a netCDF variable", StringComparison.Ordinal)
                    != true
                )
                {
                    variables.Add(variable);
                }
            }
            return new CfDataset("NetCDF-4", variables, file);
        });

    public override string? Text(string attribute) =>
        attributes.GetValueOrDefault(attribute)
            is {
                Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength,
                Space.Type: not H5DataspaceType.Null
            } found
            ? Guarded($"{Name}:{attribute}", () => found.Read<string[]>().FirstOrDefault())
            : null;

    public override double[] Numbers(string attribute) =>
        attributes.GetValueOrDefault(attribute) is { Space.Type: not H5DataspaceType.Null } found
        && TypeOf(found.Type).IsSupported
            ? Guarded($"{Name}:{attribute}", () => Widen(TypeOf(found.Type), new AttributeReader(found)))
            : [];

    public override string[] ReadText() =>
        CountOf(Shape) <= Limits.Values ? Guarded(Name, () => dataset.Read<string[]>()) : [];

    protected override double[] ReadBox(long[] start, long[] count, int length) =>
        ReadBoxes([new Box(start, count)])[0];

    protected override double[][] ReadBoxes(Box[] boxes) => Guarded(Name, () =>
        {
            long chunkBytes =
                dataset.Layout.Class == H5DataLayoutClass.Chunked
                    ? CountOf([
                        .. dataset.Layout.Chunks.Take(Shape.Length).Select(size => (long)size),
                        dataset.Type.Size,
                    ])
                    : 0;
            if (chunkBytes > Limits.ChunkBytes)
            {
                throw new ReadException(
                    $"a chunk of {Name} unpacks to {chunkBytes >> 20:N0} MB, "
                        + $"over the limit of {Limits.ChunkBytes >> 20:N0}. Rechunk it with nccopy -c."
                );
            }

            // With its default cache, which holds no large chunk, PureHDF unpacks one anew for each value.
            var access = new H5DatasetAccess(
                ChunkCache: new SimpleReadingChunkCache(521, (ulong)Math.Max(32 << 20, 4 * chunkBytes))
            );
            return Array.ConvertAll(boxes, box =>
                box.Length == 0
                    ? []
                    : Widen(
                        TypeOf(dataset.Type),
                        new BoxReader(
                            dataset,
                            access,
                            Shape.Length == 0
                                ? null
                                : new HyperslabSelection(
                                    Shape.Length,
                                    Array.ConvertAll(box.Start, at => (ulong)at),
                                    Array.ConvertAll(box.Count, size => (ulong)size)
                                )
                        )
                    )
            );
        });

    private static NumberType TypeOf(IH5DataType type) =>
        new(
            type.Class switch
            {
                H5DataTypeClass.FloatingPoint => 'f',
                H5DataTypeClass.FixedPoint => type.FixedPoint.IsSigned ? 'i' : 'u',
                _ => '?',
            },
            type.Size,
            BigEndian: false
        );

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
        where T : INumberBase<T> => Array.ConvertAll(reader.Read<T>(), double.CreateTruncating);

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
