using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Analysis;

/// <summary>Maps store these numbers.</summary>
internal enum Grade
{
    Supported = 0,
    Inconclusive = 1,
    Unreliable = 2,
}

/// <summary>A reason not to believe a result. The first three make it unreliable, and the rest inconclusive.</summary>
internal enum Concern
{
    /// <summary>No control is held, so weather that moves both variables is credited to the source.</summary>
    NothingHeld,

    /// <summary>Too many replicates ran away or failed to give a range.</summary>
    UnstableRefits,

    /// <summary>The range claims an effect, but a <see cref="SeasonShuffle"/> finds one of the same order.</summary>
    ShuffleFindsEffect,

    NoRange,

    /// <summary>The range holds no effect at all.</summary>
    SpansZero,

    /// <summary>The range leaves out zero, but says little of the effect's size.</summary>
    Imprecise,

    /// <summary>The range of the quoted risk ratio holds 1.</summary>
    RatioSpansOne,

    /// <summary>The ranges are the paper's, or of sampling alone, and such ranges are too narrow.</summary>
    NoFormDoubt,

    FewSeasons,

    /// <summary>A check of the model failed whose fault the ranges do not cover, such as its hindcasts.</summary>
    FailedCheck,
}

/// <summary>Whether to believe a result. docs/validation.md has the errors that go with each grade.</summary>
internal sealed record Verdict(Concern[] Concerns)
{
    /// <summary>An effect must be this many times the false warming, as a signal must be twice its noise.</summary>
    public const double TimesFalseWarming = 2;

    /// <summary>The range's nearer end must be this share of the estimate, so that its size is known within a factor of 2.</summary>
    public const double LeastShare = 0.5;

    public Grade Grade =>
        Concerns switch
        {
            [] => Grade.Supported,
            [<= Concern.ShuffleFindsEffect, ..] => Grade.Unreliable,
            _ => Grade.Inconclusive,
        };

    /// <summary>With only the concerns that make it unreliable. The others are about numbers that are then withheld.</summary>
    public Verdict WithGravestOnly() => new(Array.FindAll(Concerns, concern => concern <= Concern.ShuffleFindsEffect));

    /// <param name="quotedRatio">The range of the risk ratio that is quoted.</param>
    public static Verdict Of(
        ModelParts parts,
        Outcome numbers,
        int seasons,
        bool hasRivals,
        Interval quotedRatio,
        bool holdsControl,
        bool failsCheck
    )
    {
        (double warming, Interval range, _) = HeadlineWarming.Of(parts.IsPaper, numbers);
        bool claimsEffect = range.IsKnown && !range.Holds(0);
        bool isUnstable =
            numbers[Quantity.Replicates] >= Interval.FewestReplicates && !numbers.RangeOf(Quantity.MeanWarming).IsKnown;
        double nearerEnd = Math.Min(Math.Abs(range.Low), Math.Abs(range.High));
        (Concern Concern, bool Applies)[] checks =
        [
            (Concern.NothingHeld, !holdsControl),
            (Concern.UnstableRefits, isUnstable),
            (
                Concern.ShuffleFindsEffect,
                claimsEffect && Math.Abs(warming) < TimesFalseWarming * numbers[Quantity.FalseWarming]
            ),
            (Concern.NoRange, !range.IsKnown && !isUnstable),
            (Concern.SpansZero, range.Holds(0)),
            (Concern.Imprecise, claimsEffect && nearerEnd < LeastShare * Math.Abs(warming)),
            (Concern.RatioSpansOne, quotedRatio.Holds(1)),
            (Concern.NoFormDoubt, parts.IsPaper || (!hasRivals && range.IsKnown)),
            (Concern.FewSeasons, seasons < BaselineFit.EnoughSeasons),
            (Concern.FailedCheck, failsCheck),
        ];
        return new Verdict([.. checks.Where(check => check.Applies).Select(check => check.Concern)]);
    }
}
