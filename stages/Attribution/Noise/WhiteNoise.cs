using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Noise;

/// <summary>
/// A block's standard normals for the target and for the source: a row for each step, a column for each path. A row
/// does not depend on how many follow it.
/// </summary>
internal sealed class WhiteNoise(int steps)
{
    private const int Paths = NoiseBlock.Paths;

    public int Steps { get; } = Colouring.PaddedSteps(steps);

    public Aligned<float> Target { get; } = Aligned<float>.Unset(Colouring.PaddedSteps(steps) * Paths);

    public Aligned<float> Source { get; } = Aligned<float>.Unset(Colouring.PaddedSteps(steps) * Paths);

    public WhiteNoise Draw(RandomStream stream, int block)
    {
        Span<uint> bits = stackalloc uint[4 * Paths];

        // Four rows of words give both noises for two steps.
        for (int step = 0; step < Steps; step += 2)
        {
            Threefry.Fill(stream, block * Paths, step / 2, bits);
            int row = step * Paths;
            int nextRow = row + Paths;
            BoxMuller.Transform(bits, Target.Span[row..], Source.Span[row..]);
            BoxMuller.Transform(bits[(2 * Paths)..], Target.Span[nextRow..], Source.Span[nextRow..]);
        }
        return this;
    }
}
