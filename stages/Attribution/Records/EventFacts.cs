namespace Exceed.Attribution.Records;

/// <summary>What was observed of the event.</summary>
/// <param name="Observed">The event's statistic: for the paper's, Y(t₁).</param>
/// <param name="Reached">See <see cref="EventDefinition.Reached"/>; for an outlook, <see cref="Analogues.Rare"/>.</param>
/// <param name="SourceAnomaly">X(t₀) − X̄.</param>
/// <param name="MissingTargets">Times with no Y from t₀ to the limit: a higher peak may hide there.</param>
internal sealed record EventFacts(
    CalendarTime Start,
    CalendarTime End,
    int Steps,
    double Observed,
    double Reached,
    double SourceAnomaly,
    double SourceAnomalySd,
    int MissingTargets
)
{
    /// <summary>The statistic, less that of the target's climatology.</summary>
    public double Anomaly { get; init; } = double.NaN;

    public Horizon Horizon => new(Steps, Start.TimeOfDay);
}

/// <summary>All that the fit and the hindcasts know of the event.</summary>
internal sealed record Horizon(int Steps, TimeSpan TimeOfDay);
