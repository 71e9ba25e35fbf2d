namespace Exceed.Attribution.Extremes;

/// <summary>Several lines of evidence on one quantity, combined as in Otto et al. (2024).</summary>
/// <param name="Observations">Null if there are none; and so for the models.</param>
/// <param name="Combined">The two together, or the one that there is.</param>
internal sealed record Synthesis(Estimate95? Observations, Estimate95? Models, Estimate95 Combined)
{
    // In logarithms, an open end is put so many times as far out as the other end.
    private const double OpenReach = 3;

    /// <summary>The first line that cannot be weighed, and why, to follow "because"; null if all can.</summary>
    public static (int Line, string Reason)? Obstacle(EvidenceLine[] lines, bool areRatios)
    {
        foreach ((int i, EvidenceLine line) in lines.Index())
        {
            if (ProblemWith(line, lines, areRatios) is string reason)
                return (i, reason);
        }
        return null;
    }

    /// <param name="lines">At least one.</param>
    /// <param name="areRatios">They are then weighed as logarithms, and may be 0 or infinite.</param>
    /// <exception cref="AttributionException">There is an <see cref="Obstacle"/>.</exception>
    public static Synthesis Of(EvidenceLine[] lines, bool areRatios)
    {
        if (Obstacle(lines, areRatios) is (int at, string reason))
            throw new AttributionException($"{lines[at].Name} cannot be weighed, because {reason}.");

        Estimate95? Pooled(EvidenceKind kind, Func<Estimate95[], Estimate95> pool)
        {
            EvidenceLine[] group = Array.FindAll(lines, line => line.Kind == kind);
            return group.Length == 0 ? null : pool(Array.ConvertAll(group, line => AsWeighed(line, lines, areRatios)));
        }

        Estimate95? observations = Pooled(EvidenceKind.Observations, Pooling.OfDatasets);
        Estimate95? models = Pooled(EvidenceKind.Model, Pooling.OfModels);
        Estimate95 combined = Pooling.Weighted([.. new[] { observations, models }.OfType<Estimate95>()], excess: 0);

        double Back(double value) => areRatios ? Math.Exp(value) : value;
        return new Synthesis(observations?.Select(Back), models?.Select(Back), combined.Select(Back));
    }

    private static string? ProblemWith(EvidenceLine line, EvidenceLine[] all, bool areRatios)
    {
        (double value, double low, double high) = line.Estimate;
        if (!(low <= value && value <= high))
            return "its estimate lies outside its range";
        if (low == high)
            return double.IsFinite(low) ? "its range has no width" : "the whole of its range is infinite";

        Estimate95 weighed = AsWeighed(line, all, areRatios);
        if (!double.IsFinite(weighed.Value) || !weighed.Range.Holds(weighed.Value))
            return "its estimate is unbounded, and no other line of its kind has a finite end within its range to stand in for it";
        if (!double.IsFinite(weighed.High - weighed.Low))
            return "its range is unbounded";
        return weighed.Low == weighed.High ? "its range is open on one side, and has no width on the other" : null;
    }

    // An infinite ratio becomes its group's largest finite upper end, and an infinite upper end becomes
    // estimate × (estimate / low)³. A ratio of 0, as a cold event may have, is the mirror image.
    private static Estimate95 AsWeighed(EvidenceLine line, EvidenceLine[] all, bool areRatios)
    {
        if (!areRatios)
            return line.Estimate;

        Estimate95[] group =
        [
            .. from other in all where other.Kind == line.Kind select other.Estimate.Select(Math.Log),
        ];
        IEnumerable<double> Finite(Func<Estimate95, double> end) =>
            group.Select(end).Where(double.IsFinite).DefaultIfEmpty(double.NaN);

        (double given, double low, double high) = line.Estimate.Select(Math.Log);
        double value = given switch
        {
            double.PositiveInfinity => Finite(other => other.High).Max(),
            double.NegativeInfinity => Finite(other => other.Low).Min(),
            _ => given,
        };
        return new Estimate95(
            value,
            Low: double.IsFinite(low) ? low : value - OpenReach * (high - value),
            High: double.IsFinite(high) ? high : value + OpenReach * (value - low)
        );
    }
}
