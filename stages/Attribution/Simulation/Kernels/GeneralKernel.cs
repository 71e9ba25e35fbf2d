using System.Numerics;
using System.Runtime.CompilerServices;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary>How much of its paths a run must leave behind.</summary>
internal enum Kept
{
    /// <summary>The target's last row alone.</summary>
    End,
    Target,
    Everything,
}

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
        ReadOnlySpan<float> givenSource,
        Kept kept
    )
    {
        if (tables.IgnoresSource && kept != Kept.Everything)
            RunTargetAlone(tables, targetNoise, shifts, kept);
        else if (WideLanes.IsSupported && tables.TableLength == 16)
            Run<WideLanes, WideTable16>(tables, targetNoise, sourceNoise, shifts, givenSource, kept);
        else if (WideLanes.IsSupported && tables.TableLength == 32)
            Run<WideLanes, WideTable32>(tables, targetNoise, sourceNoise, shifts, givenSource, kept);
        else if (Avx2Table16.IsSupported && tables.TableLength == 16)
            Run<PortableLanes, Avx2Table16>(tables, targetNoise, sourceNoise, shifts, givenSource, kept);
        else if (Avx2Table16.IsSupported && tables.TableLength == 32)
            Run<PortableLanes, Avx2Table32>(tables, targetNoise, sourceNoise, shifts, givenSource, kept);
        else
            Run<PortableLanes, MemoryTable>(tables, targetNoise, sourceNoise, shifts, givenSource, kept);
    }

    // Where only the end is kept, the last two rows take turns, and so stay in the first-level cache.
    private int RowOf(int step, Kept kept) => Paths * (kept == Kept.End ? steps - ((steps - step) & 1) : step);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunTargetAlone(
        GeneralTables tables,
        ReadOnlySpan<float> targetNoise,
        ReadOnlySpan<float> shifts,
        Kept kept
    )
    {
        int stride = tables.Stride;
        target.Span.Slice(RowOf(0, kept), Paths).Fill(tables.TargetStart);
        fixed (
            float* all = tables.Data[..(steps * stride)],
                ys = target.Span,
                moves = shifts[..Paths],
                xis = targetNoise[..(steps * Paths)]
        )
        {
            for (int k = 0; k < steps; k++)
            {
                float* step = all + k * stride;
                float* row = ys + RowOf(k, kept);
                float* next = ys + RowOf(k + 1, kept);
                float* xi = xis + k * Paths;
                var direction = new Vector<float>(step[GeneralTables.Direction]);
                var decay = new Vector<float>(step[GeneralTables.Decay]);
                var forcing = new Vector<float>(step[GeneralTables.Forcing]);
                var noise = new Vector<float>(step[GeneralTables.Noise]);
                for (nint i = 0; i < Paths; i += Vector<float>.Count)
                {
                    Vector<float> y = Vector.Load(row + i);
                    Vector<float> shifted = Vector.MultiplyAddEstimate(
                        direction,
                        Vector.Load(moves + i),
                        Vector.Load(xi + i)
                    );
                    Vector<float> input = Vector.MultiplyAddEstimate(noise, shifted, forcing);
                    (y + Vector.MultiplyAddEstimate(decay, y, input)).Store(next + i);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<T, TTable>(
        GeneralTables tables,
        ReadOnlySpan<float> targetNoise,
        ReadOnlySpan<float> sourceNoise,
        ReadOnlySpan<float> shifts,
        ReadOnlySpan<float> givenSource,
        Kept kept
    )
        where T : unmanaged, ILanes<T>
        where TTable : struct, IKnotTable<TTable, T>
    {
        int stride = tables.Stride;
        bool coupled = givenSource.IsEmpty;
        target.Span.Slice(RowOf(0, kept), Paths).Fill(tables.TargetStart);
        source.Span.Slice(RowOf(0, kept), Paths).Fill(tables.SourceStart);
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
            var step = new GeneralStep(tables, tables.SourceKnots.Warp is null ? null : warp, moves);
            for (int k = 0; k < steps; k++)
            {
                float* terms = all + k * stride;
                float* y = ys + RowOf(k, kept);
                float* x = xs + RowOf(k, coupled ? kept : Kept.Everything);
                step.AdvanceTarget<T, TTable>(terms, y, x, xis + k * Paths, ys + RowOf(k + 1, kept));
                if (coupled)
                    step.AdvanceSource<T, TTable>(terms, y, x, etas + k * Paths, xs + RowOf(k + 1, kept));
            }
        }
    }
}
