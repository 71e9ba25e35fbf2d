using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// The baseline's pairs of rows one step apart within a season. They are ordered by time of day, then season, so
/// that the rows behind any one sum lie together.
/// </summary>
internal sealed class Increments
{
    // Where each group of increments starts. A group is one season at one time of day.
    private readonly int[] starts;
    private readonly double[] storedProducts;
    private readonly double[]?[] seasonWaves = new double[2][];

    /// <param name="mostSeasons">With more years than this, years that lie this far apart count as one season.</param>
    public Increments(Record baseline, Season season, int mostSeasons = int.MaxValue)
    {
        Baseline = baseline;
        Season = season;
        StepsPerDay = baseline.StepsPerDay;
        (List<int> rows, List<int> yearIndices, Years) = Find(baseline, season);
        SeasonCount = Math.Min(Years.Length, mostSeasons);
        List<int> seasons = yearIndices.ConvertAll(SeasonOf);
        Count = rows.Count;

        // A counting sort by group, which keeps the order of time within each.
        starts = new int[StepsPerDay * SeasonCount + 1];
        var groups = new int[Count];
        for (int i = 0; i < Count; i++)
        {
            groups[i] = Group(baseline.Slot(rows[i]), seasons[i]);
            starts[groups[i] + 1]++;
        }
        for (int group = 1; group < starts.Length; group++)
            starts[group] += starts[group - 1];

        Rows = new int[Count];
        Seasons = new int[Count];
        Chronological = new int[Count];
        int[] next = [.. starts];
        for (int i = 0; i < Count; i++)
        {
            int place = next[groups[i]]++;
            Chronological[i] = place;
            Rows[place] = rows[i];
            Seasons[place] = seasons[i];
        }

        Drivers = Array.ConvertAll(baseline.Variables, Gather);
        Centres = [Statistics.Mean(Drivers[Record.TargetIndex]), Statistics.Mean(Drivers[Record.SourceIndex])];
        Stored = StoreFeatures();
        storedProducts = SumStoredProducts();
        Waves = new double[StepsPerDay][];
        long firstTimeOfDay = baseline.Times[0].TimeOfDay.Ticks % baseline.Step.Ticks;
        for (int slot = 0; slot < StepsPerDay; slot++)
            Waves[slot] = Harmonics.Daily(new TimeSpan(firstTimeOfDay + slot * baseline.Step.Ticks));
    }

    public Record Baseline { get; }

    public Season Season { get; }

    public int Count { get; }

    /// <summary>The steps in a day. A slot is one of these times of day.</summary>
    public int StepsPerDay { get; }

    /// <summary>Δ, in days.</summary>
    public double Step => 1.0 / StepsPerDay;

    /// <summary>The years whose seasons have increments.</summary>
    public int[] Years { get; }

    /// <summary>How many seasons the sums are kept by: one for each year, unless years are pooled.</summary>
    public int SeasonCount { get; }

    /// <summary>Each increment's first row in the baseline.</summary>
    public int[] Rows { get; }

    /// <summary>Each increment's season, as <see cref="SeasonOf"/> numbers it.</summary>
    public int[] Seasons { get; }

    /// <summary>The increments' indices in the order of time.</summary>
    public int[] Chronological { get; }

    /// <summary>Each variable at each increment's first row.</summary>
    public double[][] Drivers { get; }

    /// <summary>Each increment's time, as a <see cref="Trend"/> takes it.</summary>
    public double[] FractionalYears => field ??= Array.ConvertAll(Rows, row => Trend.YearOf(Baseline.Times[row]));

    /// <summary>The means taken from Y and X, which keeps the normal equations well conditioned.</summary>
    public double[] Centres { get; }

    /// <summary><see cref="Features.Stored"/> values for each increment.</summary>
    public Aligned<double> Stored { get; }

    /// <summary>e(h) at each time of day.</summary>
    public double[][] Waves { get; }

    /// <summary>The season that holds one of the <see cref="Years"/>, given by its index.</summary>
    public int SeasonOf(int yearIndex) => yearIndex % SeasonCount;

    /// <summary>
    /// The same increments, with years pooled where that is needed to make no more seasons than this.
    /// </summary>
    public Increments PooledInto(int mostSeasons) =>
        SeasonCount <= mostSeasons ? this : new Increments(Baseline, Season, mostSeasons);

    /// <summary>The first increment of a season at a time of day. The season after the last gives the end.</summary>
    public int Start(int slot, int season) => starts[Group(slot, season)];

    /// <summary>The increments of some seasons at a time of day. Null stands for every season.</summary>
    public Range[] RangesOf(int slot, int[]? seasons) =>
        seasons is null
            ? [Start(slot, 0)..Start(slot + 1, 0)]
            : Array.ConvertAll(seasons, season => Start(slot, season)..Start(slot, season + 1));

