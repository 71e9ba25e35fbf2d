namespace Exceed.Reanalysis.Arrays;

/// <summary>A named array with dimensions and attributes: what NetCDF and Zarr have in common.</summary>
internal abstract class ArrayVariable(string name, string[] dimensions, long[] shape)
{
    public string Name => name;

    public string[] Dimensions => dimensions;

    public long[] Shape => shape;

    public abstract bool IsNumeric { get; }

    /// <summary>How many cells around an empty one are worth reading, in turn, to find one with data.</summary>
    public virtual int[] SearchRadii => [8, 64, 400];

    /// <summary>Null if there is no such attribute, or it is not text.</summary>
    public abstract string? Text(string attribute);

    /// <summary>Empty if there is no such attribute, or it is not numeric.</summary>
    public abstract double[] Numbers(string attribute);

    /// <summary>Every value of an array of strings.</summary>
    public abstract string[] ReadText();

    /// <summary>A box of values as they are stored, last dimension fastest.</summary>
    public double[] Read(long[] start, long[] count)
    {
        long length = CountOf(count);
        if (length > Limits.Values)
            throw new ReadException($"{Name} would give over {Limits.Values:N0} values at one place, which is the most that is read. Split the file by time.");
        return length == 0 ? [] : ReadBox(start, count, (int)length);
    }

    /// <summary>A box with its packing undone, and NaN for fill values.</summary>
    public double[] ReadUnpacked(long[] start, long[] count)
    {
        // What NetCDF leaves where a floating-point value was never written, and anything as absurd.
        const double DefaultFill = 9.9e36;
        double[] values = Read(start, count), fills = [.. Numbers("_FillValue"), .. Numbers("missing_value")];
        double scale = Numbers("scale_factor") is [double factor, ..] ? factor : 1, offset = Numbers("add_offset") is [double added, ..] ? added : 0;
        foreach (ref double value in values.AsSpan())
        {
            bool missing = !(Math.Abs(value) < DefaultFill);

            // An attribute may be wider than the data that it describes.
            foreach (double fill in fills)
                missing |= value == fill || value == (float)fill;
            value = missing ? double.NaN : value * scale + offset;
        }
        return values;
    }

    public double[] ReadAllUnpacked() => ReadUnpacked(new long[Shape.Length], Shape);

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

    protected abstract double[] ReadBox(long[] start, long[] count, int length);
}
