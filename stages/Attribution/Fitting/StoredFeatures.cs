using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// The <see cref="Features"/> that no knot enters, side by side for each increment, and their products with each other.
/// </summary>
internal sealed class StoredFeatures
{
    private static readonly int ProductCount = Features.ProductCount(Features.Stored);

    private readonly int seasons;
    private readonly Aligned<double> values;
    private readonly double[] products;

    public StoredFeatures(Increments increments)
    {
        seasons = increments.SeasonCount;
        values = Store(increments);
        products = new double[increments.StepsPerDay * seasons * ProductCount];
        for (int slot = 0; slot < increments.StepsPerDay; slot++)
        {
            for (int season = 0; season < seasons; season++)
            {
                int first = increments.Start(slot, season) * Features.Stored;
                int end = increments.Start(slot, season + 1) * Features.Stored;
                SumProducts(Span[first..end], products.AsSpan(PlaceOf(slot, season)));
            }
        }
    }

    /// <summary><see cref="Features.Stored"/> values for each increment.</summary>
    public ReadOnlySpan<double> Span => values.Span;

    /// <summary>The packed products over one season at one time of day.</summary>
    public ReadOnlySpan<double> Products(int slot, int season) => products.AsSpan(PlaceOf(slot, season), ProductCount);

    private int PlaceOf(int slot, int season) => (slot * seasons + season) * ProductCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Aligned<double> Store(Increments increments)
    {
        var stored = Aligned<double>.Unset(increments.Count * Features.Stored);
        Span<Vector128<double>> pairs = MemoryMarshal.Cast<double, Vector128<double>>(stored.Span);
        double[][] seasonal = Harmonics.SeasonalByDay(increments.Baseline.Calendar);
        var centres = Vector128.Create(increments.Centres);
        double[] target = increments.Drivers[Record.TargetIndex];
        double[] source = increments.Drivers[Record.SourceIndex];
        double[] targetRates = increments.Rates[Record.TargetIndex];
        double[] sourceRates = increments.Rates[Record.SourceIndex];
        for (int i = 0; i < target.Length; i++)
        {
            Span<Vector128<double>> features = pairs.Slice(i * Features.Stored / 2, Features.Stored / 2);
            var waves = Vector256.Create(seasonal[increments.DaysOfYear[i]]);
            features[0] = Vector128.Create(target[i], source[i]) - centres;
            features[Features.FirstSeasonal / 2] = waves.GetLower();
            features[Features.FirstSeasonal / 2 + 1] = waves.GetUpper();
            features[Features.FirstRate / 2] = Vector128.Create(targetRates[i], sourceRates[i]);
        }
        return stored;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void SumProducts(ReadOnlySpan<double> stored, Span<double> destination)
    {
        Span<double> row = stackalloc double[Features.Stored];
        fixed (double* first = stored)
        {
            double* end = first + stored.Length;
            for (int feature = 0; feature < Features.Stored; feature++)
            {
                Vector256<double> head = default;
                Vector256<double> tail = default;
                for (double* features = first; features < end; features += Features.Stored)
                {
                    var value = Vector256.Create(features[feature]);
                    head += value * Vector256.Load(features);
                    tail += value * Vector256.Load(features + 4);
                }
                head.CopyTo(row);
                tail.CopyTo(row[4..]);
                row[..(feature + 1)].CopyTo(destination[Features.Product(feature, 0)..]);
            }
        }
    }
}