    /// <summary>
    /// The packed products of the stored features over one season at one time of day; no knots enter them.
    /// </summary>
    public ReadOnlySpan<double> StoredProducts(int slot, int season) =>
        storedProducts.AsSpan(Group(slot, season) * StoredProductCount, StoredProductCount);

    /// <summary>Whether an increment starts where another ends. None follows −1.</summary>
    public bool Follows(int earlier, int later) => earlier >= 0 && Rows[later] == Rows[earlier] + 1;

    /// <summary>An <see cref="Interaction"/>'s modifier at each increment.</summary>
    public double[] Modifier(int modifier)
    {
        if (modifier >= 0)
            return Drivers[modifier];
        int wave = Interaction.SeasonalWave(modifier);
        seasonWaves[wave] ??= StoredFeature(Features.FirstSeasonal + wave);
        return seasonWaves[wave]!;
    }

    /// <summary>One of the <see cref="Stored"/> features at each increment.</summary>
    public double[] StoredFeature(int feature)
    {
        var values = new double[Count];
        ReadOnlySpan<double> stored = Stored.Span;
        for (int i = 0; i < values.Length; i++)
            values[i] = stored[i * Features.Stored + feature];
        return values;
    }

    /// <summary>Takes a value for each increment, and keeps those outside one season.</summary>
    public double[] Without(int? season, double[] values)
    {
        if (season is not int without)
            return values;
        List<double> kept = new(Count);
        for (int slot = 0; slot < StepsPerDay; slot++)
        {
            kept.AddRange(values.AsSpan(Start(slot, 0)..Start(slot, without)));
            kept.AddRange(values.AsSpan(Start(slot, without + 1)..Start(slot + 1, 0)));
        }
        return [.. kept];
    }

    private static int StoredProductCount => Features.ProductCount(Features.Stored);

    private int Group(int slot, int season) => slot * SeasonCount + season;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (List<int> Rows, List<int> YearIndices, int[] Years) Find(Record baseline, Season season)
    {
        List<int> rows = new(baseline.Count);
        List<int> yearIndices = new(baseline.Count);
        List<int> years = [];
        for (int year = baseline.Times[0].Year - 1; year <= baseline.Times[^1].Year; year++)
        {
            int before = rows.Count;
            var own = SeasonRows.Of(baseline, season, year);
            for (int row = own.First; row + 1 < own.End; row++)
            {
                if (baseline.StartsIncrement(row))
                {
                    rows.Add(row);
                    yearIndices.Add(years.Count);
                }
            }
            if (rows.Count > before)
                years.Add(year);
        }
        return (rows, yearIndices, [.. years]);
    }

    private double[] Gather(double[] variable)
    {
        var values = new double[Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = variable[Rows[i]];
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Aligned<double> StoreFeatures()
    {
        var stored = new Aligned<double>(Count * Features.Stored);
        double[][] seasonal = Harmonics.Seasonal(Baseline.Times);
        for (int i = 0; i < Count; i++)
        {
            Span<double> features = stored.Span.Slice(i * Features.Stored, Features.Stored);
            Vector256.Create(seasonal[Rows[i]]).CopyTo(features[Features.FirstSeasonal..]);
            for (int state = 0; state < Record.FirstControlIndex; state++)
            {
                features[state] = Drivers[state][i] - Centres[state];
                features[Features.FirstRate + state] =
                    (Baseline.Variables[state][Rows[i] + 1] - Drivers[state][i]) * StepsPerDay;
            }
        }
        return stored;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] SumStoredProducts()
    {
        var products = new double[(starts.Length - 1) * StoredProductCount];
        Span<double> row = stackalloc double[Features.Stored];
        for (int group = 0; group < starts.Length - 1; group++)
        {
            ReadOnlySpan<double> own = Stored.Span[
                (starts[group] * Features.Stored)..(starts[group + 1] * Features.Stored)
            ];
            ReadOnlySpan<Vector256<double>> halves = MemoryMarshal.Cast<double, Vector256<double>>(own);
            for (int feature = 0; feature < Features.Stored; feature++)
            {
                Vector256<double> head = default;
                Vector256<double> tail = default;
                for (int half = 0; half < halves.Length; half += 2)
                {
                    double value = own[4 * half + feature];
                    head += value * halves[half];
                    tail += value * halves[half + 1];
                }
                head.CopyTo(row);
                tail.CopyTo(row[4..]);
                row[..(feature + 1)].CopyTo(products.AsSpan(group * StoredProductCount + Features.Product(feature, 0)));
            }
        }
        return products;
    }
}
