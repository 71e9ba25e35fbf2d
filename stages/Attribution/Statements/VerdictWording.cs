using System.Text.Json;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>A <see cref="Verdict"/> in plain sentences.</summary>
internal static class VerdictWording
{
    public static string Name(Grade grade) => $"{grade}".ToLowerInvariant();

    /// <summary>As the files name it.</summary>
    public static string Key(Concern concern) => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{concern}");

    /// <summary>Each concern, or else the checks that were passed.</summary>
    public static string[] Reasons(Findings findings) =>
        findings.Verdict.Concerns is { Length: > 0 } concerns
            ? Array.ConvertAll(concerns, concern => Explain(concern, findings))
            : [.. Passed(findings)];

    /// <summary>Whether an effect is detected; null where there is no range to tell by.</summary>
    public static string? Detection(HeadlineWarming headline, QuestionDescription question)
    {
        if (!headline.Range.IsKnown)
            return null;
        string range = WithUnits(Range(headline.Range, value => Round(value)), question.TargetUnits);
        string subject = $"its 90% range, {range},";
        return headline.Range.Holds(0)
            ? $"No effect is detected: {subject} includes zero."
            : $"An effect is detected: {subject} leaves out zero.";
    }

    /// <summary>Why a study is unreliable, to follow "because".</summary>
    public static string Grounds(Concern concern, QuestionDescription question) =>
        concern switch
        {
            Concern.NothingHeld =>
                $"no control holds the weather fixed, and its work would be credited to {question.Driver}",
            Concern.ControlsLackSkill =>
                "the controls predict nothing in other seasons, and so do not hold the weather fixed",
            Concern.ImplausibleEvent => "the model cannot produce what was observed",
            Concern.UnstableRefits => "too many refits on resampled seasons diverged or failed",
            Concern.ShuffleFindsEffect =>
                $"a permutation test, which takes {question.Source} from other seasons, finds an effect too",
            _ => $"the effect vanishes with {question.Source} of {OtherSources.DaysBefore} days before",
        };

    private static IEnumerable<string> Passed(Findings findings)
    {
        if (double.IsFinite(findings[Quantity.Surprise]))
            yield return $"The model can produce the event: {Surprise(findings)}.";
        if (double.IsFinite(findings[Quantity.ControlSkill]))
            yield return $"The controls have skill: {ControlSkill(findings)}.";
        if (findings.HeadlineWarming.Range.Excludes(0) && double.IsFinite(findings[Quantity.EarlierShare]))
            yield return $"The effect is no echo of the weather: {Earlier(findings)}.";
        if (double.IsFinite(findings[Quantity.FalseWarming]))
            yield return Shuffles(findings);
        yield return "The ranges cover both the sampling of seasons and the structural uncertainty.";
    }

    private static string Surprise(Findings findings) =>
        $"it predicts {Round(findings[Quantity.Mean], 3)} ± {Rounded(findings[Quantity.Spread], findings.TargetUnits)}, "
        + $"and {Rounded(findings[Quantity.Observed], findings.TargetUnits, 3)} was observed. That is {Round(Math.Abs(findings[Quantity.Surprise]))} spreads away, "
        + $"and the window as a whole is {Round(Math.Abs(findings[Quantity.WindowSurprise]))} away, where chance allows {Round(findings[Quantity.SurpriseLimit])} in such a record";

    private static string ControlSkill(Findings findings) =>
        $"in seasons that the fit did not see, those that are held remove {Percent(findings[Quantity.ControlSkill])} of the squared error, "
        + $"give or take {Percent(findings[Quantity.ControlSkillError])}";

    private static string Earlier(Findings findings) =>
        $"{findings.Question.Source} of {OtherSources.DaysBefore} days before finds {Percent(findings[Quantity.EarlierShare])} of it, "
        + $"where about {Percent(findings[Quantity.SourcePersistence])} is expected";

    private static string Shuffles(Findings findings)
    {
        string found = findings.IsWithheld
            ? "over half as much as the real fit. A longer baseline or more controls may mend that"
            : $"about {Rounded(findings[Quantity.FalseWarming], findings.TargetUnits)} against the real fit's "
                + Rounded(Math.Abs(findings.HeadlineWarming.Warming), findings.TargetUnits);
        return $"A permutation test, which takes {findings.Question.Source} from other seasons and should find nothing, finds {found}.";
    }

    private static string Explain(Concern concern, Findings findings) =>
        concern switch
        {
            Concern.NothingHeld => NothingHeld(findings),
            Concern.UnstableRefits =>
                "Too many refits on resampled seasons diverged or failed, so the fit rests on little and has no range.",
            Concern.ControlsLackSkill =>
                $"The controls have no skill: {ControlSkill(findings)}. Check that they are of the same place and times. {InputChecks.ControlsToAdd(findings.Settings)}",
            Concern.ImplausibleEvent =>
                $"The model cannot produce the event: {Surprise(findings)}. So it lacks a cause of this event, such as a control of the air that was brought in.",
            Concern.ShuffleFindsEffect => Shuffles(findings),
            Concern.EarlierSourceLosesEffect =>
                $"The effect may be an echo of the weather, which moves both variables: {Earlier(findings)}. More controls may mend that.",
            Concern.NoRange => "There are too few replicates for a range, so the effect cannot be told from chance.",

            Concern.NoFormDoubt => NoFormDoubt(findings),
            Concern.FewSeasons => FewSeasons(findings),
            _ => $"The checks found {Listed(Checks.Failed(findings))}, and the ranges do not allow for that.",
        };

    private static string NothingHeld(Findings findings)
    {
        string source = findings.Question.Source;
        if (findings.Support.Length == Record.FirstControlIndex)
            return $"There are no controls, so weather that moves {source} too is credited to it.";
        return findings.Parts.Mediators.Length == 0
            ? $"No control drives {findings.Question.Target}, so weather that moves {source} too is credited to it."
            : EveryControlResponds(findings.Question);
    }

    public static string EveryControlResponds(QuestionDescription question) =>
        $"Every control may respond to {question.Source}, so none holds the weather fixed. "
        + "Leave one out of fit.mediators, at best the circulation's.";

    private static string FewSeasons(Findings findings)
    {
        string consequence = ReplicateChecks.HasRanges(findings)
            ? "the ranges are probably too narrow"
            : "the fit and the climatology are rough";
        return $"The baseline has only {findings.Fit.Seasons} seasons, "
            + $"and with under {BaselineFit.EnoughSeasons} {consequence}.";
    }

    private static string NoFormDoubt(Findings findings)
    {
        if (findings.Parts.IsPaper)
            return PapersModel(findings);
        string why = findings.Settings is { FormDoubt: true }
            ? "No alternative specification could be fitted to this record."
            : "Set bootstrap.form_doubt: true.";
        return $"The ranges leave out the structural uncertainty, and so are too narrow. {why}";
    }

    private static string PapersModel(Findings findings)
    {
        // Its coverage was measured on ranges of sampling alone.
        string evidence =
            ReplicateChecks.HasRanges(findings) && findings.Rivals is []
                ? "The ranges of the paper's model are too narrow: in simulations with a climate model its 90% range "
                    + "held the truth about one time in seven, and it often finds an effect in made-up records that have none."
                : "The paper's model found too little in simulations whose truth is known.";
        string remedy = findings.Settings is { IsExtended: true }
            ? "The extended model did better there, but the settings under fit turn off all its parts."
            : "Set fit.model: extended, which did better there.";
        return $"{evidence} {remedy}";
    }
}
