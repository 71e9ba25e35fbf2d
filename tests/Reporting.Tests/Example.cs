using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting.Tests;

internal static class Example
{
    private static readonly DateTime Start = new(2003, 8, 1, 0, 0, 0, DateTimeKind.Utc);

    public static Outcome Estimates { get; } =
        new Outcome
        {
            [Quantity.Observed] = 36.4,
            [Quantity.SourceAnomaly] = -0.05,
            [Quantity.SourceAnomalySd] = -1.5,
            [Quantity.Paths] = 200_000,
            [Quantity.Mean] = 35,
            [Quantity.Spread] = 2,
            [Quantity.Warming] = 1.7,
            [Quantity.MeanWarming] = 1.7,
            [Quantity.CounterfactualMean] = 33.3,
            [Quantity.CounterfactualSpread] = 1.99,
            [Quantity.WarmingOtherTail] = 1.6,
            [Quantity.WarmingObservedSource] = 1.7,
            [Quantity.WarmingMediated] = 0,
        }
            .With(Quantity.Replay, 0, 1, 1.7)
            .With(Quantity.Threshold, 38, 36)
            .With(Quantity.PFactual, 0.067, 0.31)
            .With(Quantity.PCounterfactual, 0.0094, 0.088)
            .With(Quantity.RiskRatio, 7.1, 3.52)
            .With(Quantity.RiskRatioOtherTail, 6.5, 3.3)
            .With(Quantity.RiskRatioObservedSource, 7, 3.5)
            .With(Quantity.PFactualCounted, 0.0672, 0.3105)
            .With(Quantity.PCounterfactualCounted, 0.0093, 0.0883)
            .With(Quantity.AdjointResponse, -1.65, -0.97)
            .With(Quantity.AdjointError, 0.001, 0.001)
            .With(Quantity.AdjointRiskRatio, 5.2, 2.6)
            .With(Quantity.Shortfall, 0.16, 0.23)
            .With(Quantity.MeanShiftShortfall, 0.16, 0.23);

    private static Outcome Ranges { get; } =
        new Outcome
        {
            [Quantity.Replicates] = 200,
            [Quantity.Thin] = 0,
            [Quantity.Failed] = 0,
            [Quantity.RanAway] = 0,
            [Quantity.RangeIsOfEvent] = 0,
        }
            .WithMeanRange(new(1.2, 2.2))
            .With(Quantity.RiskRatio, new Interval(3.5, 14), new(2.2, 5.1))
            .With(Quantity.Replay, new Interval(0, 0), new(0.5, 1.25), new(1.2, 2.2))
            .With(Quantity.Response, new Interval(2, 5), new(1, 2), new(0, 0), new(-1, 0.25));

    public static Rival OtherTail { get; } =
        new(
            FormChoice.Tail,
            new Outcome { [Quantity.Warming] = 0.1, [Quantity.Replayed] = 0.2 }.With(Quantity.RiskRatio, 1.1, 1.1)
        );

    /// <summary>Made-up findings with nothing to warn of.</summary>
    public static Findings Sound { get; } =
        new()
        {
            GivenTitle = "Nowhere",
            Synthetic = false,
            Data =
            [
                new("target", "t2m", "°C", 48.8, 2),
                new("source", "swvl1", "m³/m³", 48.8, 2),
                new("Z", "z@500", "m", double.NaN, double.NaN),
            ],
            DataNotes = [],
            Event = new EventFacts(Start, Start.AddDays(2), 2, 36.4, 36.4, -0.05, -1.5, 0),
            Surroundings = new Surroundings(
                [Start, Start.AddDays(1), Start.AddDays(2), Start.AddDays(3)],
                [30, 33, 36.4, double.NaN],
                [0.2, 0.19, 0.18, 0.18],
                [0.25, 0.25, 0.25, 0.25]
            )
            {
                TargetNormal = [25, 25.5, 25, 24.5],
            },

            Response =
            [
                new(0.15, -0.1, 0.25, IsEvent: false) { Effect = 3 },
                new(0.195, -0.055, double.NaN, IsEvent: true) { Effect = 1.6 },
                new(0.25, 0, double.NaN, IsEvent: false) { Effect = 0 },
                new(0.3, 0.05, 0.75, IsEvent: false) { Effect = -0.5 },
            ],

            Knots = 14,
            Tail = TailRule.Linear,
            DriverKnots = new TentBasis(0.15, 0.35, 14, TailRule.Linear),
            Fit = new FitDiagnostics(43, 94_901, 0.8, 150, 2, 0.003, 0.7, 0.05, 0.01, 0.45),
            DailyAutocorrelation = [0.2, 0.1],
            Numbers = Estimates.With(Ranges),
            Support = [new("target", 0.2, 0), new("source", 0.01, 0), new("Z", 0, 0)],
            Effects = [new("source", 1.7), new("Z", 5)],
            HasAdjoint = true,
            Hindcast = new HindcastScores(258, 0, 0, 0.52, 0.89, 0.1, 1.05, 2, 0.88, 1.2),
            PlainHindcast = new HindcastScores(258, 0, 0, 0.3, 0.7, 0.1, 1.5, 1.4, 0.88, 1.3),
        };

    public static Outcome WithMeanRange(this Outcome numbers, Interval range) =>
        numbers.With(Quantity.Warming, range).With(Quantity.MeanWarming, range);

    public static Findings WithoutRanges(this Findings findings) =>
        findings with
        {
            Numbers = findings.Numbers.Only(quantity =>
                quantity.Part != Part.Bootstrap && Quantity.All.Contains(quantity)
            ),
            Rivals = [],
        };

    /// <summary>One threshold, at which every reading of the ratio agrees.</summary>
    public static Outcome Row(double threshold, double factual, double counterfactual) =>
        new()
        {
            [Quantity.Threshold] = threshold,
            [Quantity.PFactual] = factual,
            [Quantity.PCounterfactual] = counterfactual,
            [Quantity.PFactualCounted] = factual,
            [Quantity.PCounterfactualCounted] = counterfactual,
            [Quantity.RiskRatio] = factual / counterfactual,
            [Quantity.RiskRatioOtherTail] = factual / counterfactual,
            [Quantity.RiskRatioObservedSource] = factual / counterfactual,
            [Quantity.AdjointRiskRatio] = factual / counterfactual,
        };
}
