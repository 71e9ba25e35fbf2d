using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Noise;

/// <summary>Where an ensemble's noise comes from.</summary>
/// <param name="SourceNoise">Null for white.</param>
/// <param name="Slots">Each step's time of day.</param>
internal sealed record NoiseLaw(RandomStream Stream, Colouring Colouring, ResidualPool? SourceNoise, int[] Slots)
{
    /// <summary>Null where no other study shares the white noise.</summary>
    public KeptNoise? Kept { get; init; }

    /// <summary>
    /// Each path keeps its law, but together they cover it evenly: the target's noises come in mirrored pairs, and the source's runs are
    /// spread from the driest to the wettest.
    /// </summary>
    public bool IsStratified { get; init; }
}

/// <summary>The noise of one block of paths over a window: a row for each step, a column for each path.</summary>
internal sealed class NoiseBlock
{
    /// <summary>
    /// Small enough for a block's noise to stay in the second-level cache, a multiple of two of the widest vectors,
    /// and no power of two, whose rows would all compete for the same cache sets.
    /// </summary>
    public const int Paths = 224;

    private readonly WhiteNoise own;
    private readonly Aligned<float> coloured;

    // Its own, or one that other studies share and that must not be written to.
    private WhiteNoise white;
    private Aligned<float> source;

    public NoiseBlock(int steps)
    {
        own = new WhiteNoise(steps);
        white = own;
        source = own.Source;
        coloured = Aligned<float>.Unset(own.Steps * Paths);
    }

    /// <summary>ξ ~ N(0, R), the target's noise.</summary>
    public ReadOnlySpan<float> Coloured => coloured.Span;

    /// <summary>ξ before it was coloured, for the plain model.</summary>
    public ReadOnlySpan<float> White => white.Target.Span[..coloured.Length];

    /// <summary>η, the source's noise: white, or resampled.</summary>
    public ReadOnlySpan<float> Source => source.Span[..coloured.Length];

    public static int BlocksFor(int paths) => (paths + Paths - 1) / Paths;

    /// <summary>How many of a block's paths belong to an ensemble of the given size.</summary>
    public static int PathsIn(int block, int paths) => Math.Min(Paths, paths - block * Paths);

    public void Draw(RandomStream stream, int block, Colouring colouring) =>
        Draw(new NoiseLaw(stream, colouring, SourceNoise: null, Slots: []), block);

    public void Draw(NoiseLaw law, int block)
    {
        white = law.Kept?.Of(law.Stream, block, own.Steps) ?? own.Draw(law.Stream, block);
        law.Colouring.Apply(White, coloured.Span);
        if (law.IsStratified)
            Mirror(coloured.Span);
        source = law.SourceNoise is null ? white.Source : own.Source;
        law.SourceNoise?.Draw(law.Stream, block, law.Slots, source.Span, law.IsStratified);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mirror(Span<float> noise)
    {
        for (int i = 0; i + 1 < noise.Length; i += 2)
            noise[i + 1] = -noise[i];
    }
}
