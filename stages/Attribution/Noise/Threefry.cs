using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Noise;

/// <summary>
/// Threefry-4×32 with 20 rounds (Salmon, Moraes, Dror and Shaw 2011). It needs only additions, rotations and
/// exclusive ors, which every vector unit has.
/// </summary>
internal static unsafe class Threefry
{
    private const uint Parity = 0x1BD11BDA;

    /// <summary>
    /// Writes four rows of <see cref="NoiseBlock.Paths"/> words: a column is the cipher of (path, counter, 0, 0).
    /// </summary>
    public static void Fill(RandomStream stream, int firstPath, int counter, Span<uint> destination)
    {
        if (WideLanes.IsSupported)
            Fill<WideLanes>(stream, firstPath, counter, destination);
        else
            Fill<PortableLanes>(stream, firstPath, counter, destination);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Fill<T>(RandomStream stream, int firstPath, int counter, Span<uint> destination)
        where T : unmanaged, ILanes<T>
    {
        const int Row = NoiseBlock.Paths;
        ArgumentOutOfRangeException.ThrowIfLessThan(destination.Length, 4 * Row);
        uint k0 = (uint)stream.Seed;
        uint k1 = (uint)(stream.Seed >> 32);
        uint k2 = (uint)stream.Purpose;
        uint k3 = (uint)stream.Member;
        uint k4 = Parity ^ k0 ^ k1 ^ k2 ^ k3;

        // What is added after each four rounds: the key, rotated by one word each time, and the injection's number.
        // csharpier-ignore
        uint* schedule = stackalloc uint[]
        {
            k1, k2, k3, k4 + 1,
            k2, k3, k4, k0 + 2,
            k3, k4, k0, k1 + 3,
            k4, k0, k1, k2 + 4,
            k0, k1, k2, k3 + 5,
        };
        fixed (uint* words = destination)
        {
            // Two vectors at a time, because one alone waits on its own chain of additions.
            for (int i = 0; i < Row; i += 2 * T.Count)
            {
                T a0 = T.AddBits(T.Indices, T.OfBits((uint)(firstPath + i) + k0));
                T b0 = T.AddBits(a0, T.OfBits((uint)T.Count));
                T a1 = T.OfBits((uint)counter + k1);
                T a2 = T.OfBits(k2);
                T a3 = T.OfBits(k3);
                T b1 = a1;
                T b2 = a2;
                T b3 = a3;
                for (int injection = 0; injection < 5; injection++)
                {
                    if (injection % 2 == 0)
                    {
                        FirstRounds(ref a0, ref a1, ref a2, ref a3);
                        FirstRounds(ref b0, ref b1, ref b2, ref b3);
                    }
                    else
                    {
                        SecondRounds(ref a0, ref a1, ref a2, ref a3);
                        SecondRounds(ref b0, ref b1, ref b2, ref b3);
                    }
                    uint* key = schedule + 4 * injection;
                    Inject(T.OfBits(key[0]), ref a0, ref b0);
                    Inject(T.OfBits(key[1]), ref a1, ref b1);
                    Inject(T.OfBits(key[2]), ref a2, ref b2);
                    Inject(T.OfBits(key[3]), ref a3, ref b3);
                }
                float* column = (float*)words + i;
                StorePair(a0, b0, column);
                StorePair(a1, b1, column + Row);
                StorePair(a2, b2, column + 2 * Row);
                StorePair(a3, b3, column + 3 * Row);
            }
        }
    }

    // Four rounds of two mixes each. A mix adds one word to another, then rotates it and combines it with the sum.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FirstRounds<T>(ref T x0, ref T x1, ref T x2, ref T x3)
        where T : unmanaged, ILanes<T>
    {
        x0 = T.AddBits(x0, x1);
        x1 = T.RotateBitsLeft(x1, 10) ^ x0;
        x2 = T.AddBits(x2, x3);
        x3 = T.RotateBitsLeft(x3, 26) ^ x2;
        x0 = T.AddBits(x0, x3);
        x3 = T.RotateBitsLeft(x3, 11) ^ x0;
        x2 = T.AddBits(x2, x1);
        x1 = T.RotateBitsLeft(x1, 21) ^ x2;
        x0 = T.AddBits(x0, x1);
        x1 = T.RotateBitsLeft(x1, 13) ^ x0;
        x2 = T.AddBits(x2, x3);
        x3 = T.RotateBitsLeft(x3, 27) ^ x2;
        x0 = T.AddBits(x0, x3);
        x3 = T.RotateBitsLeft(x3, 23) ^ x0;
        x2 = T.AddBits(x2, x1);
        x1 = T.RotateBitsLeft(x1, 5) ^ x2;
    }

    // The same, with the other four pairs of rotation constants.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SecondRounds<T>(ref T x0, ref T x1, ref T x2, ref T x3)
        where T : unmanaged, ILanes<T>
    {
        x0 = T.AddBits(x0, x1);
        x1 = T.RotateBitsLeft(x1, 6) ^ x0;
        x2 = T.AddBits(x2, x3);
        x3 = T.RotateBitsLeft(x3, 20) ^ x2;
        x0 = T.AddBits(x0, x3);
        x3 = T.RotateBitsLeft(x3, 17) ^ x0;
        x2 = T.AddBits(x2, x1);
        x1 = T.RotateBitsLeft(x1, 11) ^ x2;
        x0 = T.AddBits(x0, x1);
        x1 = T.RotateBitsLeft(x1, 25) ^ x0;
        x2 = T.AddBits(x2, x3);
        x3 = T.RotateBitsLeft(x3, 10) ^ x2;
        x0 = T.AddBits(x0, x3);
        x3 = T.RotateBitsLeft(x3, 18) ^ x0;
        x2 = T.AddBits(x2, x1);
        x1 = T.RotateBitsLeft(x1, 20) ^ x2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Inject<T>(T key, ref T a, ref T b)
        where T : unmanaged, ILanes<T>
    {
        a = T.AddBits(a, key);
        b = T.AddBits(b, key);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair<T>(T a, T b, float* destination)
        where T : unmanaged, ILanes<T>
    {
        T.Store(a, destination);
        T.Store(b, destination + T.Count);
    }
}
