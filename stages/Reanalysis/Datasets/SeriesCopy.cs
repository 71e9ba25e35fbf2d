using System.Runtime.InteropServices;

namespace Exceed.Reanalysis.Datasets;

/// <summary>
/// Many cells' series in a <see cref="ScratchFile"/>. They are written a span of time after another, and read a cell
/// after another, from any thread.
/// </summary>
/// <param name="length">Of a whole series.</param>
internal sealed class SeriesCopy(int length) : IDisposable
{
    private readonly FileStream file = ScratchFile.Create();
    private readonly Dictionary<(int Row, int Column), List<Part>> parts = [];
    private long end;

    public void Dispose() => file.Dispose();

    /// <summary>Continues a cell's series.</summary>
    public void Append((int Row, int Column) cell, double[] values)
    {
        // Most files hold single precision, which takes half the room.
        float[] narrow = GC.AllocateUninitializedArray<float>(values.Length);
        bool isNarrow = true;
        for (int i = 0; i < values.Length; i++)
        {
            narrow[i] = (float)values[i];
            isNarrow &= narrow[i] == values[i] || double.IsNaN(values[i]);
        }
        ReadOnlySpan<byte> bytes = isNarrow
            ? MemoryMarshal.AsBytes<float>(narrow)
            : MemoryMarshal.AsBytes<double>(values);
        RandomAccess.Write(file.SafeFileHandle, bytes, end);
        parts.TryAdd(cell, []);
        parts[cell].Add(new Part(end, values.Length, isNarrow));
        end += bytes.Length;
    }

    public double[] Read((int Row, int Column) cell)
    {
        // Pinned, since it outlives many collections, each of which would copy it.
        double[] series = GC.AllocateUninitializedArray<double>(length, pinned: true);
        float[] narrow = GC.AllocateUninitializedArray<float>(parts[cell].Max(part => part.Count));
        Span<double> rest = series;
        foreach ((long offset, int count, bool isNarrow) in parts[cell])
        {
            if (isNarrow)
            {
                Fill(MemoryMarshal.AsBytes(narrow.AsSpan(0, count)), offset);
                for (int i = 0; i < count; i++)
                    rest[i] = narrow[i];
            }
            else
            {
                Fill(MemoryMarshal.AsBytes(rest[..count]), offset);
            }
            rest = rest[count..];
        }
        return series;
    }

    private void Fill(Span<byte> bytes, long offset)
    {
        for (int done = 0; done < bytes.Length; )
        {
            int read = RandomAccess.Read(file.SafeFileHandle, bytes[done..], offset + done);
            done += read > 0 ? read : throw new EndOfStreamException("A temporary file was cut short.");
        }
    }

    private readonly record struct Part(long Offset, int Count, bool IsNarrow);
}
