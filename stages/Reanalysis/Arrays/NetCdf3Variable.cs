using System.Text;

namespace Exceed.Reanalysis.Arrays;

/// <summary>Reads just the bytes of a box, so the size of the file does not matter.</summary>
/// <param name="recordBytes">The distance between records, for a variable on the unlimited dimension.</param>
internal sealed class NetCdf3Variable(Stream file, ArrayHeader header, long offset, long? recordBytes)
    : ArrayVariable(header)
{
    public override double? DefaultFill => Type.NetCdfFill;

    /// <summary>Text is an array of characters whose last dimension runs along each string.</summary>
    public override string[] ReadText()
    {
        double[] codes = Read(new Box(new long[Shape.Length], Shape));
        return
        [
            .. codes
                .Chunk((int)Math.Max(1, Shape.LastOrDefault()))
                .Select(row => Encoding.UTF8.GetString(Array.ConvertAll(row, code => (byte)code)).TrimEnd('\0')),
        ];
    }

    protected override double[][] ReadBoxes(Box[] boxes) => Array.ConvertAll(boxes, ReadBox);

    private double[] ReadBox(Box box)
    {
        if (box.Length == 0)
            return [];
        long[] start = box.Start;
        long[] count = box.Count;
        var strides = new long[Shape.Length];
        for (int axis = 0; axis < strides.Length; axis++)
        {
            strides[axis] =
                axis == 0 && recordBytes is long record ? record : CountOf(Shape.AsSpan(axis + 1)) * Type.Size;
        }

        // The last dimension is read in one piece where its values lie together.
        int outer = strides.Length > 0 && strides[^1] == Type.Size ? strides.Length - 1 : strides.Length;
        int run = outer < strides.Length ? (int)count[^1] : 1;
        int next = 0;
        var values = new double[box.Length];
        var bytes = new byte[run * Type.Size];
        var index = new long[strides.Length];
        do
        {
            long position = offset;
            for (int axis = 0; axis < strides.Length; axis++)
                position += (start[axis] + index[axis]) * strides[axis];
            file.Position = position;
            file.ReadExactly(bytes);
            Type.Decode(bytes, values.AsSpan(next, run));
            next += run;
        } while (Advance(index.AsSpan(0, outer), count));
        return values;
    }
}
