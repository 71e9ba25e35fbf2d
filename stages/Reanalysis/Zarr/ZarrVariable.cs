using System.Text;
using Exceed.Reanalysis.Arrays;

namespace Exceed.Reanalysis.Zarr;

/// <param name="Index">Its place among the array's chunks.</param>
/// <param name="Key">Its path within the store, were it to have a file of its own.</param>
internal sealed record Chunk(ArrayMetadata Array, long[] Index, string Key)
{
    /// <exception cref="InvalidDataException">The bytes are not this chunk's.</exception>
    public byte[] Unpack(byte[] packed) =>
        Codecs.Unpack(
            Array.Chain.Compressor,
            Array.Chain.HasChecksum ? Codecs.WithoutChecksum(packed) : packed,
            (int)Array.ChunkBytes
        );
}

/// <summary>
/// Gets chunks from wherever a store is, and hands each over unpacked, from any thread. Null is one that the store
/// omits.
/// </summary>
internal delegate void ChunkSource(IReadOnlyList<Chunk> chunks, Action<Chunk, byte[]?> deliver);

/// <summary>A Zarr array, of which only the chunks that hold the wanted values are fetched, each once.</summary>
internal sealed class ZarrVariable(ArrayMetadata metadata, ChunkSource source, int[] searchRadii)
    : ArrayVariable(metadata)
{
    private const int MostChunks = 1_000_000;

    private readonly ArrayMetadata array = metadata;

    /// <summary>Takes a run of a box's values from its chunk's bytes, which are null if the store omits the chunk.</summary>
    private delegate void RunVisitor(int box, byte[]? bytes, Run run);

    public override long[] Chunks => array.Chunks;

    public override bool IsZeroMissing => array.IsZeroMissing;

    public override int[] SearchRadii => searchRadii;

    public override string[] ReadText()
    {
        if (
            array.Chain.Unreadable is not null
            || Type.Kind is not ('S' or 'U')
            || CountOf(Shape) is 0 or > Limits.Values
        )
        {
            return [];
        }
        var texts = new string[CountOf(Shape)];
        Encoding encoding = Type.Kind == 'S' ? Encoding.UTF8 : new UTF32Encoding(Type.BigEndian, false);
        Visit([new Box(new long[Shape.Length], Shape)], (_, bytes, run) =>
        {
            for (int i = 0; i < run.Count; i++)
            {
                texts[run.To + i] = bytes is null
                    ? ""
                    : encoding.GetString(bytes, run.Start(i), Type.Size).TrimEnd('\0');
            }
        });
        return texts;
    }

    protected override double[][] ReadBoxes(Box[] boxes)
    {
        if (array.Chain.Unreadable is string obstacle)
            throw ZarrJson.Unsupported($"{Name} is stored with {obstacle}");
        double[][] values = Array.ConvertAll(boxes, box => new double[box.Length]);
        Visit(boxes, (box, bytes, run) =>
        {
            Span<double> destination = values[box].AsSpan(run.To, run.Count);
            if (bytes is null)
                destination.Fill(array.Fill);
            else
                Type.Decode(bytes.AsSpan(run.From), destination, run.Stride);
        });
        return values;
    }

    /// <summary>The chunks that hold some boxes, each once.</summary>
    public IEnumerable<Chunk> ChunksOf(Box[] boxes) => NeededFor(boxes).Values.Select(needed => needed.Chunk);

    private Dictionary<string, NeededChunk> NeededFor(Box[] boxes)
    {
        if (array.ChunkBytes is 0 or > Limits.ChunkBytes)
        {
            throw new ReadException(
                $"a chunk of {Name} unpacks to over the limit of {Limits.ChunkBytes >> 20:N0} MB, "
                    + "or to nothing. Write the store again in other chunks."
            );
        }
        Dictionary<string, NeededChunk> needed = [];
        for (int box = 0; box < boxes.Length; box++)
        {
            foreach (long[] index in ChunkIndices(boxes[box]))
            {
                string key = array.KeyOf(index);
                needed.TryAdd(key, new NeededChunk(new Chunk(array, index, key), Boxes: []));
                needed[key].Boxes.Add(box);
            }
        }
        return needed;
    }

    private void Visit(Box[] boxes, RunVisitor take)
    {
        Dictionary<string, NeededChunk> needed = NeededFor(boxes);
        void Deliver(Chunk chunk, byte[]? bytes)
        {
            foreach (int box in needed[chunk.Key].Boxes)
                VisitOverlap(boxes[box], chunk.Index, run => take(box, bytes, run));
        }
        source([.. needed.Values.Select(entry => entry.Chunk)], Deliver);
    }

    private IEnumerable<long[]> ChunkIndices(Box box)
    {
        if (box.Length == 0)
            yield break;
        long[] first = [.. box.Start.Zip(array.Chunks, (start, chunk) => start / chunk)];
        long[] count =
        [
            .. first.Select((chunk, axis) => (box.Start[axis] + box.Count[axis] - 1) / array.Chunks[axis] - chunk + 1),
        ];
        long[] index = new long[first.Length];
        if (CountOf(count) > MostChunks)
        {
            throw new ReadException(
                $"one series of {Name} lies in over {MostChunks:N0} chunks. "
                    + "Write the store again with longer chunks in time."
            );
        }
        do yield return [.. first.Zip(index, (from, offset) => from + offset)];
        while (Advance(index, count));
    }

    private void VisitOverlap(Box box, long[] chunk, Action<Run> take)
    {
        int rank = chunk.Length;
        long[] first = new long[rank];
        long[] count = new long[rank];
        long[] index = new long[rank];
        for (int axis = 0; axis < rank; axis++)
        {
            first[axis] = Math.Max(box.Start[axis], chunk[axis] * array.Chunks[axis]);
            count[axis] =
                Math.Min(box.Start[axis] + box.Count[axis], (chunk[axis] + 1) * array.Chunks[axis]) - first[axis];
        }

        // Along the last dimension, a whole run follows from its first value.
        int outer = Math.Max(0, rank - 1);
        long run = rank == 0 ? 1 : count[^1];
        long stride = array.Chain.ColumnMajor ? CountOf(array.Chunks.AsSpan(0, outer)) : 1;
        do
        {
            long to = 0;
            long from = 0;
            for (int axis = 0; axis < rank; axis++)
            {
                int stored = array.Chain.ColumnMajor ? rank - 1 - axis : axis;
                to = to * box.Count[axis] + first[axis] + index[axis] - box.Start[axis];
                from = from * array.Chunks[stored] + (first[stored] + index[stored]) % array.Chunks[stored];
            }
            take(new Run((int)to, (int)run, (int)from * Type.Size, (int)stride * Type.Size));
        } while (Advance(index.AsSpan(0, outer), count));
    }

    /// <summary>Values that follow each other in a box.</summary>
    /// <param name="To">The first one's index in the box.</param>
    /// <param name="From">Where it starts in the chunk's bytes.</param>
    /// <param name="Stride">The bytes from each to the next.</param>
    private readonly record struct Run(int To, int Count, int From, int Stride)
    {
        public int Start(int value) => From + value * Stride;
    }

    /// <param name="Boxes">The numbers of the boxes that it is needed for.</param>
    private sealed record NeededChunk(Chunk Chunk, List<int> Boxes);
}
