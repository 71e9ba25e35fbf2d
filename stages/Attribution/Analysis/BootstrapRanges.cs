using MathNet.Numerics.Statistics;

namespace Exceed.Attribution.Analysis;

/// <summary>The 90% ranges: over the replicates, each blurred by any doubt about the model's form.</summary>
/// <param name="Thin">Replicates that nearly lost a segment of c_X that the event needs. They are kept.</param>
/// <param name="Failed">Replicates with no result.</param>
/// <param name="RiskRatios">At each threshold.</param>
internal sealed record BootstrapRanges(
    int Replicates,
    int Thin,
    int Failed,
    Interval Warming,
    Interval TauTarget,
    Interval TauSource,
    Interval[] RiskRatios
)
{
    /// <summary>Of the warming in one event, whose weather is left open; null unless the plan asked for it.</summary>
    public Interval? EventWarming { get; init; }

    /// <summary>Of the warming in the event that happened.</summary>
    public Interval Replayed { get; init; } = Interval.Unknown;

    /// <summary>Replicates that ran away. They stay in the tails, where they push the range outward.</summary>
    public int RanAway { get; init; }

    public Rival[] Rivals { get; init; } = [];

    /// <summary>The warming of each <see cref="SeasonShuffle"/>.</summary>
    public double[] Shuffled { get; init; } = [];

    /// <summary>Replicates with a result.</summary>
    public int Finished => Replicates - Failed;

    /// <summary>So many ran away that one of them could be an end of a range. None is then given.</summary>
    public bool AreSwamped => RanAway > Interval.RoomInTail(Replicates);

    /// <summary>The median size of the shuffles' warmings; NaN if there are none.</summary>
    public double FalseWarming => Shuffled.Select(Math.Abs).Median();

    public static BootstrapRanges Of(Refits refits, int thresholds)
    {
        (Replicate[] replicates, Rival[] rivals, double[] shuffled) = refits;
        var counts = new BootstrapRanges(
            replicates.Length,
            Thin: replicates.Count(replicate => replicate.Thin),
            Failed: replicates.Count(replicate => double.IsNaN(replicate.Warming)),
            Warming: Interval.Unknown,
            TauTarget: Interval.Of(Array.ConvertAll(replicates, replicate => replicate.TauTarget)),
            TauSource: Interval.Of(Array.ConvertAll(replicates, replicate => replicate.TauSource)),
            RiskRatios: [.. Enumerable.Repeat(Interval.Unknown, thresholds)]
        )
        {
            RanAway = replicates.Count(replicate => replicate.RanAway),
            Rivals = rivals,
            Shuffled = shuffled,
        };
        bool ofEvent = Array.Exists(replicates, replicate => !double.IsNaN(replicate.EventWarming));
        if (counts.AreSwamped)
            return counts with { EventWarming = ofEvent ? Interval.Unknown : null };

        Interval Range(Func<Replicate, double> value, Func<Rival, double> move) =>
            Interval.Of([.. replicates.Zip(FormErrors.Of(rivals, move), (one, error) => value(one) + error)]);
        Interval RatioRange(int threshold)
        {
            IEnumerable<double> errors = FormErrors.Of(rivals, rival => rival.LogRatios[threshold]);
            return Interval.Of([
                .. replicates.Zip(errors, (one, error) => one.RiskRatios[threshold] * Math.Exp(error)),
            ]);
        }
        return counts with
        {
            Warming = Range(one => one.Warming, rival => rival.Warming),
            EventWarming = ofEvent ? Range(one => one.EventWarming, rival => rival.Warming) : null,
            Replayed = Range(one => one.Replayed, rival => rival.Replayed),
            RiskRatios = [.. Enumerable.Range(0, thresholds).Select(RatioRange)],
        };
    }
}
