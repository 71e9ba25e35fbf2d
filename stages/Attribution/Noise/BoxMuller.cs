using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Noise;

/// <summary>
/// Turns pairs of random words into pairs of independent standard normals, √(−2 ln u) × (cos a, sin a), without a
/// branch. u has 31 bits, so the law is cut at 6.66 standard deviations (a probability of 3·10⁻¹¹).
/// </summary>
internal static unsafe class BoxMuller
{
    /// <param name="words">
    /// A row of <see cref="NoiseBlock.Paths"/> words for the radii, then a row for the angles.
    /// </param>
    public static void Transform(ReadOnlySpan<uint> words, Span<float> first, Span<float> second)
    {
        if (WideLanes.IsSupported)
            Transform<WideLanes>(words, first, second);
        else
            Transform<PortableLanes>(words, first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Transform<T>(ReadOnlySpan<uint> words, Span<float> first, Span<float> second)
        where T : unmanaged, ILanes<T>
    {
        const int Row = NoiseBlock.Paths;
        const uint SignBit = 0x8000_0000;
        const uint Mantissa = 0x007F_FFFF;
        const uint One = 0x3F80_0000;
        const uint RootHalf = 0x3F35_04F3;
        fixed (uint* bits = words[..(2 * Row)])
        {
            fixed (
                float* cosines = first[..Row],
                    sines = second[..Row]
            )
            {
                // Two short loops, so that the processor can overlap the long chains of several iterations.
                for (int i = 0; i < Row; i += T.Count)
                {
                    T integer = T.IntegerToFloat(T.ShiftBitsRight(T.Load((float*)bits + i), 1));
                    T u = T.MultiplyAdd(integer, T.Of(1f / (1L << 31)), T.Of(1f / (1L << 32)));

                    // u = 2^e m with m in [√½, √2), and ln m = 2 artanh s for s = (m − 1)/(m + 1), where |s| < 0.172.
                    T shifted = T.AddBits(u, T.OfBits(One - RootHalf));
                    T e = T.IntegerToFloat(T.ShiftBitsRight(shifted, 23)) - T.Of(127);
                    T m = T.AddBits(shifted & T.OfBits(Mantissa), T.OfBits(RootHalf));
                    T s = (m - T.Of(1)) / (m + T.Of(1));
                    T s2 = s * s;
                    T series = T.MultiplyAdd(T.Of(-4f / 7), s2, T.Of(-4f / 5));
                    series = T.MultiplyAdd(series, s2, T.Of(-4f / 3));
                    series = T.MultiplyAdd(series, s2, T.Of(-4));

                    // The radius √(−2 ln u) waits in the row of sines.
                    T.Store(T.Sqrt(T.MultiplyAdd(e, T.Of(-2 * 0.69314718f), s * series)), sines + i);
                }
                for (int i = 0; i < Row; i += T.Count)
                {
                    // 31 bits give an angle in the right half of the circle, where Taylor's series is short; the last
                    // picks the half.
                    T word = T.Load((float*)bits + Row + i);
                    T radius = T.Load(sines + i);
                    T a = T.IntegerToFloat(T.AddBits(word, word)) * T.Of(MathF.PI / (1L << 32));
                    T a2 = a * a;

                    // sin a / a and cos a, by Horner's rule in a².
                    T sine = T.MultiplyAdd(T.Of(-1f / 39_916_800), a2, T.Of(1f / 362_880));
                    T cosine = T.MultiplyAdd(T.Of(1f / 479_001_600), a2, T.Of(-1f / 3_628_800));
                    cosine = T.MultiplyAdd(cosine, a2, T.Of(1f / 40_320));
                    sine = T.MultiplyAdd(T.MultiplyAdd(sine, a2, T.Of(-1f / 5040)), a2, T.Of(1f / 120));
                    cosine = T.MultiplyAdd(T.MultiplyAdd(cosine, a2, T.Of(-1f / 720)), a2, T.Of(1f / 24));
                    sine = T.MultiplyAdd(T.MultiplyAdd(sine, a2, T.Of(-1f / 6)), a2, T.Of(1));
                    cosine = T.MultiplyAdd(T.MultiplyAdd(cosine, a2, T.Of(-1f / 2)), a2, T.Of(1));
                    T.Store((radius ^ (word & T.OfBits(SignBit))) * cosine, cosines + i);
                    T.Store(radius * a * sine, sines + i);
                }
            }
        }
    }
}
