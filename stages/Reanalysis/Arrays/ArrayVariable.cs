namespace Exceed.Reanalysis.Arrays;

/// <summary>Part of an array: a start and a count along each dimension.</summary>
internal sealed record Box(long[] Start, long[] Count)
{
    public long Length => ArrayVariable.CountOf(Count);

    /// <summary>The same box with another start and count along one dimension.</summary>
    public Box Along(int axis, long start, long count)
    {
        var moved = new Box([.. Start], [.. Count]);
        moved.Start[axis] = start;
        moved.Count[axis] = count;
        return moved;
    }
}

/// <summary>A named array with dimensions and attributes: what NetCDF and Zarr have in common.</summary>
internal abstract class ArrayVariable(ArrayHeader header)
{
    public static readonly int[] LocalSearchRadii = [8, 64, 400];

    public ArrayHeader Header => header;

    public string Name => header.Name;

    public string[] Dimensions => header.Dimensions;

    public long[] Shape => header.Shape;

    public NumberType Type => header.Type;

    public bool IsNumeric => Type.IsSupported;

    /// <summary>A chunk's length along each dimension; null if any value can be read without its neighbours.</summary>
    public virtual long[]? Chunks => null;

    public double Scale => Numbers("scale_factor") is [double factor, ..] ? factor : 1;

    public double Offset => Numbers("add_offset") is [double added, ..] ? added : 0;

    public bool IsPacked => Type.Kind != 'f' && (Scale != 1 || Offset != 0);

    /// <summary>NetCDF-3 has no unsigned types, so an attribute says when its integers are meant so.</summary>
    public bool IsUnsigned => bool.TryParse(Text("_Unsigned"), out bool declared) ? declared : Type.Kind == 'u';

    /// <summary>What its format leaves where nothing was written, unless an attribute names another fill.</summary>
    public virtual double? DefaultFill => null;

    /// <summary>
    /// Whether 0 marks missing data. It never does in a coordinate, since Zarr gives that fill to any array by default.
    /// </summary>
    public virtual bool IsZeroMissing => false;

    // 1 for integers that are stored as signed and meant as unsigned, −1 for the reverse, and otherwise 0.
    private int SignChange =>
        Type.Kind switch
        {
            'i' when IsUnsigned => 1,
            'u' when !IsUnsigned => -1,
            _ => 0,
        };

    /// <summary>How many cells around an empty one are worth reading, in turn, to find one with data.</summary>
    public virtual int[] SearchRadii => LocalSearchRadii;

    /// <summary>Null if there is no such attribute, or it is not text.</summary>
    public string? Text(string attribute) => header.Attribute(attribute)?.Text;

    /// <summary>Empty if there is no such attribute, or it is not numeric.</summary>
    public double[] Numbers(string attribute) => header.Attribute(attribute)?.Numbers ?? [];

    /// <summary>Whether an attribute is in floating point.</summary>
    public bool IsReal(string attribute) => header.Attribute(attribute) is { IsReal: true };

    /// <summary>A stored number, or an attribute of the same type, as _Unsigned means it.</summary>
    public double WithMeantSign(double stored) => WithMeantSign(stored, SignChange, Type.Size);

    /// <summary>Every value of an array of strings.</summary>
    public virtual string[] ReadText() => [];

    /// <summary>Its strings, whether they are stored whole or letter by letter. Null unless there are so many.</summary>
    public string[]? ReadStrings(long count)
    {
        string[] parts = ReadText();
        if (parts.Length == 0 || count == 0 || parts.Length % count != 0)
            return null;
        return [.. parts.Chunk((int)(parts.Length / count)).Select(letters => string.Concat(letters).Trim('\0', ' '))];
    }

    /// <summary>The values of each box in turn, as they are stored, last dimension fastest.</summary>
    public double[] Read(params Box[] boxes)
    {
        if (boxes.Sum(box => (double)box.Length) > Limits.Values)
        {
            throw new ReadException(
                $"{Name} would give over {Limits.Values:N0} values at one place, "
                    + "which is the most that is read. Split the file by time."
            );
        }
        return Concatenation.Of(ReadBoxes(boxes));
    }

    /// <summary>Boxes with their packing undone, and NaN for fill values.</summary>
    public double[] ReadUnpacked(params Box[] boxes) => ReadUnpacked(boxes, []);

    /// <summary>The same for a variable that is no coordinate.</summary>
    public double[] ReadData(params Box[] boxes) => ReadUnpacked(boxes, IsZeroMissing ? [0] : []);

    private double[] ReadUnpacked(Box[] boxes, double[] otherFills)
    {
        // What NetCDF leaves where a floating-point value was never written, and anything as absurd.
        const double Absurd = 9.9e36;
        double[] values = Read(boxes);
        double[] fills = [.. Fills().Concat(Numbers("missing_value")).Select(WithMeantSign), .. otherFills];
        double scale = Scale;
        double offset = Offset;
        int signChange = SignChange;
        int bytes = Type.Size;

        // An attribute may be wider than the data that it describes.
        fills =
        [
            .. fills.Concat(fills.Select(fill => (double)(float)fill)).Where(fill => !double.IsNaN(fill)).Distinct(),
        ];
        foreach (ref double value in values.AsSpan())
        {
            if (signChange != 0)
                value = WithMeantSign(value, signChange, bytes);
            bool missing = !(Math.Abs(value) < Absurd);
            foreach (double fill in fills)
                missing |= value == fill;
            value = missing ? double.NaN : value * scale + offset;
        }
        return values;
    }

    public double[] ReadAllUnpacked() => ReadUnpacked(new Box(new long[Shape.Length], Shape));

    /// <summary>For an array that names no dimensions. The first is its own, as a coordinate's is.</summary>
    public static string[] DefaultDimensions(string name, int rank) =>
        [.. Enumerable.Range(0, rank).Select(axis => axis == 0 ? name : $"{name}_{axis}")];

    /// <summary>The product of some lengths, or <see cref="long.MaxValue"/> if it overflows.</summary>
    public static long CountOf(ReadOnlySpan<long> lengths)
    {
        long product = 1;
        foreach (long length in lengths)
            product = (long)Int128.Min((Int128)product * length, long.MaxValue);
        return product;
    }

    /// <summary>Steps an index through a box, last dimension fastest. False after the last.</summary>
    public static bool Advance(Span<long> index, ReadOnlySpan<long> count)
    {
        for (int axis = index.Length - 1; axis >= 0; axis--)
        {
            if (++index[axis] < count[axis])
                return true;
            index[axis] = 0;
        }
        return false;
    }

    /// <summary>The values of each box, as they are stored.</summary>
    protected abstract double[][] ReadBoxes(Box[] boxes);

    // Under another sign the default lies in the middle of the range, among sound values.
    private double[] Fills() =>
        Numbers("_FillValue") is [] && SignChange == 0 && DefaultFill is double fill ? [fill] : Numbers("_FillValue");

    private static double WithMeantSign(double stored, int signChange, int bytes)
    {
        if (signChange == 0)
            return stored;
        double count = Math.ScaleB(1, 8 * bytes);
        bool hasTopBit = signChange > 0 ? stored < 0 : stored >= count / 2;
        return hasTopBit ? stored + signChange * count : stored;
    }
}
