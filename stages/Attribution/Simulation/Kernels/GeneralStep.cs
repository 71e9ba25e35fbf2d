using System.Runtime.CompilerServices;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary>
/// One Euler step of a block's paths, from one row to the next. Most of its cost is looking up each path's piece. With
/// AVX2 that is three times cheaper within eight pieces, and a block's paths seldom spread further.
/// </summary>
/// <param name="warp">The tables of the source's warp; null for even knots.</param>
/// <param name="shifts">For each path, how far its noise is moved along the tables' direction.</param>
internal readonly unsafe struct GeneralStep(GeneralTables tables, float* warp, float* shifts)
{
    private const int Paths = NoiseBlock.Paths;
    private readonly int length = tables.TableLength;
    private readonly int knots = tables.SourceKnots.Knots;
    private readonly float low = tables.SourceLow;
    private readonly float high = tables.SourceHigh;

    /// <summary>Y ← Y + decay(X) Y + forcing(X) + noise(X) ξ, where the decay is the persistence less 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AdvanceTarget<T, TTable>(float* terms, float* y, float* x, float* xi, float* next)
        where T : unmanaged, ILanes<T>
        where TTable : struct, IKnotTable<TTable, T>
    {
        if (typeof(TTable) == typeof(Avx2Table16) || typeof(TTable) == typeof(Avx2Table32))
        {
            (float least, float most) = Avx2Window.RangeOf(x, Paths);
            Pieces even = PiecesOf(least, most);
            Pieces own = warp is null ? even : PiecesOf(Warped(least, even.First), Warped(most, even.Last));
            if (even.Count <= Avx2Window.Entries && own.Count <= Avx2Window.Entries)
            {
                AdvanceTarget<PortableLanes, Avx2Window>(terms, y, x, xi, next, even, own);
                return;
            }
        }
        AdvanceTarget<T, TTable>(terms, y, x, xi, next, new Pieces(0, knots), new Pieces(0, knots));
    }

    /// <summary>X ← persistence X + forcing(Y) + noise η, within its bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AdvanceSource<T, TTable>(float* terms, float* y, float* x, float* eta, float* next)
        where T : unmanaged, ILanes<T>
        where TTable : struct, IKnotTable<TTable, T>
    {
        float* table = terms + GeneralTables.Scalars;
        TTable intercepts = TTable.At(table + 6 * length, length);
        TTable slopes = TTable.At(table + 7 * length, length);
        T persistence = T.Of(terms[GeneralTables.SourcePersistence]);
        T scale = T.Of(terms[GeneralTables.SourceNoise]);
        T firstPiece = T.Of(0);
        T lastPiece = T.Of(knots);
        T least = T.Of(low);
        T most = T.Of(high);
        for (nint i = 0; i < Paths; i += T.Count)
        {
            T target = T.Load(y + i);
            T piece = T.TruncateToInteger(T.Clamp(target, firstPiece, lastPiece));
            T forcing = T.MultiplyAdd(slopes.Lookup(piece), target, intercepts.Lookup(piece));
            T input = T.MultiplyAdd(scale, T.Load(eta + i), forcing);
            T.Store(T.Clamp(T.MultiplyAdd(persistence, T.Load(x + i), input), least, most), next + i);
        }
    }

    // The pieces are those that the paths lie in: among the even knots, and among the source's own.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AdvanceTarget<T, TTable>(
        float* terms,
        float* y,
        float* x,
        float* xi,
        float* next,
        Pieces even,
        Pieces own
    )
        where T : unmanaged, ILanes<T>
        where TTable : struct, IKnotTable<TTable, T>
    {
        // The next row first holds the source's places among its own knots. Two loops each fit the registers.
        if (warp is not null)
        {
            TTable warpIntercepts = TTable.At(warp, length, even.First);
            TTable warpSlopes = TTable.At(warp + length, length, even.First);
            T firstEven = T.Of(even.First);
            T lastEven = T.Of(even.Last);
            for (nint i = 0; i < Paths; i += T.Count)
            {
                T place = T.Load(x + i);
                T piece = T.TruncateToInteger(T.Clamp(place, firstEven, lastEven));
                T.Store(T.MultiplyAdd(warpSlopes.Lookup(piece), place, warpIntercepts.Lookup(piece)), next + i);
            }
            x = next;
        }

        float* table = terms + GeneralTables.Scalars;
        TTable decayIntercepts = TTable.At(table, length, own.First);
        TTable decaySlopes = TTable.At(table + length, length, own.First);
        TTable forcingIntercepts = TTable.At(table + 2 * length, length, own.First);
        TTable forcingSlopes = TTable.At(table + 3 * length, length, own.First);
        TTable noiseIntercepts = TTable.At(table + 4 * length, length, own.First);
        TTable noiseSlopes = TTable.At(table + 5 * length, length, own.First);
        T direction = T.Of(terms[GeneralTables.Direction]);
        T firstPiece = T.Of(own.First);
        T lastPiece = T.Of(own.Last);
        float* moves = shifts;
        for (nint i = 0; i < Paths; i += T.Count)
        {
            T target = T.Load(y + i);
            T place = T.Load(x + i);
            T piece = T.TruncateToInteger(T.Clamp(place, firstPiece, lastPiece));
            T decay = T.MultiplyAdd(decaySlopes.Lookup(piece), place, decayIntercepts.Lookup(piece));
            T forcing = T.MultiplyAdd(forcingSlopes.Lookup(piece), place, forcingIntercepts.Lookup(piece));
            T noise = T.MultiplyAdd(noiseSlopes.Lookup(piece), place, noiseIntercepts.Lookup(piece));
            T shifted = T.MultiplyAdd(direction, T.Load(moves + i), T.Load(xi + i));
            T input = T.MultiplyAdd(noise, shifted, forcing);
            T.Store(target + T.MultiplyAdd(decay, target, input), next + i);
        }
    }

    // A path that has overflowed may give any piece, but none outside the tables.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Pieces PiecesOf(float least, float most) => new(PieceOf(least), PieceOf(most));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PieceOf(float place) =>
        Math.Min(Math.Max(float.ConvertToIntegerNative<int>(float.MinNative(place, knots)), 0), knots);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Warped(float place, int piece) => float.MultiplyAddEstimate(warp[length + piece], place, warp[piece]);

    private readonly record struct Pieces(int First, int Last)
    {
        public int Count => Last - First + 1;
    }
}
