using System.Runtime.CompilerServices;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Pearson's correlation over all pairs of increments exactly 0, 1, … steps apart. One instance serves one thread.
/// </summary>
internal sealed unsafe class Autocorrelation
{
    private const int LagsAtOnce = 8;
    private const int Overrun = LagsAtOnce + 16;
    private readonly Increments increments;
    private readonly int lags;

    // The increments on one line in time, with zeros in the gaps, and long gaps shortened to what no lag can cross.
    private readonly int[] places;
    private readonly double[] line;

    // Running totals along the line, which give the sum over any stretch by one subtraction.
    private readonly int[] counts;
    private readonly double[] sums;
    private readonly double[] squares;

    // Unbroken stretches of one season.
    private readonly List<Stretch> stretches = [];

    public Autocorrelation(Increments increments, int lags)
    {
        this.increments = increments;
        this.lags = lags;
        places = new int[increments.Count];
        Record baseline = increments.Baseline;
        int place = 0;
        CalendarTime previous = baseline.Times[0] - (lags + 2) * baseline.Step;
        for (int i = 0; i < places.Length; i++)
        {
            int increment = increments.Chronological[i];
            CalendarTime time = baseline.Times[increments.Rows[increment]];
            bool follows = time - previous == baseline.Step;
            place += follows ? 1 : (int)Math.Min((time - previous).Ticks / baseline.Step.Ticks, lags + 1);
            if (!follows)
                stretches.Add(new Stretch(increments.Seasons[increment], place));
            stretches[^1].End = place + 1;
            places[increment] = place;
            previous = time;
        }
        line = new double[place + lags + Overrun + 1];
        counts = new int[line.Length + 1];
        sums = new double[line.Length + 1];
        squares = new double[line.Length + 1];
    }

    /// <returns>NaN at a lag with fewer than three pairs.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Of(ReadOnlySpan<double> values, int? withoutSeason = null)
    {
        int without = withoutSeason ?? -1;
        LayOut(values, without);
        double[] products = WideLanes.IsSupported
            ? LaggedProducts<WideDoubles>(line, lags)
            : LaggedProducts<PortableDoubles>(line, lags);
        double[] correlations = new double[lags];
        for (int lag = 0; lag < lags; lag++)
            correlations[lag] = Pearson(lag, products[lag], without);
        return correlations;
    }

    // Fills the line and its running totals.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LayOut(ReadOnlySpan<double> values, int withoutSeason)
    {
        int[] seasons = increments.Seasons;
        Array.Clear(counts);
        for (int i = 0; i < places.Length; i++)
        {
            line[places[i]] = seasons[i] == withoutSeason ? 0 : values[i];
            counts[places[i] + 1] = seasons[i] == withoutSeason ? 0 : 1;
        }
        int count = 0;
        double sum = 0;
        double square = 0;
        for (int i = 0; i < line.Length; i++)
        {
            count += counts[i + 1];
            sum += line[i];
            square += line[i] * line[i];
            counts[i + 1] = count;
            sums[i + 1] = sum;
            squares[i + 1] = square;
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
        foreach (Stretch stretch in stretches)
        {
            if (stretch.Season == withoutSeason)
                continue;
            int start = stretch.Start;
            int end = stretch.End;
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

    // Σ line[i] line[i + lag]. The line ends in enough zeros for the last vectors to overrun.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] LaggedProducts<T>(double[] line, int lags)
        where T : unmanaged, IDoubles<T>
    {
        int length = line.Length - lags - Overrun;
        // Short enough to stay in the first-level cache while every lag passes over it.
        const int Piece = 2048;
        var products = new double[lags + LagsAtOnce];
        fixed (double* values = line)
        {
            for (int first = 0; first < length; first += Piece)
            {
                double* end = values + Math.Min(first + Piece, length);
                for (int lag = 0; lag < lags; lag += LagsAtOnce)
                {
                    T s0 = default;
                    T s1 = default;
                    T s2 = default;
                    T s3 = default;
                    T s4 = default;
                    T s5 = default;
                    T s6 = default;
                    T s7 = default;
                    for (double* at = values + first, later = at + lag; at < end; at += T.Count, later += T.Count)
                    {
                        T early = T.Load(at);
                        s0 = T.MultiplyAdd(early, T.Load(later), s0);
                        s1 = T.MultiplyAdd(early, T.Load(later + 1), s1);
                        s2 = T.MultiplyAdd(early, T.Load(later + 2), s2);
                        s3 = T.MultiplyAdd(early, T.Load(later + 3), s3);
                        s4 = T.MultiplyAdd(early, T.Load(later + 4), s4);
                        s5 = T.MultiplyAdd(early, T.Load(later + 5), s5);
                        s6 = T.MultiplyAdd(early, T.Load(later + 6), s6);
                        s7 = T.MultiplyAdd(early, T.Load(later + 7), s7);
                    }
                    products[lag] += T.Sum(s0);
                    products[lag + 1] += T.Sum(s1);
                    products[lag + 2] += T.Sum(s2);
                    products[lag + 3] += T.Sum(s3);
                    products[lag + 4] += T.Sum(s4);
                    products[lag + 5] += T.Sum(s5);
                    products[lag + 6] += T.Sum(s6);
                    products[lag + 7] += T.Sum(s7);
                }
            }
        }
        return products;
    }

    private sealed record Stretch(int Season, int Start)
    {
        public int End { get; set; }
    }
}
