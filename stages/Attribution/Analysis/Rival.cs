using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using MathNet.Numerics.Statistics;

namespace Exceed.Attribution.Analysis;

/// <summary>A choice in the model's form that could defensibly have gone another way.</summary>
internal enum FormChoice
{
    Instrument,
    Smoothing,
    AdaptiveKnots,
    Tail,

    /// <summary>To let the mediators respond, and by just what the site's own record shows.</summary>
    Mediators,

    /// <summary>To give the counterfactual no noise but what it shares with the factual world.</summary>
    SharedNoise,
}

/// <summary>How far the answer moves when one choice is made the other way.</summary>
/// <param name="Moves">The rival's values less the model's own; for the risk ratio, over them.</param>
internal sealed record Rival(FormChoice Choice, Outcome Moves)
{
    /// <summary>Whether each replicate takes it. Empty for a choice that predictions cannot test.</summary>
    public bool[] IsTaken { get; init; } = [];

    /// <summary>The share of the replicates that take it; NaN where predictions cannot test it.</summary>
    public double Weight { get; init; } = double.NaN;

    /// <summary>
    /// It gets the replicates whose seasons it predicts better, but at most half of them, so that the fitted form is
    /// always in the range.
    /// </summary>
    /// <param name="losses">By how much its error exceeds the model's own, in each season when that is held out.</param>
    public Rival WeighedBy(double[] losses, double[][] seasonWeights)
    {
        double[] totals = Array.ConvertAll(seasonWeights, weights => VectorMath.Dot(weights, losses));
        double limit = Math.Min(0, totals.Median());
        bool[] isTaken = Array.ConvertAll(totals, total => total < limit);
        return this with { IsTaken = isTaken, Weight = isTaken.Average(taken => taken ? 1.0 : 0) };
    }

    public static Rival Of(FormChoice choice, Outcome rival, Outcome own)
    {
        double[] MovesOf(Quantity quantity) =>
            [
                .. rival
                    .Along(quantity)
                    .Zip(own.Along(quantity), (its, ours) => quantity.Scale == Scale.Scores ? its / ours : its - ours),
            ];

        var moves = new Outcome(
            own.Quantities.Where(quantity => quantity.Scale is Scale.Linear or Scale.Scores),
            MovesOf
        );
        return new Rival(choice, moves.With(Quantity.Threshold, own.Along(Quantity.Threshold)));
    }
}
