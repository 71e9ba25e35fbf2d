using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Exceed.Attribution.Noise;

/// <summary>
/// The source's standardised residuals, as noise. A path follows them in order from a random day, so it gets their
/// memory and their jumps of rain. At a gap or the end of a season it goes on from another random day.
/// </summary>
internal sealed unsafe class ResidualPool
{
    private const int Paths = NoiseBlock.Paths;

    // For each time of day, the places that have a residual.
    private readonly int[][] starts;
    private readonly float[] closed;

    // For a time of day and a number of steps, the starts in the order of what their runs add to the source.
    private readonly ConcurrentDictionary<(int Slot, int Steps), int[]> ranked = new();

    /// <param name="line">
    /// In order of time, with NaN at each break. A place, modulo the steps in a day, is its time of day.
    /// </param>
    public ResidualPool(float[] line, int stepsPerDay)
    {
        // A last break ends every path that reaches it.
        Line = line;
        closed = [.. line, float.NaN];
        starts = new int[stepsPerDay][];
        for (int slot = 0; slot < stepsPerDay; slot++)
        {
            List<int> places = [];
            for (int place = slot; place < line.Length; place += stepsPerDay)
            {
                if (!float.IsNaN(line[place]))
                    places.Add(place);
            }
            starts[slot] = [.. places];
        }
    }

    public float[] Line { get; }

    /// <param name="slots">Each step's time of day.</param>
    /// <param name="destination">A row for each step, a column for each path.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(RandomStream stream, int block, int[] slots, Span<float> destination, bool isStratified = false)
    {
        Span<uint> words = stackalloc uint[4 * Paths];
        int* places = stackalloc int[Paths];
        if (isStratified)
            Spread(stream, block, slots, new Span<int>(places, Paths));
        else
            new Span<int>(places, Paths).Fill(Line.Length);
        fixed (
            float* line = closed,
                rows = destination[..(slots.Length * Paths)]
        )
        {
            for (int k = 0; k < slots.Length; k++)
            {
                float* row = rows + k * Paths;
                for (nint path = 0; path < Paths; path++)
                    row[path] = line[places[path]++];
                if (!HasBreak(row))
                    continue;

                // The normals take the counters from 0 up, so these words take the negative ones.
                Threefry.Fill(stream, block * Paths, -1 - k, words);
                int[] choices = starts[slots[k]];
                for (int path = 0; path < Paths; path++)
                {
                    if (!float.IsNaN(row[path]))
                        continue;
                    places[path] = choices[(int)((ulong)words[path] * (uint)choices.Length >> 32)];
                    row[path] = line[places[path]++];
                }
            }
        }
    }

    // The multiples of the golden ratio spread evenly over (0, 1) however many are taken, and one random shift makes each uniform.
    private void Spread(RandomStream stream, int block, int[] slots, Span<int> places)
    {
        const double Golden = 0.6180339887498949;
        int[] choices = ranked.GetOrAdd((slots[0], slots.Length), Rank);
        double shift = (stream with { Member = ~stream.Member }).Uniforms(1)[0];
        for (int path = 0; path < Paths; path++)
            places[path] = choices[(int)((shift + (block * Paths + path) * Golden) % 1 * choices.Length)];
    }

    // The target feels the source of about its last day, so later steps count for less.
    private int[] Rank((int Slot, int Steps) window)
    {
        int[] choices = [.. starts[window.Slot]];
        var added = new float[choices.Length];
        for (int i = 0; i < choices.Length; i++)
        {
            for (int k = 0; k < window.Steps && !float.IsNaN(closed[choices[i] + k]); k++)
                added[i] += closed[choices[i] + k] * Math.Min(window.Steps - 1 - k, starts.Length);
        }
        Array.Sort(added, choices);
        return choices;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasBreak(float* row)
    {
        Vector<float> breaks = default;
        for (int path = 0; path < Paths; path += Vector<float>.Count)
            breaks |= Vector.IsNaN(Vector.Load(row + path));
        return Vector.AsVectorInt32(breaks) != Vector<int>.Zero;
    }
}
