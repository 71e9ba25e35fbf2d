namespace Exceed.Testing;

internal static class Seeded
{
    /// <summary>
    /// CsCheck's own seed fixes only the first case, so each is drawn from a seed of its own, and the run is the same
    /// every time.
    /// </summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> property)
    {
        for (uint i = 0; i < count; i++)
            cases.Sample(property, seed: new PCG(1, 0x9E3779B97F4A7C15 * (i + 1)).ToString(), iter: 1, threads: 1);
    }
}
