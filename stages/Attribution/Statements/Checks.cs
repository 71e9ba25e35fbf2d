using Exceed.Attribution.Analysis;

namespace Exceed.Attribution.Statements;

/// <summary>
/// The reasons to doubt a result. Each check returns null if it passes, and otherwise sentences that give what was seen
/// and what to do.
/// </summary>
internal static class Checks
{
    public static string[] Warnings(Findings findings)
    {
        IEnumerable<string> warnings = Doubts(findings).Select(doubt => doubt.Warning);
        return findings.Synthetic ? [Wording.MadeUp, .. warnings] : [.. warnings];
    }

    /// <summary>
    /// The names of the checks that failed and whose fault the ranges do not cover. Any one keeps a result from being
    /// supported.
    /// </summary>
    public static IEnumerable<string> Failed(Findings findings) =>
        OfModel(findings).Where(check => check.Warning is not null).Select(check => check.Name);

    /// <summary>For one of many studies, whose verdict is only a word: its doubts, after any grounds to call it unreliable.</summary>
    public static (string Name, string Warning)[] OfOneAmongMany(Findings findings) =>
        findings.Verdict.Grade == Grade.Unreliable
            ?
            [
                ("grounds to call the study unreliable", string.Join(' ', VerdictWording.Reasons(findings))),
                .. Doubts(findings),
            ]
            : [.. Doubts(findings)];

    /// <summary>Each warning under a name that is the same for every cell of a map.</summary>
    private static IEnumerable<(string Name, string Warning)> Doubts(Findings findings)
    {
        (string Name, string? Warning)[] checks =
        [
            .. findings.DataNotes.Select(note => ("a remark on the data", (string?)note)),
            ("a gap in the event", InputChecks.TargetGaps(findings)),
            ("no controls", InputChecks.NoControls(findings)),
            ("far thresholds", InputChecks.FarThresholds(findings)),
            ("few paths in the event", SamplingChecks.FewPathsInEvent(findings)),
            ("extrapolation", ModelChecks.Extrapolation(findings)),
            ("few seasons", ModelChecks.FewSeasons(findings)),
            .. OfModel(findings),
            ("missing hindcasts", HindcastChecks.Missing(findings)),
            ("few replicates", ReplicateChecks.Few(findings)),
            ("thin replicates", ReplicateChecks.Thin(findings)),
            ("failed replicates", ReplicateChecks.Failed(findings)),
            ("diverged replicates", ReplicateChecks.Runaway(findings)),
        ];
        return checks.Where(check => check.Warning is not null).Select(check => (check.Name, check.Warning!));
    }

    private static (string Name, string? Warning)[] OfModel(Findings findings) =>
        [
            ("a far reference", ModelChecks.FarReference(findings)),
            ("an implausible timescale", ModelChecks.Timescales(findings)),
            ("a state-dependent variance", ModelChecks.StateDependentVariance(findings)),
            ("doubtful hindcasts of the target", HindcastChecks.Target(findings)),
            ("doubtful hindcasts of the source", HindcastChecks.Source(findings)),
            ("an outlook worse than climatology", OutlookWording.WorseThanClimatology(findings)),
            ("a failed brute-force check", SamplingChecks.FormulaAgainstCount(findings)),
        ];
}
