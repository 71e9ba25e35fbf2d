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
        int width = Vector<double>.Count, i = 0;
        fixed (double* a = x, b = y)
        {
            Vector<double> first = default, second = default;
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
        int width = Vector<double>.Count, i = 0;
        var scale = new Vector<double>(weight);
        fixed (double* a = x, sum = destination)
        {
            for (; i + width <= x.Length; i += width)
                Vector.MultiplyAddEstimate(scale, Vector.Load(a + i), Vector.Load(sum + i)).Store(sum + i);
            for (; i < x.Length; i++)
                sum[i] += weight * a[i];
        }
    }

    /// <summary>destinations[d] = Σ_s weights[d][s] × sources[s], for arrays of one length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WeightedSums(double[][] sources, double[][] weights, double[][] destinations)
    {
        int length = sources[0].Length, width = Vector<double>.Count, i = 0;
        foreach (double[] array in sources)
            ArgumentOutOfRangeException.ThrowIfNotEqual(array.Length, length);

        // A strip of every source stays in the first-level cache while all the destinations take their share of it.
        for (; i + 4 * width <= length; i += 4 * width)
        {
            for (int d = 0; d < destinations.Length; d++)
            {
                Vector<double> s0 = default, s1 = default, s2 = default, s3 = default;
                double[] row = weights[d];
                for (int s = 0; s < sources.Length; s++)
                {
                    var weight = new Vector<double>(row[s]);
                    ref double strip = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(sources[s]), i);
                    s0 = Vector.MultiplyAddEstimate(weight, Vector.LoadUnsafe(ref strip), s0);
                    s1 = Vector.MultiplyAddEstimate(weight, Vector.LoadUnsafe(ref strip, (nuint)width), s1);
                    s2 = Vector.MultiplyAddEstimate(weight, Vector.LoadUnsafe(ref strip, (nuint)(2 * width)), s2);
                    s3 = Vector.MultiplyAddEstimate(weight, Vector.LoadUnsafe(ref strip, (nuint)(3 * width)), s3);
                }
                s0.CopyTo(destinations[d], i);
                s1.CopyTo(destinations[d], i + width);
                s2.CopyTo(destinations[d], i + 2 * width);
                s3.CopyTo(destinations[d], i + 3 * width);
            }
        }
        for (; i < length; i++)
        {
            for (int d = 0; d < destinations.Length; d++)
            {
                double sum = 0;
                for (int s = 0; s < sources.Length; s++)
                    sum += weights[d][s] * sources[s][i];
                destinations[d][i] = sum;
            }
        }
    }
}
