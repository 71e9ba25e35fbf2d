using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary>A small table in which each lane looks up its own entry.</summary>
internal unsafe interface IKnotTable<TSelf, TLanes>
    where TSelf : struct, IKnotTable<TSelf, TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <param name="first">No entry before this one will be looked up.</param>
    static abstract TSelf At(float* entries, int length, int first = 0);

    TLanes Lookup(TLanes indices);
}

/// <summary>Up to 16 entries in one 512-bit register.</summary>
internal readonly unsafe struct WideTable16(Vector512<float> entries) : IKnotTable<WideTable16, WideLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideTable16 At(float* entries, int length, int first = 0) => new(Vector512.Load(entries));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes Lookup(WideLanes indices) => new(Avx512F.PermuteVar16x32(entries, indices.Value.AsInt32()));
}

/// <summary>Up to 32 entries in two 512-bit registers.</summary>
internal readonly unsafe struct WideTable32(Vector512<float> lower, Vector512<float> upper)
    : IKnotTable<WideTable32, WideLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideTable32 At(float* entries, int length, int first = 0) =>
        new(Vector512.Load(entries), Vector512.Load(entries + 16));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes Lookup(WideLanes indices) => new(Avx512F.PermuteVar16x32x2(lower, indices.Value.AsInt32(), upper));
}

/// <summary>Up to 16 entries in two 256-bit registers.</summary>
internal readonly unsafe struct Avx2Table16(Vector256<float> lower, Vector256<float> upper)
    : IKnotTable<Avx2Table16, PortableLanes>
{
    public static bool IsSupported => Avx2.IsSupported && Vector<float>.Count == Vector256<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx2Table16 At(float* entries, int length, int first = 0) =>
        new(Vector256.Load(entries), Vector256.Load(entries + 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PortableLanes Lookup(PortableLanes indices)
    {
        // Moving an index's 8 into the sign bit chooses the register.
        Vector256<int> places = indices.Value.AsVector256().AsInt32();
        return new(
            Avx.BlendVariable(
                    Avx2.PermuteVar8x32(lower, places),
                    Avx2.PermuteVar8x32(upper, places),
                    (places << 28).AsSingle()
                )
                .AsVector()
        );
    }
}

/// <summary>Up to 32 entries in four 256-bit registers, which is faster than a gather.</summary>
internal readonly unsafe struct Avx2Table32(Avx2Table16 lower, Avx2Table16 upper)
    : IKnotTable<Avx2Table32, PortableLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx2Table32 At(float* entries, int length, int first = 0) =>
        new(Avx2Table16.At(entries, length), Avx2Table16.At(entries + 16, length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PortableLanes Lookup(PortableLanes indices)
    {
        Vector256<float> isUpper = (indices.Value.AsVector256().AsInt32() << 27).AsSingle();
        return new(
            Avx.BlendVariable(
                    lower.Lookup(indices).Value.AsVector256(),
                    upper.Lookup(indices).Value.AsVector256(),
                    isUpper
                )
                .AsVector()
        );
    }
}

/// <summary>Eight neighbours among the entries, in one 256-bit register. Each stands at its index modulo 8.</summary>
internal readonly unsafe struct Avx2Window(Vector256<float> entries) : IKnotTable<Avx2Window, PortableLanes>
{
    public const int Entries = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx2Window At(float* entries, int length, int first = 0)
    {
        int skipped = Math.Min(first & -Entries, length - 2 * Entries);
        entries += skipped;
        Vector256<int> isPassed = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(first - skipped));
        return new(Avx.BlendVariable(Vector256.Load(entries), Vector256.Load(entries + Entries), isPassed.AsSingle()));
    }

    /// <summary>Of a multiple of 32 values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (float Least, float Most) RangeOf(float* values, int count)
    {
        Vector256<float> least = Vector256.Load(values);
        Vector256<float> most = least;
        for (float* next = values; next < values + count; next += 32)
        {
            Vector256<float> a = Vector256.Load(next);
            Vector256<float> b = Vector256.Load(next + 8);
            Vector256<float> c = Vector256.Load(next + 16);
            Vector256<float> d = Vector256.Load(next + 24);
            least = Avx.Min(least, Avx.Min(Avx.Min(a, b), Avx.Min(c, d)));
            most = Avx.Max(most, Avx.Max(Avx.Max(a, b), Avx.Max(c, d)));
        }
        return (-Largest(-least), Largest(most));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PortableLanes Lookup(PortableLanes indices) =>
        new(Avx2.PermuteVar8x32(entries, indices.Value.AsVector256().AsInt32()).AsVector());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Largest(Vector256<float> values)
    {
        Vector128<float> four = Sse.Max(values.GetLower(), values.GetUpper());
        Vector128<float> two = Sse.Max(four, Sse.MoveHighToLow(four, four));
        return Sse.Max(two, Sse3.MoveHighAndDuplicate(two)).ToScalar();
    }
}

/// <summary>Any number of entries, on any processor, read from memory lane by lane.</summary>
internal readonly unsafe struct MemoryTable(float* entries, uint last) : IKnotTable<MemoryTable, PortableLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MemoryTable At(float* entries, int length, int first = 0) => new(entries, (uint)length - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PortableLanes Lookup(PortableLanes indices)
    {
        // A path that has overflowed to NaN has no index, and must not read outside the table.
        Vector<uint> places = Vector.Min(Vector.AsVectorUInt32(indices.Value), new Vector<uint>(last));
        if (Avx2Table16.IsSupported)
            return new(Avx2.GatherVector256(entries, places.AsVector256().AsInt32(), sizeof(float)).AsVector());
        if (Vector<float>.Count == Vector128<float>.Count)
        {
            return new(
                Vector128
                    .Create(entries[places[0]], entries[places[1]], entries[places[2]], entries[places[3]])
                    .AsVector()
            );
        }
        Vector<float> found = default;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
            found = found.WithElement(lane, entries[places[lane]]);
        return new(found);
    }
}
