using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution;

/// <summary>What the source did to an event, and how far to trust that. A value that does not exist is NaN.</summary>
public sealed class AttributionResult
{
    internal AttributionResult(Study study)
    {
        Counterfactual direct = study.Counterfactual;
        BootstrapRanges ranges = study.Ranges()!;
        Warming = new Estimate(direct.Terminal.Warming, ranges.Warming.Low, ranges.Warming.High);
        ReplayedWarming = new Estimate(direct.Terminal.WarmingReplayed, ranges.Replayed.Low, ranges.Replayed.High);
        MediatedWarming = direct.Terminal.WarmingMediated;
        Spread = direct.Terminal.Spread;
        Seasons = study.Diagnostics.Seasons;
        HindcastCoverage = study.Hindcast!.FullScores.Cover90;
        SourceBeyondKnots = direct.Support[Record.SourceIndex].BeyondKnots;
        Thresholds =
        [
            .. direct.Exceedances.Select(
                (row, i) => new ThresholdResult(row, ranges.RiskRatios[i], study.Responses![i])
            ),
        ];
    }

    /// <summary>How far the source's anomaly raised the target's mean at the end.</summary>
    public Estimate Warming { get; }

    /// <summary>How far it raised the target in the event that happened, with that event's own weather.</summary>
    public Estimate ReplayedWarming { get; }

    /// <summary>The part of <see cref="Warming"/> that passes through controls which respond to the source.</summary>
    public double MediatedWarming { get; }

    /// <summary>The target's standard deviation at the end.</summary>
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
    internal ThresholdResult(Exceedance direct, Interval range, AdjointResponse adjoint)
    {
        Threshold = direct.Threshold;
        Factual = direct.PFactual;
        Counterfactual = direct.PCounterfactual;
        RiskRatio = new Estimate(direct.RiskRatio, range.Low, range.High);
        AdjointRiskRatio = adjoint.RiskRatio;
    }

    /// <summary>In the target's units.</summary>
    public double Threshold { get; }

    /// <summary>The probability of exceeding it at the end, from the observed start.</summary>
    public double Factual { get; }

    /// <summary>The same with the source's forcing at its climatology.</summary>
    public double Counterfactual { get; }

    /// <summary>The first over the second. Quote it with its threshold.</summary>
    public Estimate RiskRatio { get; }

    /// <summary>The first-order reading of that ratio, which falls short when the warming is large.</summary>
    public double AdjointRiskRatio { get; }
}

/// <summary>A value with its 90% bootstrap range.</summary>
/// <param name="Value">From the whole baseline.</param>
/// <param name="Low">The replicates' 5th percentile.</param>
/// <param name="High">Their 95th.</param>
public readonly record struct Estimate(double Value, double Low, double High);
