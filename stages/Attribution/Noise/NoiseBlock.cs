using System.Runtime.InteropServices;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Noise;

/// <summary>Where an ensemble's noise comes from.</summary>
/// <param name="SourceNoise">Null for white.</param>
/// <param name="Slots">Each step's time of day.</param>
internal sealed record NoiseLaw(RandomStream Stream, Colouring Colouring, ResidualPool? SourceNoise, int[] Slots);

/// <summary>The noise of one block of paths over a window: a row for each step, a column for each path.</summary>
internal sealed class NoiseBlock
{
    /// <summary>
    /// Small enough for a block's noise to stay in the second-level cache, a multiple of two of the widest vectors,
    /// and no power of two, whose rows would all compete for the same cache sets.
    /// </summary>
    public const int Paths = 224;

    private readonly int steps;
    private readonly Aligned<float> white;
    private readonly Aligned<float> coloured;
    private readonly Aligned<float> source;
    private readonly Aligned<float> words = new(4 * Paths);

    public NoiseBlock(int steps)
    {
        this.steps = steps;
        int length = Colouring.PaddedSteps(steps) * Paths;
        white = new(length);
        coloured = new(length);
        source = new(length);
    }

    /// <summary>ξ ~ N(0, R), the target's noise.</summary>
    public ReadOnlySpan<float> Coloured => coloured.Span;

    /// <summary>ξ before it was coloured, for the plain model.</summary>
    public ReadOnlySpan<float> White => white.Span;

    /// <summary>η, the source's noise: white, or resampled.</summary>
    public ReadOnlySpan<float> Source => source.Span;

    public static int BlocksFor(int paths) => (paths + Paths - 1) / Paths;

    /// <summary>How many of a block's paths belong to an ensemble of the given size.</summary>
    public static int PathsIn(int block, int paths) => Math.Min(Paths, paths - block * Paths);

    public void Draw(RandomStream stream, int block, Colouring colouring)
    {
        Span<uint> bits = MemoryMarshal.Cast<float, uint>(words.Span);

        // Four rows of words give both noises for two steps.
        for (int step = 0; step < steps; step += 2)
        {
            Threefry.Fill(stream, block * Paths, step / 2, bits);
            int row = step * Paths;
            int nextRow = row + Paths;
            BoxMuller.Transform(bits, white.Span[row..], source.Span[row..]);
            BoxMuller.Transform(bits[(2 * Paths)..], white.Span[nextRow..], source.Span[nextRow..]);
        }
        colouring.Apply(white.Span, coloured.Span);
    }

    public void Draw(NoiseLaw law, int block)
    {
        Draw(law.Stream, block, law.Colouring);
        law.SourceNoise?.Draw(law.Stream, block, law.Slots, source.Span);
    }
}
