namespace Exceed.Attribution.Numerics;

/// <summary>
/// Arrays of one length, for work that is done over and over. New ones would live long enough to be collected late, and
/// would double a run's memory. One instance serves one thread.
/// </summary>
internal sealed class ReusedArrays<T>(int length)
{
    private readonly List<T[]> arrays = [];
    private int taken;

    /// <summary>It holds whatever its last user left in it.</summary>
    public T[] Take()
    {
        if (taken == arrays.Count)
            arrays.Add(GC.AllocateUninitializedArray<T>(length));
        return arrays[taken++];
    }

    /// <summary>None that was taken may be used after this.</summary>
    public ReusedArrays<T> Reclaim()
    {
        taken = 0;
        return this;
    }
}
