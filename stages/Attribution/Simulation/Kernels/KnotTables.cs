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
    static abstract TSelf At(float* entries, int length);

    TLanes Lookup(TLanes indices);
}

/// <summary>Up to 16 entries in one 512-bit register.</summary>
internal readonly unsafe struct WideTable16(Vector512<float> entries) : IKnotTable<WideTable16, WideLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideTable16 At(float* entries, int length) => new(Vector512.Load(entries));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes Lookup(WideLanes indices) => new(Avx512F.PermuteVar16x32(entries, indices.Value.AsInt32()));
}

/// <summary>Up to 32 entries in two 512-bit registers.</summary>
internal readonly unsafe struct WideTable32(Vector512<float> lower, Vector512<float> upper)
    : IKnotTable<WideTable32, WideLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideTable32 At(float* entries, int length) =>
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
    public static Avx2Table16 At(float* entries, int length) =>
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

/// <summary>Any number of entries, on any processor, read from memory lane by lane.</summary>
internal readonly unsafe struct MemoryTable(float* entries, uint last) : IKnotTable<MemoryTable, PortableLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MemoryTable At(float* entries, int length) => new(entries, (uint)length - 1);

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
