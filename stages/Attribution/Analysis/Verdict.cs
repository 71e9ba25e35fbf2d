using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Analysis;

/// <summary>Maps store these numbers.</summary>
internal enum Grade
{
    Supported = 0,
    Inconclusive = 1,
    Unreliable = 2,
}

/// <summary>A reason not to believe a result. Those before <see cref="NoRange"/> make it unreliable, and the rest inconclusive.</summary>
internal enum Concern
{
    /// <summary>No control is held, so weather that moves both variables is credited to the source.</summary>
    NothingHeld,

    /// <summary>The controls that are held predict nothing in other seasons, so they hold nothing either.</summary>
    ControlsLackSkill,

    /// <summary>The model could not have produced what was observed.</summary>
    ImplausibleEvent,

    /// <summary>Too many replicates ran away or failed to give a range.</summary>
    UnstableRefits,

    /// <summary>An effect is detected, but the source of other seasons finds it too.</summary>
    ShuffleFindsEffect,

    /// <summary>An effect is detected, but the source of some days before does not find it.</summary>
    EarlierSourceLosesEffect,
    NoRange,

    /// <summary>The ranges are the paper's, or of sampling alone, and such ranges are too narrow.</summary>
    NoFormDoubt,

    FewSeasons,

    /// <summary>A check of the model failed whose fault the ranges do not cover, such as its hindcasts.</summary>
    FailedCheck,
}

/// <summary>
/// Whether the model can be believed here, which is apart from whether it has detected an effect. docs/validation.md has the
/// errors that go with each grade.
/// </summary>
internal sealed record Verdict(Concern[] Concerns)
{
    /// <summary>A refutation succeeds if it is nearer to what a false effect would give than to what a true one would.</summary>
    private const double Halfway = 0.5;

    // The chance that a sound model is refuted by the most surprising window of its own record, by either of two measures.
    private const double FalseAlarms = 0.05;

    public Grade Grade =>
        Concerns switch
        {
            [] => Grade.Supported,
            [< Concern.NoRange, ..] => Grade.Unreliable,
            _ => Grade.Inconclusive,
        };

    /// <summary>An unreliable study gives no effect, but for the paper's model, which keeps the paper's numbers.</summary>
    public bool Withholds(ModelParts parts) => Grade == Grade.Unreliable && !parts.IsPaper;

    /// <summary>With only the concerns that make it unreliable. The others are about numbers that are then withheld.</summary>
    public Verdict WithGravestOnly() => new(Array.FindAll(Concerns, concern => concern < Concern.NoRange));

    /// <summary>In spreads. An event is picked for being extreme, so it is judged as the most extreme of all windows.</summary>
    public static double SurpriseLimit(double windows) =>
        Gaussian.InverseLogSurvival(Math.Log(FalseAlarms / 2 / (windows + 1)));

    /// <summary>One standard error. A control that removes under a hundredth of the error holds nothing, however clear that is.</summary>
    public static double SkillNeeded(Outcome numbers) => Math.Max(numbers[Quantity.ControlSkillError], 0.01);

    /// <summary>In size: that of the event's statistic, or of its window as a whole.</summary>
    public static double LargerSurprise(Outcome numbers) =>
        double.MaxNumber(Math.Abs(numbers[Quantity.Surprise]), Math.Abs(numbers[Quantity.WindowSurprise]));

    public static Verdict Of(
        ModelParts parts,
        Outcome numbers,
        int seasons,
        bool hasRivals,
        bool holdsControl,
        bool failsCheck
    )
    {
        (double warming, Interval range, _) = HeadlineWarming.Of(parts.IsPaper, numbers);
        bool isUnstable =
            numbers[Quantity.Replicates] >= Interval.FewestReplicates && !numbers.RangeOf(Quantity.MeanWarming).IsKnown;

        // A source that forgets itself within those days should lose the effect too.
        double persistence = numbers[Quantity.SourcePersistence];

        // A short record loses much of a true effect by chance, so the loss must reach beyond the range too.
        double leastKept = Math.Min(Halfway, Math.Min(range.Low / warming, range.High / warming));
        bool isLostEarlier = persistence > Halfway && numbers[Quantity.EarlierShare] < leastKept * persistence;
        (Concern Concern, bool Applies)[] checks =
        [
            (Concern.NothingHeld, !holdsControl),
            (Concern.ControlsLackSkill, numbers[Quantity.ControlSkill] <= SkillNeeded(numbers)),
            (Concern.ImplausibleEvent, LargerSurprise(numbers) > numbers[Quantity.SurpriseLimit]),
            (Concern.UnstableRefits, isUnstable),
            (Concern.ShuffleFindsEffect, range.Excludes(0) && numbers[Quantity.ShuffledShare] > Halfway),
            (Concern.EarlierSourceLosesEffect, range.Excludes(0) && isLostEarlier),
            (Concern.NoRange, !range.IsKnown && !isUnstable),
            (Concern.NoFormDoubt, parts.IsPaper || (!hasRivals && range.IsKnown)),
            (Concern.FewSeasons, seasons < BaselineFit.EnoughSeasons),
            (Concern.FailedCheck, failsCheck),
        ];
        return new Verdict([.. checks.Where(check => check.Applies).Select(check => check.Concern)]);
    }
}
