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

    /// <summary>Each concern, or else the checks that were passed.</summary>
    public static string[] Reasons(Findings findings) =>
        findings.Verdict.Concerns is { Length: > 0 } concerns
            ? Array.ConvertAll(concerns, concern => Explain(concern, findings))
            : [.. Passed(findings)];

    /// <summary>What the permutation test found; null if none was made.</summary>
    public static string? Shuffles(Findings findings)
    {
        if (double.IsNaN(findings[Quantity.FalseWarming]))
            return null;
        return $"A permutation test, which takes {findings.Question.Source} from other seasons and should find nothing, finds about "
            + $"{Rounded(findings[Quantity.FalseWarming], findings.TargetUnits)} against the real fit's "
            + $"{Rounded(Math.Abs(findings.HeadlineWarming.Warming), findings.TargetUnits)}.";
    }

    private static IEnumerable<string> Passed(Findings findings)
    {
        yield return $"{RangeOfShift(findings)} is clear of zero by at least half the estimate.";
        yield return "That range covers both the sampling of seasons and the structural uncertainty.";
        if (Shuffles(findings) is string shuffles)
            yield return shuffles;
    }

    private static string Explain(Concern concern, Findings findings)
    {
        QuestionDescription question = findings.Question;
        return concern switch
        {
            Concern.NothingHeld => NothingHeld(findings),
            Concern.UnstableRefits =>
                "Too many refits on resampled seasons diverged or failed, so the fit rests on little and has no range.",
            Concern.ShuffleFindsEffect => Shuffles(findings)
                ?? $"A permutation test, which takes {question.Source} from other seasons and should find nothing, "
                    + "finds over half as much as the real fit. A longer baseline or more controls may mend that.",
            Concern.NoRange => "There are too few replicates for a range, so the effect cannot be told from chance.",
            Concern.SpansZero =>
                $"{RangeOfShift(findings)} includes zero, so {question.Driver} may {(findings.IsOutlook ? "do" : "have done")} nothing.",
            Concern.Imprecise => $"{RangeOfShift(findings)} leaves out zero, but it reaches under half the estimate, "
                + "so the effect's size is unclear.",
            Concern.RatioSpansOne when !findings.RiskRatioRange(findings.Headline).Holds(1) =>
                $"The risk ratio at {findings.Threshold(findings.Headline)} is not known well enough to be told from 1.",
            Concern.RatioSpansOne =>
                $"The 90% range of the risk ratio at {findings.Threshold(findings.Headline)} includes 1, "
                    + $"so the event's probability may not {(findings.IsOutlook ? "change" : "have changed")}.",
            Concern.NoFormDoubt => NoFormDoubt(findings),
            Concern.FewSeasons => FewSeasons(findings),
            _ => $"The checks found {Listed(Checks.Failed(findings))}, and the ranges do not allow for that.",
        };
    }

    private static string RangeOfShift(Findings findings)
    {
        string range = WithUnits(Range(findings.HeadlineWarming.Range, value => Round(value)), findings.TargetUnits);
        return $"The 90% range of the {findings.Question.ShiftName}, {range},";
    }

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
