using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Exceed.Attribution.Numerics;

/// <summary>The double-precision loops under the fits.</summary>
internal static unsafe class VectorMath
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(y.Length, x.Length);
        int width = Vector<double>.Count;
        int i = 0;
        fixed (
            double* a = x,
                b = y
        )
        {
            Vector<double> first = default;
            Vector<double> second = default;
            for (; i + 2 * width <= x.Length; i += 2 * width)
            {
                first = Vector.MultiplyAddEstimate(Vector.Load(a + i), Vector.Load(b + i), first);
                second = Vector.MultiplyAddEstimate(Vector.Load(a + i + width), Vector.Load(b + i + width), second);
            }
            double sum = Vector.Sum(first + second);
            for (; i < x.Length; i++)
                sum += a[i] * b[i];
            return sum;
        }
    }

    /// <summary>destination += weight × x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(double weight, ReadOnlySpan<double> x, Span<double> destination)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(destination.Length, x.Length);
        int width = Vector<double>.Count;
        int i = 0;
        var scale = new Vector<double>(weight);
        fixed (
            double* a = x,
                sum = destination
        )
        {
            for (; i + width <= x.Length; i += width)
                Vector.MultiplyAddEstimate(scale, Vector.Load(a + i), Vector.Load(sum + i)).Store(sum + i);
            for (; i < x.Length; i++)
                sum[i] += weight * a[i];
        }
    }

    /// <summary>Writes x − centre, and each times its factor if there are any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] About(double centre, double[] x, double[]? factors, double[] centred)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
        {
            Vector<double> factor = factors is null ? Vector<double>.One : new(factors, i);
            ((new Vector<double>(x, i) - new Vector<double>(centre)) * factor).CopyTo(centred, i);
        }
        for (; i < x.Length; i++)
            centred[i] = (x[i] - centre) * (factors is null ? 1 : factors[i]);
        return centred;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountFinite(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<long> counts = default;
        foreach (Vector<double> next in vectors)
            counts -= Vector.LessThan(Vector.Abs(next), new Vector<double>(double.PositiveInfinity));
        int count = (int)Vector.Sum(counts);
        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
            count += double.IsFinite(value) ? 1 : 0;
        return count;
    }

    /// <summary>Of at least one value, and none that is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Lowest, double Highest) Range(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<double> lows = new(values[0]);
        Vector<double> highs = lows;
        foreach (Vector<double> next in vectors)
        {
            lows = Vector.MinNative(lows, next);
            highs = Vector.MaxNative(highs, next);
        }
        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            lows = Vector.MinNative(lows, new Vector<double>(value));
            highs = Vector.MaxNative(highs, new Vector<double>(value));
        }
        double lowest = lows[0];
        double highest = highs[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            lowest = Math.Min(lowest, lows[lane]);
            highest = Math.Max(highest, highs[lane]);
        }
        return (lowest, highest);
    }

    /// <summary>destinations[d] = Σ_s weights[d][s] × sources[s], for arrays of one length.</summary>
    public static void WeightedSums(Aligned<double>[] sources, double[][] weights, Aligned<double>[] destinations)
    {
        if (WideLanes.IsSupported)
            WeightedSums<WideDoubles>(sources, weights, destinations);
        else
            WeightedSums<PortableDoubles>(sources, weights, destinations);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void WeightedSums<T>(Aligned<double>[] sources, double[][] weights, Aligned<double>[] destinations)
        where T : unmanaged, IDoubles<T>
    {
        // The arrays are pinned for good, and are kept alive to the end.
        int length = sources[0].Length;
        int i = 0;
        var starts = new double*[sources.Length];
        for (int s = 0; s < starts.Length; s++)
            starts[s] = (double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(sources[s].Span[..length]));

        // A strip of every source stays in the first-level cache while the destinations, two at a time, take their
        // shares of it.
        for (; i + 4 * T.Count <= length; i += 4 * T.Count)
        {
            for (int d = 0; d < destinations.Length; d += 2)
            {
                int e = Math.Min(d + 1, destinations.Length - 1);
                ReadOnlySpan<double> first = weights[d].AsSpan(0, starts.Length);
                ReadOnlySpan<double> second = weights[e].AsSpan(0, starts.Length);
                T a0 = default;
                T a1 = default;
                T a2 = default;
                T a3 = default;
                T b0 = default;
                T b1 = default;
                T b2 = default;
                T b3 = default;
                for (int s = 0; s < starts.Length; s++)
                {
                    double* strip = starts[s] + i;
                    T a = T.Of(first[s]);
                    T b = T.Of(second[s]);
                    T x0 = T.Load(strip);
                    T x1 = T.Load(strip + T.Count);
                    T x2 = T.Load(strip + 2 * T.Count);
                    T x3 = T.Load(strip + 3 * T.Count);
                    a0 = T.MultiplyAdd(a, x0, a0);
                    a1 = T.MultiplyAdd(a, x1, a1);
                    a2 = T.MultiplyAdd(a, x2, a2);
                    a3 = T.MultiplyAdd(a, x3, a3);
                    b0 = T.MultiplyAdd(b, x0, b0);
                    b1 = T.MultiplyAdd(b, x1, b1);
                    b2 = T.MultiplyAdd(b, x2, b2);
                    b3 = T.MultiplyAdd(b, x3, b3);
                }
                StoreFour(a0, a1, a2, a3, destinations[d].Span[i..]);
                StoreFour(b0, b1, b2, b3, destinations[e].Span[i..]);
            }
        }

        // What is left depends on the vectors' width, so it is rounded just as they are.
        for (; i < length; i++)
        {
            for (int d = 0; d < destinations.Length; d++)
            {
                double sum = 0;
                for (int s = 0; s < starts.Length; s++)
                    sum = double.MultiplyAddEstimate(weights[d][s], starts[s][i], sum);
                destinations[d].Span[i] = sum;
            }
        }
        GC.KeepAlive(sources);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreFour<T>(T x0, T x1, T x2, T x3, Span<double> destination)
        where T : unmanaged, IDoubles<T>
    {
        fixed (double* to = destination[..(4 * T.Count)])
        {
            T.Store(x0, to);
            T.Store(x1, to + T.Count);
            T.Store(x2, to + 2 * T.Count);
            T.Store(x3, to + 3 * T.Count);
        }
    }
}
