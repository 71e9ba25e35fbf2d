using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>The <see cref="Checks"/> of the bootstrap's replicates.</summary>
internal static class ReplicateChecks
{
    // From here on a range covers 88% or more.
    private const int AmpleReplicates = 100;

    /// <summary>Whether the report gives any range. Where it gives none, no sentence may speak of one.</summary>
    public static bool HasRanges(Findings findings) => findings.Numbers.RangeOf(Quantity.MeanWarming).IsKnown;

    public static string? Few(Findings findings)
    {
        double finished = findings[Quantity.Replicates] - findings[Quantity.Failed];
        if (finished is not < AmpleReplicates)
            return null;

        string seen = $"Few bootstrap replicates have a result ({finished})";
        string remedy =
            $"Raise bootstrap.replicates (for a map's cells, map.replicates) until {AmpleReplicates} or more have one.";
        if (HasRanges(findings))
            return $"{seen}, so each 90% range really covers about {Percent(Interval.Coverage((int)finished))}. {remedy}";

        // Where too large a share failed or ran away, more of them would not help.
        if (finished >= Interval.FewestReplicates || findings[Quantity.Replicates] >= AmpleReplicates)
            return null;
        return $"{seen}, so no range is given: a 90% range needs at least {Interval.FewestReplicates}. {remedy}";
    }

    public static string? Thin(Findings findings)
    {
        if (findings[Quantity.Thin] is not > 0)
            return null;
        string are = findings[Quantity.Thin] == 1 ? "is" : "are";
        return $"{findings[Quantity.Thin]} of {findings[Quantity.Replicates]} bootstrap replicates {are} thin: "
            + "part of the source's range that the event visits kept under a tenth of its rows. "
            + $"So the source's effect there rests on a few seasons. {Remedy(findings)}";
    }

    public static string? Failed(Findings findings)
    {
        if (findings[Quantity.Failed] is not > 0)
            return null;
        string consequence = HasRanges(findings) ? "The ranges are those of the rest." : "No range is given.";
        return $"{findings[Quantity.Failed]} of {findings[Quantity.Replicates]} bootstrap replicates could not be fitted "
            + $"or were unstable. {consequence} {Remedy(findings)}";
    }

    public static string? Runaway(Findings findings)
    {
        if (findings[Quantity.RanAway] is not > 0)
            return null;
        string cause =
            findings[Quantity.Thin] > 0
                ? "Such a refit may give next to no weight to the few seasons behind part of the source's range, "
                    + "where its effect can then take any value."
                : "Such a refit has lost the target's relaxation, which the record pins down poorly.";
        string consequence = findings switch
        {
            _ when Refits.AreSwamped(findings.Numbers) =>
                "So many could set the ends of the ranges, so no range is given.",
            _ when HasRanges(findings) => "So few cannot set the ends of the ranges.",
            _ => "No range is given.",
        };
        return $"{findings[Quantity.RanAway]} of {findings[Quantity.Replicates]} bootstrap replicates diverged, "
            + $"to a mean far from any value in the record. {cause} {consequence} {Remedy(findings, ranAway: true)}";
    }

    // What steadies a refit, but for what this run has already.
    private static string Remedy(Findings findings, bool ranAway = false)
    {
        bool canBend = findings.Knots > 2;
        (bool Helps, string Words)[] remedies =
        [
            (findings.Settings is { Weighting: Weighting.Resample }, "bootstrap.weights: dirichlet"),
            (ranAway && findings.Settings is { IsExtended: false }, "fit.model: extended"),
            (ranAway && canBend && findings.Parts.Smoothing == 0, "a fit.smoothing above 0"),
            (ranAway && findings.Parts.Instrumented, "fit.instrumented: false"),
            (canBend, "fewer knots"),
            (true, "a longer baseline"),
        ];
        return $"Try {Listed(remedies.Where(remedy => remedy.Helps).Select(remedy => remedy.Words), "or")}.";
    }
}
