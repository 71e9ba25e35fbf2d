using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using static Exceed.Reporting.Wording;

namespace Exceed.Reporting;

/// <summary>The event, the intervention and the finding in words.</summary>
internal static class QuestionWording
{
    /// <summary>The finding in two sentences: the shift with its spread, then a ratio with its threshold.</summary>
    public static string Finding(Findings findings)
    {
        string units = findings.TargetUnits;
        double warming = findings.Terminal.Warming;
        Interval shift =
            warming < 0 ? new Interval(-findings.WarmingRange.High, -findings.WarmingRange.Low) : findings.WarmingRange;

        // Against the ensemble's mean, an additive model's warming is zero but for rounding.
        bool unmoved =
            findings.Intervention.Reference == ReferenceKind.EnsembleMean
            && Math.Abs(warming) < 1e-4 * findings.Terminal.Spread;
        return $"{Cause(findings)} "
            + $"{(unmoved ? "left the mean as it was" : $"{Effect(warming, units)} by {WithUnits(Round(Math.Abs(warming)), units)}{RangeText(shift, value => Round(value))}")} "
            + $"{When(findings)}, "
            + $"against a spread of {WithUnits(Round(findings.Terminal.Spread), units)}. "
            + $"From the observed state on {findings.Event.Start:d MMMM}, {Likelihood(findings)}.";
    }

    /// <summary>What a shift did, without its size.</summary>
    public static string Effect(double warming, string units) =>
        units == "°C" ? (warming < 0 ? "cooled the air" : "warmed the air")
        : warming < 0 ? "lowered the target"
        : "raised the target";

    /// <summary>Where in the window the statistic is taken.</summary>
    public static string When(Findings findings)
    {
        EventDefinition definition = findings.Definition;
        string window = $"from {findings.Event.Start:d MMMM} to {findings.Event.End:d MMMM yyyy}";
        return definition.Kind switch
        {
            EventKind.Terminal => $"at {Moment(findings.Event.End)}",
            EventKind.Mean => $"on average {window}",
            EventKind.Maximum => $"at its {(definition.Sign > 0 ? "highest" : "lowest")} {window}",
            _ => $"at the level that it {(definition.Sign > 0 ? "reached" : "fell to")} "
                + $"{InARow(definition.Days)} {window}",
        };
    }

    /// <summary>The event around its threshold: "exceeding", and " on 3 days in a row".</summary>
    /// <param name="moment">What follows for a terminal event.</param>
    public static (string Before, string After) Event(Findings findings, string moment)
    {
        EventDefinition definition = findings.Definition;
        string passing = definition.Sign > 0 ? "exceeding" : "falling below";
        string Source(double value) => WithUnits($"{value:G6}", findings.SourceUnits);
        string condition = !definition.IsJoint
            ? ""
            : $" with {findings.SourceName} {(definition.Kind == EventKind.Mean ? "on average " : "")}"
                + (
                    !double.IsFinite(definition.SourceLow) ? $"at or below {Source(definition.SourceHigh)}"
                    : !double.IsFinite(definition.SourceHigh) ? $"at or above {Source(definition.SourceLow)}"
                    : $"from {definition.SourceLow:G6} to {Source(definition.SourceHigh)}"
                );
        return definition.Kind switch
        {
            EventKind.Terminal => (passing, $" {moment}{condition}"),
            EventKind.Mean => ($"a mean {(definition.Sign > 0 ? "above" : "below")}", condition),
            EventKind.Maximum => (passing, $" at some time{condition}"),
            _ => (passing, $" {InARow(definition.Days)}{condition}"),
        };
    }

    /// <summary>"the soil moisture", or a control's name.</summary>
    public static string Driver(Findings findings) =>
        findings.Intervention.Driver == Record.SourceIndex ? findings.SourceName : findings.Driver;

    /// <summary>"its climatology", "its ensemble mean", or a value.</summary>
    public static string Reference(Findings findings) =>
        findings.Intervention.Reference switch
        {
            ReferenceKind.Climatology => "its climatology",
            ReferenceKind.EnsembleMean => "its ensemble mean",
            _ => WithUnits($"{findings.Intervention.Value:G6}", findings.UnitsOf(findings.Driver)),
        };

    /// <summary>A risk ratio, or the bound that stands for it where a count is zero.</summary>
    public static string RatioOrBound(double ratio, double atLeast, double atMost) =>
        double.IsFinite(atLeast) ? $"at least {Ratio(atLeast)}"
        : double.IsFinite(atMost) ? $"at most {Ratio(atMost)}"
        : Ratio(ratio);

    public static string RatioOrBound(Exceedance row) =>
        RatioOrBound(row.RiskRatio, row.Counting.AtLeast, row.Counting.AtMost);

    private static string Cause(Findings findings)
    {
        (int driver, ReferenceKind reference, _, double strength) = findings.Intervention;
        if (findings.Intervention == Intervention.Paper)
        {
            return !findings.SourceIsSoil ? "The source's anomaly"
                : findings.Event.SourceAnomaly < 0 ? "Dry soil"
                : "Wet soil";
        }
        string departure =
            reference == ReferenceKind.Climatology && driver != Record.SourceIndex
                ? $"anomaly of {findings.Driver}"
                : $"departure of {Driver(findings)} from {Reference(findings)}";
        return strength == 1 ? $"The {departure}" : $"A share of {strength:G6} of the forcing by the {departure}";
    }

    private static string Likelihood(Findings findings)
    {
        (Exceedance quoted, Interval range, (string before, string after)) = (
            findings.Exceedances[findings.Headline],
            findings.RiskRatioRange(findings.Headline),
            Event(findings, "then")
        );
        string what = $"{before} {findings.Threshold(findings.Headline)}{after}";
        string paths = $"{findings.Terminal.Paths:N0}";
        if (findings.Definition.IsCounted && double.IsNaN(quoted.RiskRatio))
        {
            return quoted is { PFactual: 0, PCounterfactual: 0 }
                ? $"none of {paths} paths in either world gave "
                    + $"{(findings.Definition.Kind == EventKind.Mean ? "" : "a case of ")}{what}, "
                    + "so there is no ratio"
                : $"it made {what} {RatioOrBound(quoted)} times as likely: "
                    + $"none of {paths} {(quoted.PFactual == 0 ? "factual" : "counterfactual")} paths did so";
        }
        return $"it made {what} about {Ratio(quoted.RiskRatio)} times as "
            + $"likely{RangeText(range, Ratio)}{(range.Low <= 1 && range.High >= 1 ? "; that range spans 1, so the result is inconclusive" : "")}";
    }

    private static string InARow(int days) => days == 1 ? "on one day" : $"on {days} days in a row";
}
