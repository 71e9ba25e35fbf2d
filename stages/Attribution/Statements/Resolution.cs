using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Statements;

/// <summary>
/// The least probability that a study can vouch for. A record of N days has shown nothing rarer than 1 in N, so below
/// that a probability comes from the assumed shape of the noise alone. Such a probability is not given, and neither is
/// a ratio that rests on one.
/// </summary>
internal sealed record Resolution(double LeastProbability)
{
    // A count of 10 has a standard error of about a third of itself.
    private const int FewestCountedPaths = 10;

    public static Resolution Of(FitDiagnostics fit, EventFacts facts, EventDefinition definition, double paths)
    {
        double daysPerStep = (facts.End - facts.Start).TotalDays / facts.Steps;
        double ofRecord = 1 / (fit.Increments * daysPerStep);
        double ofPaths = (definition.IsCounted ? FewestCountedPaths : 1.0) / paths;
        return new Resolution(Math.Max(ofRecord, ofPaths));
    }

    /// <summary>A probability, or NaN for one that is too small.</summary>
    public double Probability(double probability) => probability < LeastProbability ? double.NaN : probability;

    /// <summary>Any reading of the ratio at a row's threshold, or NaN for one that makes either world too rare.</summary>
    public double Ratio(double ratio, Outcome row) =>
        ratio >= 1 / LargestRatio(row) && ratio <= LargestRatio(row) ? ratio : double.NaN;

    /// <summary>One threshold's numbers. With one world too rare, a bound stands for the ratio. With both, nothing does.</summary>
    public Outcome Row(Outcome row)
    {
        var readings = new Outcome(row.Quantities.Where(quantity => quantity.Unit == Unit.Ratio), quantity =>
            [Ratio(row[quantity], row)]
        );
        Outcome shown = row.Without(UnresolvedOfAdjoint(row)).With(readings).With(Quantity.RiskRatio, Range(row));
        bool isFactualRare = row[Quantity.PFactual] < LeastProbability;
        bool isCounterfactualRare = row[Quantity.PCounterfactual] < LeastProbability;
        if (!isFactualRare && !isCounterfactualRare)
            return shown;

        // A bound claims no more than the nearer end of the ratio's range.
        double atLeast = double.MinNumber(LargestRatio(row), row[Quantity.RiskRatio.Low]);
        double atMost = double.MaxNumber(1 / LargestRatio(row), row[Quantity.RiskRatio.High]);
        shown = new Outcome(shown.Without(Quantity.RiskRatio, Quantity.RiskRatioOfMean, Quantity.RiskRatioError))
        {
            [Quantity.AtLeast] = Ratio(atLeast, row),
            [Quantity.AtMost] = Ratio(atMost, row),
        };
        if (isFactualRare)
            shown = shown.Without(Quantity.PFactual, Quantity.PFactualError, Quantity.AtLeast);
        if (isCounterfactualRare)
            shown = shown.Without(Quantity.PCounterfactual, Quantity.PCounterfactualError, Quantity.AtMost);
        return shown;
    }

    // An end that cannot be resolved is left open, as an infinity. With both open there is no range.
    private Interval Range(Outcome row)
    {
        // Each replicate has probabilities of its own, of which the likelier may be as much as 1.
        bool isResolved =
            row[Quantity.PFactual] >= LeastProbability && row[Quantity.PCounterfactual] >= LeastProbability;
        double largest = isResolved ? 1 / LeastProbability : LargestRatio(row);
        Interval range = row.RangeOf(Quantity.RiskRatio);
        double low = range.Low < 1 / largest ? double.NegativeInfinity : Math.Min(range.Low, largest);
        double high = range.High > largest ? double.PositiveInfinity : Math.Max(range.High, 1 / largest);
        return double.IsFinite(low) || double.IsFinite(high) ? new Interval(low, high) : Interval.Unknown;
    }

    private Quantity[] UnresolvedOfAdjoint(Outcome row)
    {
        // These are measured against the direct ratio.
        Quantity[] shortfalls = [Quantity.Shortfall, Quantity.MeanShiftShortfall];
        if (row[Quantity.PFactual] >= LeastProbability && !double.IsNaN(Ratio(row[Quantity.AdjointRiskRatio], row)))
            return row[Quantity.PCounterfactual] >= LeastProbability ? [] : shortfalls;
        return
        [
            Quantity.AdjointRiskRatio,
            Quantity.AdjointResponse,
            Quantity.AdjointError,
            Quantity.AdjointDiffusion,
            .. shortfalls,
        ];
    }

    // The likelier world's probability over the least. NaN if both are too rare.
    private double LargestRatio(Outcome row) =>
        Probability(double.MaxNumber(row[Quantity.PFactual], row[Quantity.PCounterfactual])) / LeastProbability;
}
