using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Analysis;

/// <summary>A choice in the model's form that could defensibly have gone another way.</summary>
internal enum FormChoice
{
    Instrument,
    Smoothing,
    AdaptiveKnots,
    Tail,
    Trend,
    Variance,
    Mediators,

    /// <summary>To hold the other controls while a mediator's response is fitted, though they may respond too.</summary>
    HeldControls,

    /// <summary>To replay the counterfactual on the very noise that the event had.</summary>
    SharedNoise,
}

/// <summary>How far the answer moves when one choice is made the other way.</summary>
/// <param name="Moves">The rival's values less the model's own; for the risk ratio, over them.</param>
internal sealed record Rival(FormChoice Choice, Outcome Moves)
{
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
