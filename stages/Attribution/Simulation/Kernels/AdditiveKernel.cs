using System.Runtime.CompilerServices;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary>
/// One block of paths of the coupled model, advanced by Euler steps with a vector lane for each path.
/// </summary>
internal sealed unsafe class AdditiveKernel
{
    private const int Paths = NoiseBlock.Paths;
    private readonly Aligned<float> state = new(3 * Paths);

    /// <summary>Y, in the units of <see cref="AdditiveTables.InTargetKnots"/>.</summary>
    public ReadOnlySpan<float> Target => state.Span[..Paths];

    /// <summary>X, in the units of <see cref="AdditiveTables.InSourceKnots"/>.</summary>
    public ReadOnlySpan<float> Source => state.Span.Slice(Paths, Paths);

    /// <summary>
    /// −D_i so far: what the path's source adds to Y(t₁) beyond the reference, in the target's units.
    /// </summary>
    public ReadOnlySpan<float> Warming => state.Span[(2 * Paths)..];

    public void Start(AdditiveTables tables)
    {
        state.Span[..Paths].Fill(tables.TargetStart);
        state.Span.Slice(Paths, Paths).Fill(tables.SourceStart);
        state.Span[(2 * Paths)..].Clear();
    }

    /// <summary>From t₀ to t₁.</summary>
    public void Run(AdditiveTables tables, ReadOnlySpan<float> targetNoise, ReadOnlySpan<float> sourceNoise)
    {
        Start(tables);
        Advance(tables, 0, tables.Steps, targetNoise, sourceNoise);
    }

    /// <summary>Takes the steps from <paramref name="first"/> up to, but without, <paramref name="end"/>.</summary>
    public void Advance(
        AdditiveTables tables,
        int first,
        int end,
        ReadOnlySpan<float> targetNoise,
        ReadOnlySpan<float> sourceNoise
    )
    {
        if (WideLanes.IsSupported && tables.TableLength == 16)
            Advance<WideLanes, WideTable16>(tables, first, end, targetNoise, sourceNoise);
        else if (WideLanes.IsSupported && tables.TableLength == 32)
            Advance<WideLanes, WideTable32>(tables, first, end, targetNoise, sourceNoise);
        else if (Avx2Table16.IsSupported && tables.TableLength == 16)
            Advance<PortableLanes, Avx2Table16>(tables, first, end, targetNoise, sourceNoise);
        else if (Avx2Table16.IsSupported && tables.TableLength == 32)
            Advance<PortableLanes, Avx2Table32>(tables, first, end, targetNoise, sourceNoise);
        else
            Advance<PortableLanes, MemoryTable>(tables, first, end, targetNoise, sourceNoise);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Advance<T, TTable>(
        AdditiveTables tables,
        int first,
        int end,
        ReadOnlySpan<float> targetNoise,
        ReadOnlySpan<float> sourceNoise
    )
        where T : unmanaged, ILanes<T>
        where TTable : struct, IKnotTable<TTable, T>
    {
        int length = tables.TableLength;
        int stride = tables.Stride;
        fixed (
            float* steps = tables.Data[..(end * stride)],
                paths = state.Span,
                xis = targetNoise[..(end * Paths)],
                etas = sourceNoise[..(end * Paths)]
        )
        {
            T firstPiece = T.Of(0);
            T lastPiece = T.Of(tables.Knots);
            T low = T.Of(tables.SourceLow);
            T high = T.Of(tables.SourceHigh);
            for (int k = first; k < end; k++)
            {
                float* step = steps + k * stride;
                float* table = step + AdditiveTables.Scalars;
                float* xi = xis + k * Paths;
                float* eta = etas + k * Paths;
                TTable excessIntercepts = TTable.At(table, length);
                TTable excessSlopes = TTable.At(table + length, length);
                TTable feedbackIntercepts = TTable.At(table + 2 * length, length);
                TTable feedbackSlopes = TTable.At(table + 3 * length, length);
                T targetPersistence = T.Of(step[AdditiveTables.TargetPersistence]);
                T targetScale = T.Of(step[AdditiveTables.TargetNoise]);
                T sourcePersistence = T.Of(step[AdditiveTables.SourcePersistence]);
                T sourceScale = T.Of(step[AdditiveTables.SourceNoise]);
                T forcing = T.Of(step[AdditiveTables.TargetForcing]);
                T weight = T.Of(step[AdditiveTables.KernelWeight]);
                for (nint i = 0; i < Paths; i += T.Count)
                {
                    T y = T.Load(paths + i);
                    T x = T.Load(paths + Paths + i);
                    T xPiece = T.TruncateToInteger(T.Clamp(x, firstPiece, lastPiece));
                    T yPiece = T.TruncateToInteger(T.Clamp(y, firstPiece, lastPiece));

                    // What the source adds to Y beyond the reference, and what the target adds to X.
                    T excess = T.MultiplyAdd(excessSlopes.Lookup(xPiece), x, excessIntercepts.Lookup(xPiece));
                    T feedback = T.MultiplyAdd(feedbackSlopes.Lookup(yPiece), y, feedbackIntercepts.Lookup(yPiece));
                    T targetInput = T.MultiplyAdd(targetScale, T.Load(xi + i), forcing);
                    T.Store(T.MultiplyAdd(targetPersistence, y, targetInput) + excess, paths + i);

                    T sourceInput = T.MultiplyAdd(sourceScale, T.Load(eta + i), feedback);
                    T.Store(T.Clamp(T.MultiplyAdd(sourcePersistence, x, sourceInput), low, high), paths + Paths + i);

                    T warming = T.Load(paths + 2 * Paths + i);
                    T.Store(T.MultiplyAdd(weight, excess, warming), paths + 2 * Paths + i);
                }
            }
        }
    }
}
