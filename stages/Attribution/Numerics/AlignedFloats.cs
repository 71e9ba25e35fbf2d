using System.Runtime.InteropServices;

namespace Exceed.Attribution.Numerics;

/// <summary>Zeroed floats that start on a cache line, so that no vector load straddles two.</summary>
internal readonly struct AlignedFloats
{
    private const int Line = 64;
    private readonly float[] storage;
    private readonly int offset;
    private readonly int length;

    public AlignedFloats(int length)
    {
        storage = GC.AllocateArray<float>(length + Line / sizeof(float), pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (Line - 1)) / sizeof(float);
        this.length = length;
    }

    public Span<float> Span => storage.AsSpan(offset, length);
}
