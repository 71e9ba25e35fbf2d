using System.Runtime.CompilerServices;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary>
/// One block of whole paths of any model, a row for each time and a vector lane for each path, on the
/// <see cref="KnotScale"/>.
/// </summary>
internal sealed unsafe class GeneralKernel(int steps)
{
    private const int Paths = NoiseBlock.Paths;
    private readonly Aligned<float> target = new((steps + 1) * Paths);
    private readonly Aligned<float> source = new((steps + 1) * Paths);

    public ReadOnlySpan<float> Target => target.Span;

    /// <summary>Not written by a run along a given source.</summary>
    public ReadOnlySpan<float> Source => source.Span;

    /// <param name="shifts">For each path, how far its noise is moved along the tables' direction.</param>
    /// <param name="givenSource">Rows that the source follows; empty to simulate it.</param>
    public void Run(
        GeneralTables tables,
        ReadOnlySpan<float> targetNoise,
        ReadOnlySpan<float> sourceNoise,
        ReadOnlySpan<float> shifts,
        ReadOnlySpan<float> givenSource
    )
    {
        if (WideLanes.IsSupported && tables.TableLength == 16)
            Run<WideLanes, WideTable16>(tables, targetNoise, sourceNoise, shifts, givenSource);
        else if (WideLanes.IsSupported && tables.TableLength == 32)
            Run<WideLanes, WideTable32>(tables, targetNoise, sourceNoise, shifts, givenSource);
        else if (Avx2Table16.IsSupported && tables.TableLength == 16)
            Run<PortableLanes, Avx2Table16>(tables, targetNoise, sourceNoise, shifts, givenSource);
        else
            Run<PortableLanes, MemoryTable>(tables, targetNoise, sourceNoise, shifts, givenSource);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<T, TTable>(
        GeneralTables tables,
        ReadOnlySpan<float> targetNoise,
        ReadOnlySpan<float> sourceNoise,
        ReadOnlySpan<float> shifts,
        ReadOnlySpan<float> givenSource
    )
        where T : unmanaged, ILanes<T>
        where TTable : struct, IKnotTable<TTable, T>
    {
        int length = tables.TableLength;
        int stride = tables.Stride;
        bool coupled = givenSource.IsEmpty;
        target.Span[..Paths].Fill(tables.TargetStart);
        source.Span[..Paths].Fill(tables.SourceStart);
        fixed (
            float* all = tables.Data[..(steps * stride)],
                warp = tables.Warp,
                ys = target.Span,
                xs = coupled ? source.Span : givenSource[..source.Length],
                moves = shifts[..Paths],
                xis = targetNoise[..(steps * Paths)],
                etas = sourceNoise[..(steps * Paths)]
        )
        {
            T firstPiece = T.Of(0);
            T lastPiece = T.Of(tables.SourceKnots.Knots);
            T low = T.Of(tables.SourceLow);
            T high = T.Of(tables.SourceHigh);
            bool isWarped = tables.SourceKnots.Warp is not null;
            TTable warpIntercepts = TTable.At(warp, length);
            TTable warpSlopes = TTable.At(warp + length, length);
            for (int k = 0; k < steps; k++)
            {
                float* step = all + k * stride;
                float* table = step + GeneralTables.Scalars;
                float* yRow = ys + k * Paths;
                float* xRow = xs + k * Paths;
                float* xi = xis + k * Paths;
                float* eta = etas + k * Paths;

                // Y ← Y + decay(X) Y + forcing(X) + noise(X) ξ, where the decay is the persistence less 1.
                TTable decayIntercepts = TTable.At(table, length);
                TTable decaySlopes = TTable.At(table + length, length);
                TTable forcingIntercepts = TTable.At(table + 2 * length, length);
                TTable forcingSlopes = TTable.At(table + 3 * length, length);
                TTable noiseIntercepts = TTable.At(table + 4 * length, length);
                TTable noiseSlopes = TTable.At(table + 5 * length, length);
                T direction = T.Of(step[GeneralTables.Direction]);
                for (nint i = 0; i < Paths; i += T.Count)
                {
                    T y = T.Load(yRow + i);
                    T x = T.Load(xRow + i);
                    T piece = T.TruncateToInteger(T.Clamp(x, firstPiece, lastPiece));
                    if (isWarped)
                    {
                        x = T.MultiplyAdd(warpSlopes.Lookup(piece), x, warpIntercepts.Lookup(piece));
                        piece = T.TruncateToInteger(T.Clamp(x, firstPiece, lastPiece));
                    }
                    T decay = T.MultiplyAdd(decaySlopes.Lookup(piece), x, decayIntercepts.Lookup(piece));
                    T forcing = T.MultiplyAdd(forcingSlopes.Lookup(piece), x, forcingIntercepts.Lookup(piece));
                    T noise = T.MultiplyAdd(noiseSlopes.Lookup(piece), x, noiseIntercepts.Lookup(piece));
                    T shifted = T.MultiplyAdd(direction, T.Load(moves + i), T.Load(xi + i));
                    T input = T.MultiplyAdd(noise, shifted, forcing);
                    T.Store(y + T.MultiplyAdd(decay, y, input), yRow + Paths + i);
                }
                if (!coupled)
                    continue;

                // X ← persistence X + forcing(Y) + noise η, within its bounds.
                TTable intercepts = TTable.At(table + 6 * length, length);
                TTable slopes = TTable.At(table + 7 * length, length);
                T sourcePersistence = T.Of(step[GeneralTables.SourcePersistence]);
                T sourceScale = T.Of(step[GeneralTables.SourceNoise]);
                for (nint i = 0; i < Paths; i += T.Count)
                {
                    T y = T.Load(yRow + i);
                    T piece = T.TruncateToInteger(T.Clamp(y, firstPiece, lastPiece));
                    T forcing = T.MultiplyAdd(slopes.Lookup(piece), y, intercepts.Lookup(piece));
                    T input = T.MultiplyAdd(sourceScale, T.Load(eta + i), forcing);
                    T next = T.MultiplyAdd(sourcePersistence, T.Load(xRow + i), input);
                    T.Store(T.Clamp(next, low, high), xRow + Paths + i);
                }
            }
        }
    }
}
