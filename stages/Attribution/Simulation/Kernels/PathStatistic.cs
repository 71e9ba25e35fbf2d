using System.Numerics;
using System.Runtime.CompilerServices;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary><see cref="EventDefinition.StatisticOf"/> for a block of paths, and with the joint condition.</summary>
internal static class PathStatistic
{
    private const int Paths = NoiseBlock.Paths;

    // Below every threshold.
    private static Vector<float> Never => new(float.NegativeInfinity);

    /// <param name="destination">
    /// In the target's units. Infinite, on the side that passes no threshold, where the source never qualifies.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Of(
        EventDefinition definition,
        GeneralTables tables,
        int stepsPerDay,
        ReadOnlySpan<float> target,
        ReadOnlySpan<float> source,
        Span<float> destination
    )
    {
        int steps = tables.Steps;
        var condition = new SignedCondition(definition, tables.SourceKnots);
        var scale = new Vector<float>(definition.Sign * (float)tables.TargetKnots.Spacing);
        var origin = new Vector<float>((float)tables.TargetKnots.FromKnots(0));
        bool isDaily = definition.IsOfDailyExtremes;
        Vector<float>[] daily = isDaily ? new Vector<float>[definition.DaysIn(steps, stepsPerDay)] : [];

        Span<float> statistics = stackalloc float[Paths];
        for (int i = 0; i < Paths; i += Vector<float>.Count)
        {
            Vector<float> signed;
            if (isDaily)
            {
                FindDailyMaxima(condition, target[i..], source[i..], steps, stepsPerDay, daily);
                signed =
                    definition.Kind == EventKind.RunningMean
                        ? BestMean(daily, definition.Days)
                        : BestRun(daily, definition.Days);
            }
            else if (definition.Kind == EventKind.Mean)
            {
                Vector<float> meanSource = definition.IsJoint ? Mean(source[i..], steps) : default;
                signed = condition.Apply(Mean(target[i..], steps), meanSource);
            }
            else
            {
                int last = steps * Paths + i;
                signed = condition.Apply(new(target[last..]), new(source[last..]));
            }
            (scale * signed + origin).CopyTo(statistics[i..]);
        }
        statistics[..destination.Length].CopyTo(destination);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FindDailyMaxima(
        in SignedCondition condition,
        ReadOnlySpan<float> target,
        ReadOnlySpan<float> source,
        int steps,
        int stepsPerDay,
        Span<Vector<float>> daily
    )
    {
        for (int day = 0; day < daily.Length; day++)
        {
            int first = 1 + day * stepsPerDay;
            int end = Math.Min(steps + 1, first + stepsPerDay);
            Vector<float> highest = Never;
            for (int row = first; row < end; row++)
            {
                Vector<float> x = condition.IsJoint ? new(source[(row * Paths)..]) : default;
                highest = Vector.Max(highest, condition.Apply(new(target[(row * Paths)..]), x));
            }
            daily[day] = highest;
        }
    }

    // The highest level that is passed on some days in a row.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> BestRun(ReadOnlySpan<Vector<float>> daily, int days)
    {
        Vector<float> best = Never;
        for (int first = 0; first + days <= daily.Length; first++)
        {
            Vector<float> weakest = daily[first];
            foreach (Vector<float> day in daily.Slice(first, days))
                weakest = Vector.Min(weakest, day);
            best = Vector.Max(best, weakest);
        }
        return best;
    }

    // The highest mean of some days in a row. One day on which the source never qualifies rules its runs out.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> BestMean(ReadOnlySpan<Vector<float>> daily, int days)
    {
        Vector<float> best = Never;
        for (int first = 0; first + days <= daily.Length; first++)
        {
            Vector<float> sum = default;
            foreach (Vector<float> day in daily.Slice(first, days))
                sum += day;
            best = Vector.Max(best, sum);
        }
        return best / days;
    }

    // Summed about the first row, which keeps the sum small.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Mean(ReadOnlySpan<float> rows, int steps)
    {
        Vector<float> start = new(rows);
        Vector<float> sum = default;
        for (int row = 1; row <= steps; row++)
            sum += new Vector<float>(rows[(row * Paths)..]) - start;
        return start + sum / steps;
    }

    /// <summary>
    /// Signs the target so that more is always more extreme, and drops it where the source does not qualify.
    /// </summary>
    private readonly struct SignedCondition(EventDefinition definition, TentBasis sourceKnots)
    {
        private readonly float sign = definition.Sign;
        private readonly Vector<float> low = new(sourceKnots.InKnots(definition.SourceLow));
        private readonly Vector<float> high = new(sourceKnots.InKnots(definition.SourceHigh));

        public bool IsJoint { get; } = definition.IsJoint;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> Apply(Vector<float> target, Vector<float> source)
        {
            if (!IsJoint)
                return sign * target;
            Vector<int> qualifies = Vector.GreaterThanOrEqual(source, low) & Vector.LessThanOrEqual(source, high);
            return Vector.ConditionalSelect(qualifies, sign * target, Never);
        }
    }
}
