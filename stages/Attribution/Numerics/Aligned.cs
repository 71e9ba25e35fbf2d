using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Exceed.Attribution.Numerics;

/// <summary>Zeroed numbers that start on a cache line, so that no vector load or store straddles two.</summary>
internal readonly unsafe struct Aligned<T>
    where T : unmanaged
{
    private const int Line = 64;
    private readonly T[] storage;
    private readonly int offset;

    public Aligned(int length)
        : this(GC.AllocateArray<T>(length + Line / sizeof(T), pinned: true), length) { }

    private Aligned(T[] storage, int length)
    {
        this.storage = storage;
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (Line - 1)) / sizeof(T);
        Length = length;
    }

    public int Length { get; }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            MemoryMarshal.CreateSpan(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(storage), offset), Length);
    }

    /// <summary>Not zeroed, for a caller that writes every number.</summary>
    public static Aligned<T> Unset(int length) =>
        new(GC.AllocateUninitializedArray<T>(length + Line / sizeof(T), pinned: true), length);
}
