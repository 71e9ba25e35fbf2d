using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using static Exceed.Reporting.Wording;

namespace Exceed.Reporting;

/// <summary>The reasons to doubt a result, each as sentences that give what was seen and what to do.</summary>
internal static class Checks
{
    private const int EnoughSeasons = Attribution.Fitting.BaselineFit.EnoughSeasons;
    private const double ToleratedShare = 0.05;

    public static string[] Warnings(Findings findings) =>
        [.. findings.Synthetic ? [MadeUp] : Array.Empty<string>(), .. Doubts(findings).Select(doubt => doubt.Warning)];

    /// <summary>Each warning under a name that is the same for every cell of a map.</summary>
    public static IEnumerable<(string Name, string Warning)> Doubts(Findings findings)
    {
        (string Name, string? Warning)[] checks =
        [
            .. findings.DataNotes.Select(note => ("a remark on the data", (string?)note)),
            ("a gap in the event", TargetGaps(findings)),
            ("a source outside its bounds", SourceBounds(findings)),
            ("no controls", NoControls(findings)),
            ("far thresholds", FarThresholds(findings)),
            ("few paths in the event", FewCounts(findings)),
            ("extrapolation", Extrapolation(findings)),
            ("a far reference", FarReference(findings)),
            ("few seasons", FewSeasons(findings)),
            ("an implausible timescale", Timescales(findings)),
            ("a state-dependent variance", StateDependentVariance(findings)),
            ("doubtful hindcasts of the target", TargetHindcasts(findings)),
            ("doubtful hindcasts of the source", SourceHindcasts(findings)),
            ("missing hindcasts", FailedHindcasts(findings)),
            ("thin replicates", ThinReplicates(findings)),
            ("failed replicates", FailedReplicates(findings)),
            ("a failed brute-force check", BruteForce(findings)),
        ];
        return checks.Where(check => check.Warning is not null).Select(check => (check.Name, check.Warning!));
    }

    public static bool IsExtrapolated(Findings findings) =>
        (Extrapolation(findings) ?? FarReference(findings)) is not null;

    public static string? Extrapolation(Findings findings)
    {
        // By construction the baseline itself spends 1% of its time beyond the knots, and the simulated target often
        // strays a little.
        Support[] beyond = Array.FindAll(findings.Support, driver =>
            driver.BeyondKnots > ToleratedShare && driver.Driver != "target"
        );
        if (beyond.Length == 0)
            return null;
        Exceedance quoted = findings.Exceedances[findings.Headline];
        string shares = string.Join(
            "; ",
            beyond.Select(driver =>
                $"{(driver.Driver == "source" ? "the simulated source" : $"the control {driver.Driver}")} for "
                + $"{Percent(driver.BeyondKnots)} of the window"
                + (
                    driver.BeyondRange > 0.005
                        ? $", and beyond anything in the baseline for {Percent(driver.BeyondRange)}"
                        : ""
                )
            )
        );
        return $"The model is extrapolated beyond its knots: {shares}. "
            + $"At {Threshold(findings, quoted)} the risk ratio is {QuestionWording.RatioOrBound(quoted)} under the "
            + $"{Name(findings.Tail)} tail rule "
            + $"and {Ratio(quoted.RiskRatioOtherTail)} under the {Name(findings.OtherTail)} one, "
            + "a doubt that the bootstrap does not include.";
    }

    public static string? FewSeasons(Findings findings) =>
        findings.Fit.Seasons >= EnoughSeasons
            ? null
            : $"The baseline has few seasons ({findings.Fit.Seasons}; "
                + $"{EnoughSeasons} or more are advisable), so the climatology is rough and the bootstrap's ranges "
                + "are probably too narrow.";

    public static string? Timescales(Findings findings)
    {
        double target = findings.Fit.TauTarget;
        double source = findings.Fit.TauSource;
        string[] odd =
        [
            .. target is >= 0.1 and <= 10
                ? []
                : new[] { $"the target relaxes in {Round(target)} days, where air temperature takes 0.1 to 10" },
            .. source is >= 1 and <= 1000
                ? []
                : new[] { $"the source relaxes in {Round(source)} days, where soil takes 1 to 1,000" },
        ];
        return odd.Length == 0
            ? null
            : $"A fitted timescale is implausible: {string.Join("; ", odd)}. "
                + "That is the mark of a slow driver or a trend that the model lacks.";
    }

