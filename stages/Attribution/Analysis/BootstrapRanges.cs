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

    /// <summary>The one that is reported with the mean warming.</summary>
    public Interval ReportedWarming => EventWarming ?? Warming;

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
        Replicate[] replicates =
        [
            .. refits.Replicates.Select((one, number) => FormErrors.AddTo(one, number, refits.Rivals)),
        ];
        int ranAway = replicates.Count(replicate => replicate.RanAway);
        bool areSwamped = ranAway > Interval.RoomInTail(replicates.Length);
        Interval OfFit(Converter<Replicate, double> quantity) => Interval.Of(Array.ConvertAll(replicates, quantity));
        Interval OfEvent(Converter<Replicate, double> quantity) => areSwamped ? Interval.Unknown : OfFit(quantity);
        Interval RatioRange(int threshold) => OfEvent(replicate => replicate.RiskRatios[threshold]);
        bool hasEventWarming = Array.Exists(replicates, replicate => !double.IsNaN(replicate.EventWarming));
        return new BootstrapRanges(
            replicates.Length,
            Thin: replicates.Count(replicate => replicate.Thin),
            Failed: replicates.Count(replicate => double.IsNaN(replicate.Warming)),
            Warming: OfEvent(replicate => replicate.Warming),
            TauTarget: OfFit(replicate => replicate.TauTarget),
            TauSource: OfFit(replicate => replicate.TauSource),
            RiskRatios: [.. Enumerable.Range(0, thresholds).Select(RatioRange)]
        )
        {
            EventWarming = hasEventWarming ? OfEvent(replicate => replicate.EventWarming) : null,
            Replayed = OfEvent(replicate => replicate.Replayed),
            RanAway = ranAway,
            Rivals = refits.Rivals,
            Shuffled = refits.Shuffled,
        };
    }
}
