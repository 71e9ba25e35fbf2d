using System.Numerics;
using System.Runtime.CompilerServices;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Pearson's correlation over all pairs of increments exactly 0, 1, … steps apart. One instance serves one thread.
/// </summary>
internal sealed unsafe class Autocorrelation
{
    // The kernel multiplies each value by this many vectors that lie before it.
    private const int VectorsBack = 4;

    // Zeros at the line's ends, for the widest vectors to overrun.
    private const int Margin = (VectorsBack + 1) * 8;

    private readonly Increments increments;
    private readonly int lags;

    // The increments on one line in time, with zeros in the gaps, and long gaps shortened to what no lag can cross.
    private readonly double[] line;

    // Where each of the increments' stretches starts on it.
    private readonly int[] starts;

    // Running totals along the line, which give the sum over any part by one subtraction.
    private readonly int[] counts;
    private readonly double[] sums;
    private readonly double[] squares;

    public Autocorrelation(Increments increments, int lags)
    {
        this.increments = increments;
        this.lags = lags;
        Stretch[] stretches = increments.Stretches;
        starts = new int[stretches.Length];
        int last = Margin;
        for (int i = 0; i < starts.Length; i++)
        {
            long apart = i == 0 ? long.MaxValue : stretches[i].StepsAfter(stretches[i - 1], increments.Baseline.Step);
            starts[i] = last + (int)Math.Min(apart, lags + 1);
            last = starts[i] + stretches[i].Count - 1;
        }
        line = new double[last + lags + 3 * Margin];
        counts = GC.AllocateUninitializedArray<int>(line.Length + 1);
        sums = GC.AllocateUninitializedArray<double>(line.Length + 1);
        squares = GC.AllocateUninitializedArray<double>(line.Length + 1);
    }

    /// <returns>NaN at a lag with fewer than three pairs.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Of(ReadOnlySpan<double> values, int? withoutSeason = null)
    {
        int without = withoutSeason ?? -1;
        LayOut(values, without);
        double[] products = LaggedProducts(line, lags);
        double[] correlations = new double[lags];
        for (int lag = 0; lag < lags; lag++)
            correlations[lag] = Pearson(lag, products[lag], without);
        return correlations;
    }

    // Fills the line and its running totals.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LayOut(ReadOnlySpan<double> values, int withoutSeason)
    {
        int count = 0;
        double sum = 0;
        double square = 0;
        int place = 0;
        fixed (int* countsBefore = counts)
        fixed (
            double* sumsBefore = sums,
                squaresBefore = squares
        )
        {
            for (int i = 0; i <= starts.Length; i++)
            {
                // The totals stand still through a gap.
                Range gap = place..(i < starts.Length ? starts[i] : counts.Length);
                counts.AsSpan(gap).Fill(count);
                sums.AsSpan(gap).Fill(sum);
                squares.AsSpan(gap).Fill(square);
                if (i == starts.Length)
                    return;

                place = starts[i];
                Stretch stretch = increments.Stretches[i];
                if (stretch.Season == withoutSeason)
                {
                    line.AsSpan(place, stretch.Count).Clear();
                    continue;
                }
                foreach (int increment in increments.Along(stretch))
                {
                    double value = values[increment];
                    countsBefore[place] = count++;
                    sumsBefore[place] = sum;
                    squaresBefore[place] = square;
                    line[place++] = value;
                    sum += value;
                    square += value * value;
                }
            }
        }
    }

    // (n Σab − Σa Σb) / √((n Σa² − (Σa)²) (n Σb² − (Σb)²)), over the n pairs of an early value a and a late one b.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Pearson(int lag, double sumOfProducts, int withoutSeason)
    {
        double n = 0;
        double early = 0;
        double late = 0;
        double earlySquares = 0;
        double lateSquares = 0;
        for (int i = 0; i < starts.Length; i++)
        {
            Stretch stretch = increments.Stretches[i];
            if (stretch.Season == withoutSeason)
                continue;
            int start = starts[i];
            int end = start + stretch.Count;
            n += counts[end + lag] - counts[start + lag];
            late += sums[end + lag] - sums[start + lag];
            lateSquares += squares[end + lag] - squares[start + lag];
            early += sums[end - lag] - sums[start - lag];
            earlySquares += squares[end - lag] - squares[start - lag];
        }
        if (n < 3)
            return double.NaN;
        double earlyScatter = n * earlySquares - early * early;
        double lateScatter = n * lateSquares - late * late;
        return (n * sumOfProducts - early * late) / Math.Sqrt(earlyScatter * lateScatter);
    }

    // Σ line[i] line[i + lag]. Lags that differ by whole vectors share their load of the later values.
    // Wider vectors would add in another order, and a cluster's nodes must agree to the bit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] LaggedProducts(double[] line, int lags)
    {
        // Short enough to stay in the first-level cache while every lag passes over it.
        const int Piece = 2048;
        int width = Vector<double>.Count;
        int length = line.Length - lags - Margin;
        var products = new double[lags + Margin];
        fixed (double* values = line)
        {
            for (int first = Margin; first < length; first += Piece)
            {
                double* end = values + Math.Min(first + Piece, length);
                for (int group = 0; group < lags; group += VectorsBack * width)
                {
                    for (int lag = group; lag < group + width; lag += 2)
                        AddProducts(values + first, end, lag, products);
                }
            }
        }
        return products;
    }

    // At a lag and the next, and at those two plus one, two and three vectors.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProducts(double* first, double* end, int lag, double[] products)
    {
        Vector<double> a0 = default;
        Vector<double> a1 = default;
        Vector<double> a2 = default;
        Vector<double> a3 = default;
        Vector<double> b0 = default;
        Vector<double> b1 = default;
        Vector<double> b2 = default;
        Vector<double> b3 = default;
        for (double* at = first, later = at + lag; at < end; at += Vector<double>.Count, later += Vector<double>.Count)
        {
            Vector<double> a = Vector.Load(later);
            Vector<double> b = Vector.Load(later + 1);
            Accumulate(Vector.Load(at), a, b, ref a0, ref b0);
            Accumulate(Vector.Load(at - Vector<double>.Count), a, b, ref a1, ref b1);
            Accumulate(Vector.Load(at - 2 * Vector<double>.Count), a, b, ref a2, ref b2);
            Accumulate(Vector.Load(at - 3 * Vector<double>.Count), a, b, ref a3, ref b3);
        }
        AddPair(a0, b0, products.AsSpan(lag));
        AddPair(a1, b1, products.AsSpan(lag + Vector<double>.Count));
        AddPair(a2, b2, products.AsSpan(lag + 2 * Vector<double>.Count));
        AddPair(a3, b3, products.AsSpan(lag + 3 * Vector<double>.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        Vector<double> early,
        Vector<double> a,
        Vector<double> b,
        ref Vector<double> sumA,
        ref Vector<double> sumB
    )
    {
        sumA = Vector.MultiplyAddEstimate(early, a, sumA);
        sumB = Vector.MultiplyAddEstimate(early, b, sumB);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddPair(Vector<double> a, Vector<double> b, Span<double> products)
    {
        products[0] += Vector.Sum(a);
        products[1] += Vector.Sum(b);
    }
}
