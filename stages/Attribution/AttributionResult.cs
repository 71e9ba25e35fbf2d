using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;

namespace Exceed.Attribution;

/// <summary>What the source did to an event, and how far to trust that. A value that does not exist is NaN.</summary>
public sealed class AttributionResult
{
    internal AttributionResult(Findings findings)
    {
        Warnings = Checks.Warnings(findings);
        VerdictReasons = VerdictWording.Reasons(findings);
        Verdict = findings.Verdict.Grade switch
        {
            Grade.Supported => AttributionVerdict.Supported,
            Grade.Inconclusive => AttributionVerdict.Inconclusive,
            _ => AttributionVerdict.Unreliable,
        };
        IsWithheld = findings.IsWithheld;
        IsDetected = findings[Quantity.Detected] == 1;
        LeastProbability = findings.Resolution.LeastProbability;
        Warming = Estimate.Of(findings.Numbers, Quantity.MeanWarming);
        ReplayedWarming = Estimate.Of(findings.Numbers, Quantity.Replayed);
        Headline = Estimate.Of(findings.Numbers, Quantity.Headline);
        MediatedWarming = findings[Quantity.WarmingMediated];
        Spread = findings[Quantity.Spread];
        Seasons = findings.Fit.Seasons;
        HindcastCoverage = findings.Hindcast!.Cover90;
        SourceBeyondKnots = findings.Support[Record.SourceIndex].BeyondKnots;
        Thresholds = Array.ConvertAll(findings.Tabulated.Rows, row => new ThresholdResult(row));
    }

    /// <summary>
    /// The extended model's study is unreliable, as it is with no control. Every effect, probability and ratio is then NaN.
    /// </summary>
    public bool IsWithheld { get; }

    /// <summary>
    /// The least probability that the record and the paths can vouch for. Under the extended model a smaller one is NaN,
    /// and so is a ratio, or an end of its range, that rests on one.
    /// </summary>
    public double LeastProbability { get; }

    /// <summary>Whether to believe it. Under the paper's model it is at best inconclusive.</summary>
    public AttributionVerdict Verdict { get; }

    /// <summary>Zero lies outside the range of the <see cref="Headline"/>.</summary>
    public bool IsDetected { get; }

    /// <summary>Why it has its verdict, in sentences.</summary>
    public IReadOnlyList<string> VerdictReasons { get; }

    /// <summary>Reasons for doubt, as the exceed tool gives them. Their cures name its settings.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// The warming to quote, which the verdict judges: <see cref="ReplayedWarming"/> under the extended model. Under the
    /// paper's it is <see cref="Warming"/>. If a gap stops the replay it is that mean too, with the range of one event.
    /// </summary>
    public Estimate Headline { get; }

    /// <summary>
    /// How far the driver's anomaly raised the mean of the event's statistic, over the weather that could have followed.
    /// Its range is that of the mean.
    /// </summary>
    public Estimate Warming { get; }

    /// <summary>How far it raised the target in the event that happened, with that event's own weather.</summary>
    public Estimate ReplayedWarming { get; }

    /// <summary>The part of <see cref="Warming"/> that passes through controls which respond to the source.</summary>
    public double MediatedWarming { get; }

    /// <summary>The standard deviation of the event's statistic.</summary>
    public double Spread { get; }

    /// <summary>In the order that the thresholds were given.</summary>
    public IReadOnlyList<ThresholdResult> Thresholds { get; }

    /// <summary>How many seasons were fitted. With under 20, the ranges are probably too narrow.</summary>
    public int Seasons { get; }

    /// <summary>
    /// The share of hindcasts whose 90% interval held the target. Doubt the result if it is far from 0.9.
    /// </summary>
    public double HindcastCoverage { get; }

    /// <summary>
    /// The share of the window in which the fit is extrapolated for the source. Doubt the result if it is over 0.05.
    /// </summary>
    public double SourceBeyondKnots { get; }
}

/// <summary>The attribution at one threshold.</summary>
public sealed class ThresholdResult
{
    internal ThresholdResult(Outcome row)
    {
        Threshold = row[Quantity.Threshold];
        Factual = row[Quantity.PFactual];
        Counterfactual = row[Quantity.PCounterfactual];
        RiskRatio = Estimate.Of(row, Quantity.RiskRatio);
        RiskRatioAtLeast = row[Quantity.AtLeast];
        RiskRatioAtMost = row[Quantity.AtMost];
        AdjointRiskRatio = row[Quantity.AdjointRiskRatio];
    }

    /// <summary>In the target's units.</summary>
    public double Threshold { get; }

    /// <summary>The probability of passing it, from the observed start.</summary>
    public double Factual { get; }

    /// <summary>The same in the counterfactual.</summary>
    public double Counterfactual { get; }

    /// <summary>The first over the second. Quote it with its threshold.</summary>
    public Estimate RiskRatio { get; }

    /// <summary>The bound that stands for the ratio where the counterfactual probability is too small to resolve.</summary>
    public double RiskRatioAtLeast { get; }

    /// <summary>The same where the factual one is.</summary>
    public double RiskRatioAtMost { get; }

    /// <summary>The first-order reading of that ratio, which falls short when the warming is large.</summary>
    public double AdjointRiskRatio { get; }
}

/// <summary>A value with its 90% bootstrap range.</summary>
/// <param name="Value">From the whole baseline.</param>
/// <param name="Low">The replicates' 5th percentile.</param>
/// <param name="High">Their 95th.</param>
public readonly record struct Estimate(double Value, double Low, double High)
{
    internal static Estimate Of(Outcome numbers, Quantity quantity) =>
        new(numbers[quantity], numbers.Finite(quantity.Low), numbers.Finite(quantity.High));
}
