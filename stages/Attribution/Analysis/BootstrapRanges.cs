using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// The 5th and 95th percentiles over the replicates: never a mean, because one replicate can be wild.
/// </summary>
internal sealed record Interval(double Low, double High)
{
    /// <summary>With fewer, under two replicates lie in each tail, and the range covers under 86%.</summary>
    public const int FewestReplicates = 40;

    public static readonly Interval Unknown = new(double.NaN, double.NaN);

    /// <summary>The share of their distribution that the percentiles of so many replicates cover, on average.</summary>
    public static double Coverage(int replicates) => 0.9 * (replicates - 1) / (replicates + 1);

    /// <summary>
    /// Unknown if too few values are known, or if over a twentieth are NaN, since those could fill a whole tail.
    /// </summary>
    public static Interval Of(double[] values)
    {
        double[] known = Array.FindAll(values, value => !double.IsNaN(value));
        if (known.Length < FewestReplicates || known.Length < 0.95 * values.Length)
            return Unknown;
        Array.Sort(known);
        double Percentile(double share) => Statistics.Quantile(known.Length, share, rank => known[rank]);
        return new Interval(Percentile(0.05), Percentile(0.95));
    }
}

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
    /// <summary>Of the warming in one event; null unless the plan asked for it.</summary>
    public Interval? EventWarming { get; init; }

    /// <summary>Replicates with a result.</summary>
    public int Finished => Replicates - Failed;

    public static BootstrapRanges Of(Replicate[] replicates, int thresholds)
    {
        Interval Range(Converter<Replicate, double> quantity) => Interval.Of(Array.ConvertAll(replicates, quantity));
        Interval RatioRange(int threshold) => Range(replicate => replicate.RiskRatios[threshold]);
        bool ofEvent = Array.Exists(replicates, replicate => !double.IsNaN(replicate.EventWarming));
        return new BootstrapRanges(
            replicates.Length,
            Thin: replicates.Count(replicate => replicate.Thin),
            Failed: replicates.Count(replicate => double.IsNaN(replicate.Warming)),
            Warming: Range(replicate => replicate.Warming),
            TauTarget: Range(replicate => replicate.TauTarget),
            TauSource: Range(replicate => replicate.TauSource),
            RiskRatios: [.. Enumerable.Range(0, thresholds).Select(RatioRange)]
        )
        {
            EventWarming = ofEvent ? Range(replicate => replicate.EventWarming) : null,
        };
    }
}
