using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>The <see cref="Checks"/> of the fitted model, and of whether the event stays where it was fitted.</summary>
internal static class ModelChecks
{
    // By construction the baseline itself spends 1% of its time beyond the knots.
    private const double ToleratedShareBeyondKnots = 0.05;

    public static bool IsExtrapolated(Findings findings) =>
        Extrapolation(findings) is not null || FarReference(findings) is not null;

    public static string? Extrapolation(Findings findings)
    {
        // The simulated target often strays a little, so it is let off.
        Support[] beyond = Array.FindAll(findings.Support, driver =>
            driver.BeyondKnots > ToleratedShareBeyondKnots && driver.Driver != "target"
        );
        if (beyond.Length == 0)
            return null;
        string shares = string.Join("; ", beyond.Select(TimeBeyondKnots));
        string seen = $"The model is extrapolated beyond its knots: {shares}.";
        return findings.IsWithheld ? seen : $"{seen} {UnderBothTails(findings)}{WhetherRangesHaveTail(findings)}.";
    }

    public static string? FarReference(Findings findings)
    {
        double reference = findings.Intervention.Value;
        TentBasis knots = findings.DriverKnots;
        bool isBeyondKnots = reference < knots.Low || reference > knots.High;
        if (findings.Intervention.Reference != ReferenceKind.Fixed || !isBeyondKnots)
            return null;
        return $"counterfactual.reference ({reference}) is beyond the knots of {findings.Question.Driver} "
            + $"({Round(knots.Low, 3)} to {Round(knots.High, 3)}), so the whole counterfactual is extrapolated. "
            + "Compare the two tail rules.";
    }

    public static string? FewSeasons(Findings findings)
    {
        int seasons = findings.Fit.Seasons;
        if (seasons >= BaselineFit.EnoughSeasons)
            return null;
        string ranges = ReplicateChecks.HasRanges(findings) ? " and the ranges are probably too narrow" : "";
        return $"The baseline has few seasons ({seasons}; {BaselineFit.EnoughSeasons} or more are advisable), "
            + $"so the climatology is rough{ranges}.";
    }

    // A source that drifts and never relaxes, as a deep soil does, has a huge or negative timescale and does no harm.
    public static string? Timescales(Findings findings)
    {
        double target = findings.Fit.TauTarget;
        double source = findings.Fit.TauSource;
        List<string> implausible = [];
        if (target is not (>= 0.1 and <= 10))
            implausible.Add($"the target relaxes in {Round(target)} days, where 0.1 to 10 is expected");
        if (source is > 0 and < 1)
            implausible.Add($"the source relaxes in {Round(source)} days, where 1 or more is expected");
        if (implausible.Count == 0)
            return null;
        string lacking = findings.Parts.Trend ? "a slow driver" : "a slow driver or a trend";
        return $"A fitted timescale is implausible: {string.Join("; ", implausible)}. "
            + $"That is the mark of {lacking} that the model lacks.";
    }

    public static string? StateDependentVariance(Findings findings)
    {
        double correlation = findings.Fit.Heteroscedasticity;
        double threeStandardErrors = 3 / Math.Sqrt(findings.Fit.Increments);
        bool matters = Math.Abs(correlation) > Math.Max(0.1, threeStandardErrors);
        if (!matters)
            return null;

        // The correlation is of what the model's own amplitudes leave.
        (string beyond, string remedy) = findings.Parts.Variance
            ? ("beyond the part that the model has", "")
            : ("which the model leaves out", " Try fit.variance: true.");
        return $"The noise has a state-dependent variance, {beyond}: "
            + $"squared residuals correlate with the target at {Round(correlation)}. "
            + $"So the chances of extremes may be off, and the ratios with them.{remedy}";
    }

    private static string UnderBothTails(Findings findings)
    {
        string Both(string own, string other) =>
            $"{own} under the {Name(findings.Tail)} tail rule and {other} under the {Name(findings.OtherTail)} one";

        Outcome quoted = findings.Exceedances[findings.Headline];
        if (double.IsFinite(quoted[Quantity.RiskRatio]) && double.IsFinite(quoted[Quantity.RiskRatioOtherTail]))
        {
            string ratios = Both(Ratio(quoted[Quantity.RiskRatio]), Ratio(quoted[Quantity.RiskRatioOtherTail]));
            return $"At {findings.Threshold(findings.Headline)} the risk ratio is {ratios}";
        }
        string warming = Rounded(findings[Quantity.Warming], findings.TargetUnits);
        string other = Rounded(findings[Quantity.WarmingOtherTail], findings.TargetUnits);
        return $"The mean effect is {Both(warming, other)}";
    }

    private static string WhetherRangesHaveTail(Findings findings)
    {
        if (!ReplicateChecks.HasRanges(findings))
            return "";
        bool isRival = Array.Exists(findings.Rivals, rival => rival.Choice == FormChoice.Tail);
        return isRival ? ", a doubt that the ranges include" : ", a doubt that the ranges leave out";
    }

    private static string TimeBeyondKnots(Support support)
    {
        string driver = support.Driver == "source" ? "the simulated source" : $"the control {support.Driver}";
        string beyondKnots = $"{driver} for {Percent(support.BeyondKnots)} of the window";
        return support.BeyondRange > 0.005
            ? $"{beyondKnots}, and beyond anything in the baseline for {Percent(support.BeyondRange)}"
            : beyondKnots;
    }
}
