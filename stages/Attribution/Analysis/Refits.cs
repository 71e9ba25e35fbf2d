using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using MathNet.Numerics.Statistics;

namespace Exceed.Attribution.Analysis;

/// <summary>The event attributed again by other fits, from which come the ranges and the <see cref="Verdict"/>.</summary>
/// <param name="Replicates">On resampled seasons, each with any error of form.</param>
/// <param name="Rivals">Of other forms. Empty unless the plan asks for them.</param>
/// <param name="Shuffled">The warming of each <see cref="SeasonShuffle"/>.</param>
internal sealed record Refits(Outcome[] Replicates, Rival[] Rivals, double[] Shuffled, WarmingRange WarmingRange)
{
    public static Refits Run(
        Increments increments,
        Model model,
        Scenario scenario,
        BootstrapPlan plan,
        ParallelOptions threads
    )
    {
        if (plan.Replicates == 0)
            return new Refits([], [], [], plan.WarmingRange);

        Outcome[] replicates = Bootstrap.Run(increments, model, scenario, plan, threads);
        Rival[] rivals = plan.FormDoubt ? new Rivals(increments, model, scenario, plan).Run(threads) : [];
        return new Refits(
            [.. replicates.Select((replicate, number) => FormErrors.AddTo(replicate, number, rivals))],
            rivals,
            SeasonShuffle.Run(increments, model, scenario, plan.Seed, threads),
            plan.WarmingRange
        );
    }

    /// <summary>So many ran away that one of them could be an end of a range. None is then given.</summary>
    public static bool AreSwamped(Outcome counts) =>
        counts[Quantity.RanAway] > Interval.RoomInTail((int)counts[Quantity.Replicates]);

    /// <summary>The 90% range of each quantity that has a scale, and what became of the replicates.</summary>
    public Outcome Ranges()
    {
        if (Replicates.Length == 0)
            return Outcome.None;

        var counts = new Outcome
        {
            [Quantity.Replicates] = Replicates.Length,
            [Quantity.Thin] = Replicates.Sum(replicate => replicate[Quantity.Thin]),
            [Quantity.Failed] = Replicates.Sum(replicate => replicate[Quantity.Failed]),
            [Quantity.RanAway] = Replicates.Sum(replicate => replicate[Quantity.RanAway]),
            [Quantity.FalseWarming] = Shuffled.Select(Math.Abs).Median(),
            [Quantity.RangeIsOfEvent] = WarmingRange == WarmingRange.Event ? 1 : 0,
        };
        IEnumerable<Quantity> ranged = Quantity.All.Where(quantity =>
            quantity is { Scale: not Scale.None, IsInternal: false }
        );
        return AreSwamped(counts)
            ? counts
            : ranged.Aggregate(counts, (all, quantity) => all.With(quantity, RangesOf(quantity)));
    }

    private Interval[] RangesOf(Quantity quantity)
    {
        Interval At(int at) => Interval.Of(Array.ConvertAll(Replicates, replicate => replicate[quantity, at]));
        int length = Replicates.Max(replicate => replicate.Along(quantity).Length);
        return [.. Enumerable.Range(0, length).Select(At)];
    }
}
