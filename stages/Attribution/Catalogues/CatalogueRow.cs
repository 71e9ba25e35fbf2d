using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;

namespace Exceed.Attribution.Catalogues;

/// <summary>One episode, as a run of it would attribute it.</summary>
/// <param name="Season">The year in which its season starts.</param>
/// <param name="Numbers">At the furthest threshold that it reached.</param>
internal sealed record CatalogueRow(int Season, CalendarTime Start, CalendarTime End, Outcome Numbers)
{
    /// <summary>The mean warming in each replicate. The rows' replicates weigh the seasons alike.</summary>
    public double[] Replicates { get; init; } = [];

    public bool IsWithheld => Numbers[Quantity.Withheld] == 1;

    public Grade Grade => (Grade)Numbers[Quantity.Verdict];

    public double Warming => Numbers[Quantity.Warming];

    /// <summary>See <see cref="FixedNormal.Gain"/>. The trend is of the warming with it.</summary>
    public double Gain => Numbers[Quantity.AgainstFixedNormal] - Warming;

    public double Observed => Numbers[Quantity.Observed];

    /// <summary>The model is extrapolated beyond its knots.</summary>
    public bool IsExtrapolated => Numbers[Quantity.Extrapolated] == 1;

    public static CatalogueRow Of(int season, Findings findings, double gain = 0) =>
        new(
            season,
            findings.Event.Start,
            findings.Event.End,
            findings
                .Judged(findings.Tabulated.Rows[findings.Headline])
                .With(Quantity.AgainstFixedNormal, findings[Quantity.Warming] + gain)
        );
}
