using System.Numerics;
using System.Runtime.CompilerServices;

namespace Exceed.Attribution.Numerics;

/// <summary>Counts and extremes over the states of a block of paths.</summary>
internal static class PathTally
{
    /// <summary>How many values are below <paramref name="low"/> or above <paramref name="high"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Outside(ReadOnlySpan<float> values, float low, float high)
    {
        Vector<int> counts = default;
        Vector<float> lows = new(low);
        Vector<float> highs = new(high);
        for (; values.Length >= Vector<float>.Count; values = values[Vector<float>.Count..])
        {
            var next = new Vector<float>(values);
            counts -= Vector.LessThan(next, lows) | Vector.GreaterThan(next, highs);
        }
        int count = Vector.Sum(counts);
        foreach (float value in values)
            count += value < low || value > high ? 1 : 0;
        return count;
    }

    public static int Above(ReadOnlySpan<float> values, float threshold) =>
        Outside(values, float.NegativeInfinity, threshold);

    public static int Below(ReadOnlySpan<float> values, float threshold) =>
        Outside(values, threshold, float.PositiveInfinity);

    /// <summary>The largest |x − y|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float LargestDifference(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        Vector<float> lanes = default;
        int i = 0;
        for (; i + Vector<float>.Count <= x.Length; i += Vector<float>.Count)
            lanes = Vector.MaxNative(lanes, Vector.Abs(new Vector<float>(x[i..]) - new Vector<float>(y[i..])));
        float largest = 0;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
            largest = float.MaxNative(largest, lanes[lane]);
        for (; i < x.Length; i++)
            largest = float.MaxNative(largest, Math.Abs(x[i] - y[i]));
        return largest;
    }
}
