using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Questions;

/// <summary>
/// The 5th and 95th percentiles over the replicates: never a mean, because one replicate can be wild.
/// </summary>
internal sealed record Interval(double Low, double High)
{
    /// <summary>With fewer, under two replicates lie in each tail, and the range covers under 86%.</summary>
    public const int FewestReplicates = 40;

    public static readonly Interval Unknown = new(double.NaN, double.NaN);

    public bool IsKnown => !double.IsNaN(Low);

    /// <summary>False if the interval is unknown.</summary>
    public bool Holds(double value) => Low <= value && value <= High;

    /// <summary>False if the interval is unknown.</summary>
    public bool Excludes(double value) => IsKnown && !Holds(value);

    /// <summary>The most of so many values that can lie in one tail without touching its percentile.</summary>
    public static int RoomInTail(int replicates) => (int)(0.05 * (replicates - 1));

    /// <summary>The share of their distribution that the percentiles of so many replicates cover, on average.</summary>
    public static double Coverage(int replicates) => 0.9 * (replicates - 1) / (replicates + 1);

    /// <summary>
    /// Unknown if too few values are known, or if over a twentieth are NaN, since those could fill a whole tail.
    /// </summary>
    /// <param name="draws">How many of the values each replicate gave.</param>
    public static Interval Of(double[] values, int draws = 1)
    {
        double[] known = Array.FindAll(values, value => !double.IsNaN(value));
        if (known.Length < FewestReplicates * draws || known.Length < 0.95 * values.Length)
            return Unknown;
        Array.Sort(known);
        double Percentile(double share) => Statistics.Quantile(known.Length, share, rank => known[rank]);
        return new Interval(Percentile(0.05), Percentile(0.95));
    }
}
