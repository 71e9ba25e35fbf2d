namespace Exceed.Attribution.Numerics;

/// <summary>
/// Arrays of one length, which can be handed out again in the same order. Work that is done over and over then makes no
/// new ones, which would be collected late and would double a run's memory.
/// </summary>
internal sealed class ReusedArrays<T>
{
    private readonly int length;
    private readonly List<T[]> arrays;
    private int taken;

    public ReusedArrays(int length)
        : this(length, []) { }

    private ReusedArrays(int length, List<T[]> arrays)
    {
        this.length = length;
        this.arrays = arrays;
    }

    /// <summary>It holds whatever its last user left in it.</summary>
    public T[] Take()
    {
        lock (arrays)
        {
            if (taken == arrays.Count)
                arrays.Add(GC.AllocateUninitializedArray<T>(length));
            return arrays[taken++];
        }
    }

    /// <summary>The same arrays, from the first.</summary>
    public ReusedArrays<T> Again() => new(length, arrays);
}
