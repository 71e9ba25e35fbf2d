using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>The event attributed again by other fits, from which come the ranges and the <see cref="Verdict"/>.</summary>
/// <param name="Replicates">On resampled seasons.</param>
/// <param name="Rivals">Of other forms. Empty unless the plan asks for them.</param>
internal sealed record Refits(Outcome[] Replicates, Rival[] Rivals, WarmingRange WarmingRange)
{
    /// <summary>The warming under each of the <see cref="OtherSources.Shuffles"/>.</summary>
    public double[] Shuffled { get; init; } = [];

    /// <summary>What the <see cref="OtherSources"/> found.</summary>
    public Outcome Refutations { get; init; } = Outcome.None;

    public static Refits Run(
        Increments increments,
        Model model,
        Scenario scenario,
        BootstrapPlan plan,
        ParallelOptions threads
    )
    {
        if (plan.Replicates == 0)
            return new Refits([], [], plan.WarmingRange);

        Outcome[] replicates = Bootstrap.Run(increments, model, scenario, plan, threads);
        Rival[] rivals = plan.FormDoubt ? new EventRivals(increments, model, scenario, plan).Run(threads) : [];
        var refits = new Refits(replicates, rivals, plan.WarmingRange);

        // A control's effect is not in question when the source is exchanged.
        if (scenario.Intervention.Driver != Record.SourceIndex)
            return refits;
        var others = new OtherSources(increments, model, scenario, plan.Seed, threads);
        double[] shuffled = others.Shuffles();
        return refits with { Shuffled = shuffled, Refutations = others.Findings(shuffled) };
    }

    /// <summary>So many ran away that one of them could be an end of a range. None is then given.</summary>
    public static bool AreSwamped(Outcome counts) =>
        counts[Quantity.RanAway] > Interval.RoomInTail((int)counts[Quantity.Replicates]);

    /// <summary>The 90% range of each quantity that has a scale, and what became of the replicates.</summary>
    public Outcome Ranges()
    {
        if (Replicates.Length == 0)
            return Outcome.None;

        var counts = new Outcome(Refutations)
        {
            [Quantity.Replicates] = Replicates.Length,
            [Quantity.Thin] = Replicates.Sum(replicate => replicate[Quantity.Thin]),
            [Quantity.Failed] = Replicates.Sum(replicate => replicate[Quantity.Failed]),
            [Quantity.RanAway] = Replicates.Sum(replicate => replicate[Quantity.RanAway]),

            [Quantity.RangeIsOfEvent] = WarmingRange == WarmingRange.Event ? 1 : 0,
        };
        IEnumerable<Quantity> ranged = Quantity.All.Where(quantity =>
            quantity is { Scale: not Scale.None, IsInternal: false }
            && Array.Exists(Replicates, replicate => replicate.Along(quantity).Length > 0)
        );
        var errors = new FormErrors(Replicates, Rivals);
        return AreSwamped(counts)
            ? counts
            : ranged.Aggregate(counts, (all, quantity) => all.With(quantity, RangesOf(quantity, errors)));
    }

    /// <summary>A value for each replicate. Studies of one record share the weights and the errors of form behind each.</summary>
    public double[] OneDrawOf(Quantity quantity)
    {
        var errors = new FormErrors(Replicates, Rivals);
        return [.. errors.Values(quantity).Chunk(errors.Draws).Select(draws => draws[0])];
    }

    private Interval[] RangesOf(Quantity quantity, FormErrors errors)
    {
        Interval At(int at) => Interval.Of(errors.Values(quantity, at), errors.Draws);
        int length = Replicates.Max(replicate => replicate.Along(quantity).Length);
        return [.. Enumerable.Range(0, length).Select(At)];
    }
}
