using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Noise;

/// <summary>ξ = L w, with L Lᵀ = R: gives a block of white noise the residuals' autocorrelation.</summary>
internal sealed unsafe class Colouring
{
    private const int RowsAtOnce = 4;
    private readonly int steps;

    // L in panels of four rows, each column by column: the order in which the kernel reads it.
    private readonly float[] panels;

    public Colouring(NoiseCorrelation correlation)
    {
        steps = PaddedSteps(correlation.Steps);
        panels = new float[steps * (steps + RowsAtOnce) / 2];
        int next = 0;
        for (int top = 0; top < steps; top += RowsAtOnce)
        {
            for (int column = 0; column < top + RowsAtOnce; column++)
            {
                for (int row = top; row < top + RowsAtOnce; row++)
                {
                    panels[next++] =
                        column <= row && row < correlation.Steps ? (float)correlation.Root(row, column) : 0;
                }
            }
        }
    }

    public static int PaddedSteps(int steps) => (steps + RowsAtOnce - 1) / RowsAtOnce * RowsAtOnce;

    public void Apply(ReadOnlySpan<float> white, Span<float> coloured)
    {
        if (WideLanes.IsSupported)
            Apply<WideLanes>(white, coloured);
        else
            Apply<PortableLanes>(white, coloured);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Apply<T>(ReadOnlySpan<float> white, Span<float> coloured)
        where T : unmanaged, ILanes<T>
    {
        const int Row = NoiseBlock.Paths;
        fixed (
            float* input = white[..(steps * Row)],
                output = coloured[..(steps * Row)],
                root = panels
        )
        {
            for (int path = 0; path < Row; path += 2 * T.Count)
            {
                float* entry = root;
                for (int top = 0; top < steps; top += RowsAtOnce)
                {
                    T a0 = default;
                    T a1 = default;
                    T a2 = default;
                    T a3 = default;
                    T b0 = default;
                    T b1 = default;
                    T b2 = default;
                    T b3 = default;
                    float* end = input + path + (top + RowsAtOnce) * Row;
                    for (float* noise = input + path; noise < end; noise += Row, entry += RowsAtOnce)
                    {
                        T a = T.Load(noise);
                        T b = T.Load(noise + T.Count);
                        Accumulate(T.Of(entry[0]), a, b, ref a0, ref b0);
                        Accumulate(T.Of(entry[1]), a, b, ref a1, ref b1);
                        Accumulate(T.Of(entry[2]), a, b, ref a2, ref b2);
                        Accumulate(T.Of(entry[3]), a, b, ref a3, ref b3);
                    }
                    float* tile = output + top * Row + path;
                    T.Store(a0, tile);
                    T.Store(b0, tile + T.Count);
                    T.Store(a1, tile + Row);
                    T.Store(b1, tile + Row + T.Count);
                    T.Store(a2, tile + 2 * Row);
                    T.Store(b2, tile + 2 * Row + T.Count);
                    T.Store(a3, tile + 3 * Row);
                    T.Store(b3, tile + 3 * Row + T.Count);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<T>(T weight, T a, T b, ref T sumA, ref T sumB)
        where T : unmanaged, ILanes<T>
    {
        sumA = T.MultiplyAdd(weight, a, sumA);
        sumB = T.MultiplyAdd(weight, b, sumB);
    }
}
