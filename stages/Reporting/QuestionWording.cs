using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using static Exceed.Reporting.Wording;

namespace Exceed.Reporting;

/// <summary>A site's finding: the answer to its question, in that question's words.</summary>
internal static class QuestionWording
{
    /// <summary>The finding in two sentences: the shift with its spread, then a ratio with its threshold.</summary>
    public static string Finding(Findings findings) =>
        $"{Cause(findings)} {ShiftOfMean(findings)} {findings.Question.When}, "
        + $"against a spread of {Rounded(findings.Terminal.Spread, findings.TargetUnits)}. "
        + $"From the observed state on {findings.Event.Start:d MMMM}, {Likelihood(findings)}.";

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
        if (findings.Intervention == Intervention.Paper && SoilCourse.NameOf(findings) is string soil)
            return soil;
        QuestionDescription question = findings.Question;
        string departure =
            question.ReferenceKind == ReferenceKind.Climatology
                ? $"anomaly of {question.Driver}"
                : $"departure of {question.Driver} from {question.Reference}";
        return question.Strength == 1
            ? $"The {departure}"
            : $"A share of {question.Strength:G6} of the forcing by the {departure}";
    }

    private static string ShiftOfMean(Findings findings)
    {
        double warming = findings.Terminal.Warming;
        if (findings.Question.LeavesMean(warming, findings.Terminal.Spread))
            return "left the mean as it was";

        // The verb carries the sign, so a cooling and its range are given as positive.
        Interval range = findings.WarmingRange;
        if (warming < 0)
            range = new Interval(-range.High, -range.Low);
        string size = Rounded(Math.Abs(warming), findings.TargetUnits);
        return $"{findings.Question.Effect(warming)} by {size}{RangeText(range, value => Round(value))}";
    }

    private static string Likelihood(Findings findings)
    {
        int headline = findings.Headline;
        Exceedance quoted = findings.Exceedances[headline];
        string what = findings.Question.PassingThen(findings.Threshold(headline));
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
}
