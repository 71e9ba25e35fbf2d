using System.Runtime.CompilerServices;

namespace Exceed.Attribution.Noise;

/// <summary>
/// The source's standardised residuals, as noise. A path follows them in order from a random day, so it gets their
/// memory and their jumps of rain. At a gap or the end of a season it goes on from another random day.
/// </summary>
internal sealed class ResidualPool
{
    private const int Paths = NoiseBlock.Paths;

    // For each time of day, the places that have a residual.
    private readonly int[][] starts;

    /// <param name="line">
    /// In order of time, with NaN at each break. A place, modulo the steps in a day, is its time of day.
    /// </param>
    public ResidualPool(float[] line, int stepsPerDay)
    {
        Line = line;
        starts = new int[stepsPerDay][];
        for (int slot = 0; slot < stepsPerDay; slot++)
        {
            List<int> places = [];
            for (int place = slot; place < line.Length; place += stepsPerDay)
            {
                if (HasResidual(place))
                    places.Add(place);
            }
            starts[slot] = [.. places];
        }
    }

    public float[] Line { get; }

    /// <param name="slots">Each step's time of day.</param>
    /// <param name="destination">A row for each step, a column for each path.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(RandomStream stream, int block, int[] slots, Span<float> destination)
    {
        Span<uint> words = stackalloc uint[4 * Paths];
        Span<int> places = stackalloc int[Paths];
        places.Fill(Line.Length);
        for (int k = 0; k < slots.Length; k++)
        {
            int[] choices = starts[slots[k]];
            bool drawn = false;
            for (int path = 0; path < Paths; path++)
            {
                if (!HasResidual(places[path]))
                {
                    // The normals take the counters from 0 up, so these words take the negative ones.
                    if (!drawn)
                        Threefry.Fill(stream, block * Paths, -1 - k, words);
                    places[path] = choices[(int)((ulong)words[path] * (uint)choices.Length >> 32)];
                    drawn = true;
                }
                destination[k * Paths + path] = Line[places[path]++];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasResidual(int place) => place < Line.Length && !float.IsNaN(Line[place]);
}
