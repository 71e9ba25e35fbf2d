using System.Collections.Concurrent;

namespace Exceed.Attribution.Noise;

/// <summary>
/// White noise that is drawn once, for many studies on the same seed. Each gets the numbers that it would have drawn.
/// </summary>
internal sealed class KeptNoise
{
    /// <summary>The blocks beyond this much memory are drawn afresh.</summary>
    public const int MostBytes = 24_000_000;

    private readonly ConcurrentDictionary<(RandomStream, int), WhiteNoise> blocks = new();

    /// <returns>Null for a block that is not kept.</returns>
    public WhiteNoise? Of(RandomStream stream, int block, int steps)
    {
        if ((block + 1L) * steps * NoiseBlock.Paths * 2 * sizeof(float) > MostBytes)
            return null;
        if (blocks.TryGetValue((stream, block), out WhiteNoise? kept) && kept.Steps >= steps)
            return kept;
        return blocks[(stream, block)] = new WhiteNoise(steps).Draw(stream, block);
    }
}