    public static string? StateDependentVariance(Findings findings) =>
        Math.Abs(findings.Fit.Heteroscedasticity) > Math.Max(0.1, 3 / Math.Sqrt(findings.Fit.Increments))
            ? "The noise has a state-dependent variance (squared residuals correlate with the target at "
                + $"{Round(findings.Fit.Heteroscedasticity)}), which the model leaves out. "
                + "That can bias the ratios either way."
            : null;

    public static string? TargetHindcasts(Findings findings)
    {
        if (findings.Hindcast is not { Cases: > 0 } scores)
        {
            return findings.Hindcast is { LeftOut: > 0 }
                ? "No hindcast could be made, because every window has a gap or leaves the season, "
                    + "so the model is untested."
                : null;
        }
        double error = 2.5 / Math.Sqrt(scores.Cases);
        bool sound =
            Covers(scores.Cover90, 0.9, scores.Cases)
            && Covers(scores.Cover50, 0.5, scores.Cases)
            && Math.Abs(Math.Log(scores.RmseOverSpread)) <= Math.Max(Math.Log(1.25), error / Math.Sqrt(2))
            && Math.Abs(scores.Bias) <= Math.Max(0.25, error) * scores.Spread;
        return sound
            ? null
            : $"The hindcasts are miscalibrated: in {scores.Cases} cases the 90% interval held the target in "
                + $"{Percent(scores.Cover90)} and the 50% interval in {Percent(scores.Cover50)}, "
                + $"the bias was {WithUnits(Round(scores.Bias), findings.TargetUnits)} and the error "
                + $"{Round(scores.RmseOverSpread, 3)} times the spread. "
                + "The probabilities are no better than that.";
    }

    public static string? SourceHindcasts(Findings findings) =>
        findings.Hindcast is { Cases: > 0 } scores && !Covers(scores.SourceCover90, 0.9, scores.Cases)
            ? "The source's hindcasts are miscalibrated: "
                + $"their 90% interval held it in {Percent(scores.SourceCover90)} of {scores.Cases} cases. "
                + "Compare the risk ratio with the one along the observed "
                + $"source{(findings.Parts.Resampled ? "" : ", or set fit.resampled_source: true")}."
            : null;

    public static string? ThinReplicates(Findings findings) =>
        findings.Bootstrap is { Thin: > 0 } bootstrap
            ? $"{bootstrap.Thin} of {bootstrap.Replicates} bootstrap replicates "
                + $"{(bootstrap.Thin == 1 ? "is" : "are")} thin: "
                + "part of the source's range that the event visits kept under a tenth of its rows. "
                + "Such replicates are kept, and can be wild and widen the ranges. "
                + "With bootstrap.weights: dirichlet no season vanishes, and fewer knots help too."
            : null;

    public static string? BruteForce(Findings findings)
    {
        double Excess(double formula, double counted) =>
            Attribution.Questions.BruteForce.Excess(formula, counted, findings.Terminal.Paths);
        (Exceedance? Row, bool Factual, double Excess) worst = (null, true, 1);
        foreach (Exceedance row in findings.Exceedances)
        {
            double factual = Excess(row.PFactual, row.PFactualCounted);
            double counterfactual = Excess(row.PCounterfactual, row.PCounterfactualCounted);
            if (Math.Max(factual, counterfactual) > worst.Excess)
                worst = (row, factual >= counterfactual, Math.Max(factual, counterfactual));
        }
        return worst.Row is not { } at
            ? null
            : $"The brute-force check failed: at {Threshold(findings, at)} the coupled simulation counts a "
                + $"{(worst.Factual ? "factual" : "counterfactual")} probability of "
                + $"{Round(worst.Factual ? at.PFactualCounted : at.PCounterfactualCounted, 3)}, "
                + $"against {Round(worst.Factual ? at.PFactual : at.PCounterfactual, 3)} by the formula. "
                + (
                    findings.Parts.Feedback
                        ? "Do not quote that threshold."
                        : "The formula neglects the target's noise feeding back through the source, "
                            + "which matters for a thin soil layer. "
                            + "Set fit.feedback: true for the coupled model's probabilities."
                );
    }

