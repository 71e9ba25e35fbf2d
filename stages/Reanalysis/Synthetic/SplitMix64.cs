namespace Exceed.Reanalysis.Synthetic;

/// <summary>Random numbers that never change. The runtime's own seeded generator may, between versions.</summary>
internal sealed class SplitMix64(ulong state)
{
    public ulong Next()
    {
        state += 0x9E3779B97F4A7C15;
        ulong bits = state;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>On the open interval (0, 1).</summary>
    public double Uniform() => ((Next() >> 12) + 0.5) / (1L << 52);

    public double Normal() => Math.Sqrt(-2 * Math.Log(Uniform())) * double.CosPi(2 * Uniform());
}
