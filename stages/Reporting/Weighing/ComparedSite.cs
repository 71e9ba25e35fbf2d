using Exceed.Attribution.Extremes;
using Exceed.Attribution.Questions;
using Exceed.Reporting.Comparing;

namespace Exceed.Reporting.Weighing;

/// <summary>One site of a <see cref="Comparison"/>.</summary>
/// <param name="Own">The rarity of its own event; null if its record cannot tell.</param>
internal sealed record ComparedSite(string Name, EvidenceKind Kind, SiteSummary Summary, Rarity? Own)
{
    /// <summary>It follows the shipped global temperature, and not a series of its own.</summary>
    public bool FollowsObservedClimate { get; init; }

    /// <summary>What stands for the observed event in its record.</summary>
    public double Level { get; init; } = Own?.Question.Level ?? double.NaN;

    /// <summary>Its answers about that level.</summary>
    public Outcome Range95 { get; init; } = Own?.Range95 ?? Outcome.None;

    /// <summary>Only a model has them.</summary>
    public ModelGrades? Grades { get; init; }

    public bool IsUsed => Own is not null && Grades is not { IsBad: true };

    /// <summary>The soil's headline warming in its own event, with a 90% range.</summary>
    public Outcome Soil =>
        Summary.IsWithheld
            ? Outcome.None
            : Outcome
                .None.With(Quantity.Headline, Summary.Headline.Warming)
                .With(Quantity.Headline, Summary.Headline.Range);

    public EvidenceLine LineOn(Quantity quantity) => new(Name, Kind, Estimate95.Of(Range95, quantity));
}
