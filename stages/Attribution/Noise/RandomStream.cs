namespace Exceed.Attribution.Noise;

/// <summary>What the random numbers are for. The values are part of every result, so they never change.</summary>
internal enum Purpose : uint
{
    Counterfactual = 1,
    BootstrapPaths = 2,
    BootstrapWeights = 3,
    Hindcast = 4,
    Flux = 5,
    Testbed = 6,
}

/// <summary>
/// The key of a counter-based generator. A number depends on the key, the path and the step alone: not on the
/// thread that draws it, the width of its vectors, or what was drawn before.
/// </summary>
/// <param name="Member">The replicate or the hindcast case, where each has a stream of its own.</param>
internal readonly record struct RandomStream(long Seed, Purpose Purpose, int Member = 0)
{
    /// <summary>The stream's first numbers, uniform on the open interval (0, 1).</summary>
    public double[] Uniforms(int count)
    {
        var uniforms = new double[count];
        Span<uint> words = stackalloc uint[4 * NoiseBlock.Paths];
        for (int i = 0; i < count; i++)
        {
            if (i % words.Length == 0)
                Threefry.Fill(this, firstPath: 0, counter: i / words.Length, words);
            uniforms[i] = (words[i % words.Length] + 0.5) / (1L << 32);
        }
        return uniforms;
    }
}