    private static string? FewCounts(Findings findings)
    {
        Exceedance quoted = findings.Exceedances[findings.Headline];
        bool lacksRange =
            findings.Bootstrap is { } ranges
            && !double.IsNaN(ranges.Warming.Low)
            && double.IsNaN(ranges.RiskRatios[findings.Headline].Low);
        return !findings.Definition.IsCounted || (quoted.Counting.RiskRatio <= 0.1 * quoted.RiskRatio && !lacksRange)
            ? null
            : $"Few paths are in the event at {Threshold(findings, quoted)}: "
                + $"{quoted.PFactual * findings.Terminal.Paths:N0} factual and "
                + $"{quoted.PCounterfactual * findings.Terminal.Paths:N0} counterfactual, "
                + $"of {findings.Terminal.Paths:N0}. "
                + "The ratio is then rough or only a bound, and may have no range. "
                + "Raise counterfactual.paths and bootstrap.paths, or quote a milder threshold.";
    }

    private static string? FarReference(Findings findings) =>
        findings is { Intervention: { Reference: ReferenceKind.Fixed, Value: double value }, DriverKnots: var knots }
        && (value < knots.Low || value > knots.High)
            ? $"counterfactual.reference ({value}) is beyond the knots of {QuestionWording.Driver(findings)} "
                + $"({Round(knots.Low, 3)} to {Round(knots.High, 3)}), so the whole counterfactual is extrapolated. "
                + "Compare the two tail rules."
            : null;

    private static string? FailedHindcasts(Findings findings) =>
        findings.Hindcast is { Failed: > 0 } scores
            ? $"{scores.Failed} hindcasts are missing, because the model could not be fitted without their "
                + "season or was unstable."
            : null;

    public static string? FailedReplicates(Findings findings) =>
        findings.Bootstrap is { Failed: > 0 } bootstrap
            ? $"{bootstrap.Failed} of {bootstrap.Replicates} bootstrap replicates could not be fitted or "
                + "were unstable. "
                + (
                    double.IsNaN(bootstrap.Warming.Low)
                        ? "That is too many to give ranges."
                        : "The ranges are those of the rest."
                )
                + " Try bootstrap.weights: dirichlet, or fewer knots."
            : null;

    private static string? TargetGaps(Findings findings) =>
        findings.Event.MissingTargets == 0
            ? null
            : $"The target has a gap in the event: it is missing at {findings.Event.MissingTargets} of its "
                + "times. The paths need only its first value, "
                + "but what was observed of the event may be understated.";

    private static string? NoControls(Findings findings) =>
        findings.Support.Length > Record.FirstControlIndex
            ? null
            : "There are no controls, so nothing holds the circulation fixed. "
                + "Weather that both dries the soil and heats the air is then credited to the soil, "
                + "which tends to inflate the warming, while the unexplained weather widens the spread. "
                + "Take the result as a first look, and add pressure-level controls before publishing it.";

    private static string? SourceBounds(Findings findings)
    {
        double start = findings.Surroundings.Source[Array.IndexOf(findings.Surroundings.Times, findings.Event.Start)];
        return start >= findings.Bounds.Low && start <= findings.Bounds.High
            ? null
            : $"The source starts at {Round(start, 3)}, outside variables.source.bounds ({findings.Bounds.Low} "
                + $"to {findings.Bounds.High}), so every path is clipped at its first step. "
                + "Widen the bounds unless that is meant.";
    }

    private static string? FarThresholds(Findings findings) =>
        Array.Exists(findings.Exceedances, row =>
            Math.Abs(row.Threshold - findings.Terminal.Mean) < 8 * findings.Terminal.Spread
        )
            ? null
            : "Every threshold is over 8 spreads from the predicted "
                + $"{WithUnits(Round(findings.Terminal.Mean, 3), findings.TargetUnits)}, "
                + "where no hindcast can vouch for a probability. "
                + "Check that event.thresholds are in the target's units.";

    // Within a margin that is harmless, or within 2.5 standard errors.
    private static bool Covers(double found, double nominal, int cases) =>
        Math.Abs(found - nominal)
        <= Math.Max(nominal == 0.5 ? 0.12 : 0.06, 2.5 * Math.Sqrt(nominal * (1 - nominal) / cases));

    private static string Threshold(Findings findings, Exceedance row) =>
        WithUnits($"{row.Threshold:G6}", findings.TargetUnits);
}
