using System.Runtime.CompilerServices;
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
    private readonly double[]?[] seasonWaves = new double[Features.SeasonalCount][];

    /// <param name="mostSeasons">With more years than this, years that lie this far apart count as one season.</param>
    public Increments(Record baseline, Season season, int mostSeasons = int.MaxValue)
    {
        Baseline = baseline;
        Season = season;
        StepsPerDay = baseline.StepsPerDay;
        (List<SeasonRows> runs, Years) = Find(baseline, season);
        SeasonCount = Math.Min(Years.Length, mostSeasons);
        Stretches = new Stretch[runs.Count];
        foreach ((int i, SeasonRows run) in runs.Index())
        {
            int ownSeason = SeasonOf(Array.BinarySearch(Years, run.Year));
            int count = run.End - run.First;
            Stretches[i] = new Stretch(Count, count, ownSeason, baseline.Times[run.First], baseline.Slot(run.First));
            Count += count;
        }

        starts = CountGroups();
        Rows = new int[Count];
        Seasons = new int[Count];
        Chronological = new int[Count];
        SortByGroup(runs);

        Drivers = Array.ConvertAll(baseline.Variables, Gather);
        Centres = [Statistics.Mean(Drivers[Record.TargetIndex]), Statistics.Mean(Drivers[Record.SourceIndex])];
        Rates = [RatesOf(Record.TargetIndex), RatesOf(Record.SourceIndex)];
        DaysOfYear = FindDaysOfYear();
        Stored = new StoredFeatures(this);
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

    /// <summary>In order of time.</summary>
    public Stretch[] Stretches { get; }

    /// <summary>ΔY/Δ and ΔX/Δ at each increment.</summary>
    public double[][] Rates { get; }

    /// <summary>Each increment's day of the year, from 1.</summary>
    public short[] DaysOfYear { get; }

    /// <summary>Each variable at each increment's first row.</summary>
    public double[][] Drivers { get; }

    /// <summary>Each increment's climate, as a <see cref="Trend"/> takes it.</summary>
    public double[] Climates => field ??= Array.ConvertAll(Rows, Baseline.ClimateAt);

    /// <summary>The means taken from Y and X, which keeps the normal equations well conditioned.</summary>
    public double[] Centres { get; }

    public StoredFeatures Stored { get; }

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

    /// <summary>The indices of a stretch's increments.</summary>
    public ReadOnlySpan<int> Along(Stretch stretch) => Chronological.AsSpan(stretch.First, stretch.Count);

    /// <summary>An <see cref="Interaction"/>'s modifier at each increment.</summary>
    public double[] Modifier(int modifier)
    {
        if (modifier >= 0)
            return Drivers[modifier];
        return SeasonalWave(Interaction.SeasonalWave(modifier));
    }

    /// <summary>One of the seasonal harmonics at each increment.</summary>
    public double[] SeasonalWave(int wave)
    {
        double[][] byDay = Harmonics.SeasonalByDay(Baseline.Calendar);
        return seasonWaves[wave] ??= Array.ConvertAll(DaysOfYear, day => byDay[day][wave]);
    }

    /// <summary>Takes a value for each increment, and keeps those outside one season.</summary>
    public double[] Without(int? season, double[] values)
    {
        if (season is not int without)
            return values;
        double[] kept = GC.AllocateUninitializedArray<double>(Count - SizeOf(without));
        Span<double> rest = kept;
        for (int slot = 0; slot < StepsPerDay; slot++)
        {
            Range before = Start(slot, 0)..Start(slot, without);
            Range after = Start(slot, without + 1)..Start(slot + 1, 0);
            foreach (Range rows in (ReadOnlySpan<Range>)[before, after])
            {
                values.AsSpan(rows).CopyTo(rest);
                rest = rest[(rows.End.Value - rows.Start.Value)..];
            }
        }
        return kept;
    }

    /// <summary>How many increments a season has.</summary>
    public int SizeOf(int season) => Stretches.Sum(stretch => stretch.Season == season ? stretch.Count : 0);

    private int Group(int slot, int season) => slot * SeasonCount + season;

    // The unbroken runs of rows that start an increment, and the years that have any.
    private static (List<SeasonRows> Runs, int[] Years) Find(Record baseline, Season season)
    {
        List<SeasonRows> runs = [];
        for (int year = baseline.Times[0].Year - 1; year <= baseline.Times[^1].Year; year++)
            runs.AddRange(SeasonRows.Of(baseline, season, year).RunsOfIncrements());
        return (runs, [.. runs.Select(run => run.Year).Distinct()]);
    }

    private int[] CountGroups()
    {
        var firsts = new int[StepsPerDay * SeasonCount + 1];
        foreach (Stretch stretch in Stretches)
        {
            for (int step = 0; step < Math.Min(stretch.Count, StepsPerDay); step++)
            {
                int days = (stretch.Count - step - 1) / StepsPerDay + 1;
                firsts[Group((stretch.Slot + step) % StepsPerDay, stretch.Season) + 1] += days;
            }
        }
        for (int group = 1; group < firsts.Length; group++)
            firsts[group] += firsts[group - 1];
        return firsts;
    }

    // A counting sort, which keeps the order of time within each group.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByGroup(List<SeasonRows> runs)
    {
        int[] next = [.. starts];
        foreach ((Stretch stretch, SeasonRows run) in Stretches.Zip(runs))
        {
            for (int step = 0; step < Math.Min(stretch.Count, StepsPerDay); step++)
            {
                int group = Group((stretch.Slot + step) % StepsPerDay, stretch.Season);
                int place = next[group];
                for (int i = step; i < stretch.Count; i += StepsPerDay, place++)
                {
                    Chronological[stretch.First + i] = place;
                    Rows[place] = run.First + i;
                    Seasons[place] = stretch.Season;
                }
                next[group] = place;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Gather(double[] variable)
    {
        int[] rows = Rows;
        double[] values = GC.AllocateUninitializedArray<double>(rows.Length);
        for (int i = 0; i < rows.Length; i++)
            values[i] = variable[rows[i]];
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] RatesOf(int state)
    {
        int[] rows = Rows;
        double[] variable = Baseline.Variables[state];
        double perStep = StepsPerDay;
        double[] rates = GC.AllocateUninitializedArray<double>(rows.Length);
        for (int i = 0; i < rows.Length; i++)
            rates[i] = (variable[rows[i] + 1] - variable[rows[i]]) * perStep;
        return rates;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private short[] FindDaysOfYear()
    {
        var days = new short[Count];
        foreach (Stretch stretch in Stretches)
        {
            foreach ((CalendarTime day, Range steps) in stretch.Days(StepsPerDay))
            {
                short dayOfYear = (short)day.DayOfYear;
                foreach (int i in Along(stretch)[steps])
                    days[i] = dayOfYear;
            }
        }
        return days;
    }
}
