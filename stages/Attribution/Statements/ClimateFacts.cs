using Exceed.Attribution.Extremes;

namespace Exceed.Attribution.Statements;

/// <summary>What a site's findings know of the climate, beside the numbers of its budget.</summary>
/// <param name="Now">The global temperature in the event's season; NaN where the record has none that tells.</param>
/// <param name="IsObserved">The series is the shipped one.</param>
/// <param name="IsProjected">The event lies past the series' end.</param>
/// <param name="Extremes">Null if the rarity was not asked for.</param>
/// <param name="Rarity">Null too if those cannot tell.</param>
internal sealed record ClimateFacts(
    double Now,
    double Reference,
    bool IsObserved,
    bool IsProjected,
    AnnualExtreme[]? Extremes,
    Rarity? Rarity
)
{
    public static readonly ClimateFacts None = new(double.NaN, 0, false, false, null, null);
}
