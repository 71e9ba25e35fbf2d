using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using static Exceed.Reporting.Wording;

namespace Exceed.Reporting;

/// <summary>The event, the intervention and the finding in words.</summary>
internal static class QuestionWording
{
    /// <summary>The finding in two sentences: the shift with its spread, then a ratio with its threshold.</summary>
    public static string Finding(Findings findings) =>
        $"{Cause(findings)} {ShiftOfMean(findings)} {When(findings)}, "
        + $"against a spread of {Rounded(findings.Terminal.Spread, findings.TargetUnits)}. "
        + $"From the observed state on {findings.Event.Start:d MMMM}, {Likelihood(findings)}.";

    /// <summary>What a shift did, without its size.</summary>
    public static string Effect(double warming, string units)
    {
        if (units == "°C")
            return warming < 0 ? "cooled the air" : "warmed the air";
        return warming < 0 ? "lowered the target" : "raised the target";
    }

    /// <summary>Where in the window the statistic is taken.</summary>
    public static string When(Findings findings)
    {
        EventDefinition definition = findings.Definition;
        string window = $"from {findings.Event.Start:d MMMM} to {findings.Event.End:d MMMM yyyy}";
        string extreme = definition.Sign > 0 ? "highest" : "lowest";
        string reached = definition.Sign > 0 ? "reached" : "fell to";
        return definition.Kind switch
        {
            EventKind.Terminal => $"at {Moment(findings.Event.End)}",
            EventKind.Mean => $"on average {window}",
            EventKind.Maximum => $"at its {extreme} {window}",
            _ => $"at the level that it {reached} {InARow(definition.Days)} {window}",
        };
    }

    /// <summary>The event around its threshold: "exceeding", and " on 3 days in a row".</summary>
    /// <param name="moment">What follows for a terminal event.</param>
    public static (string Before, string After) Event(Findings findings, string moment)
    {
        EventDefinition definition = findings.Definition;
        string passing = definition.Sign > 0 ? "exceeding" : "falling below";
        string condition = definition.IsJoint ? SourceCondition(findings) : "";
        return definition.Kind switch
        {
            EventKind.Terminal => (passing, $" {moment}{condition}"),
            EventKind.Mean => (definition.Sign > 0 ? "a mean above" : "a mean below", condition),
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
            _ => Unrounded(findings.Intervention.Value, findings.UnitsOf(findings.Driver)),
        };

    /// <summary>A risk ratio, or the bound that stands for it where a count is zero.</summary>
    public static string RatioOrBound(double ratio, double atLeast, double atMost)
    {
        if (double.IsFinite(atLeast))
            return $"at least {Ratio(atLeast)}";
        if (double.IsFinite(atMost))
            return $"at most {Ratio(atMost)}";
        return Ratio(ratio);
    }

    public static string RatioOrBound(Exceedance row) =>
        RatioOrBound(row.RiskRatio, row.Counting.AtLeast, row.Counting.AtMost);

    private static string Cause(Findings findings)
    {
        (int driver, ReferenceKind reference, _, double strength) = findings.Intervention;
        if (findings.Intervention == Intervention.Paper)
        {
            if (!findings.SourceIsSoil)
                return "The source's anomaly";
            return findings.Event.SourceAnomaly < 0 ? "Dry soil" : "Wet soil";
        }
        string departure =
            reference == ReferenceKind.Climatology && driver != Record.SourceIndex
                ? $"anomaly of {findings.Driver}"
                : $"departure of {Driver(findings)} from {Reference(findings)}";
        return strength == 1 ? $"The {departure}" : $"A share of {strength:G6} of the forcing by the {departure}";
    }

    private static string ShiftOfMean(Findings findings)
    {
        double warming = findings.Terminal.Warming;

        // Against the ensemble's mean, an additive model's warming is zero but for rounding.
        bool isUnmoved =
            findings.Intervention.Reference == ReferenceKind.EnsembleMean
            && Math.Abs(warming) < 1e-4 * findings.Terminal.Spread;
        if (isUnmoved)
            return "left the mean as it was";

        // The verb carries the sign, so a cooling and its range are given as positive.
        Interval range = findings.WarmingRange;
        if (warming < 0)
            range = new Interval(-range.High, -range.Low);
        string size = Rounded(Math.Abs(warming), findings.TargetUnits);
        return $"{Effect(warming, findings.TargetUnits)} by {size}{RangeText(range, value => Round(value))}";
    }

    private static string Likelihood(Findings findings)
    {
        int headline = findings.Headline;
        Exceedance quoted = findings.Exceedances[headline];
        (string before, string after) = Event(findings, "then");
        string what = $"{before} {findings.Threshold(headline)}{after}";
        if (findings.Definition.IsCounted && double.IsNaN(quoted.RiskRatio))
            return LikelihoodOfZeroCount(findings, quoted, what);

        Interval range = findings.RiskRatioRange(headline);
        bool spansOne = range.Low <= 1 && range.High >= 1;
        string caveat = spansOne ? "; that range spans 1, so the result is inconclusive" : "";
        return $"it made {what} about {Ratio(quoted.RiskRatio)} times as likely{RangeText(range, Ratio)}{caveat}";
    }

    private static string LikelihoodOfZeroCount(Findings findings, Exceedance quoted, string what)
    {
        string none = $"none of {findings.Terminal.Paths:N0}";
        if (quoted is { PFactual: 0, PCounterfactual: 0 })
        {
            string outcome = findings.Definition.Kind == EventKind.Mean ? what : $"a case of {what}";
            return $"{none} paths in either world gave {outcome}, so there is no ratio";
        }
        string world = quoted.PFactual == 0 ? "factual" : "counterfactual";
        return $"it made {what} {RatioOrBound(quoted)} times as likely: {none} {world} paths did so";
    }

    /// <summary>What a joint event asks of the source: " with the soil moisture at or below 0.2 m³/m³".</summary>
    private static string SourceCondition(Findings findings)
    {
        double low = findings.Definition.SourceLow;
        double high = findings.Definition.SourceHigh;
        string onAverage = findings.Definition.Kind == EventKind.Mean ? " on average" : "";
        string subject = $" with {findings.SourceName}{onAverage}";
        if (!double.IsFinite(low))
            return $"{subject} at or below {Unrounded(high, findings.SourceUnits)}";
        if (!double.IsFinite(high))
            return $"{subject} at or above {Unrounded(low, findings.SourceUnits)}";
        return $"{subject} from {low:G6} to {Unrounded(high, findings.SourceUnits)}";
    }

    private static string InARow(int days) => days == 1 ? "on one day" : $"on {days} days in a row";
}
