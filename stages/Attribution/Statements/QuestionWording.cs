using Exceed.Attribution.Questions;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>A site's finding: the answer to its question, in that question's words.</summary>
internal static class QuestionWording
{
    /// <summary>
    /// The finding in two sentences: the shift, then a ratio with its threshold. The spread is in one of them.
    /// </summary>
    public static string Finding(Findings findings)
    {
        if (findings.IsWithheld)
            return Withheld(findings);
        string shift = $"{Cause(findings)} {Shift(findings)} {findings.Question.When}";
        string spread = Rounded(findings[Quantity.Spread], findings.TargetUnits);
        string start = $"the observed state on {findings.Event.Start:d MMMM}";
        if (findings.IsOutlook)
        {
            return $"{shift}, against a spread of {spread}. From {start}, and under the weather of past seasons, "
                + $"{Likelihood(findings)}. {NoForecast}";
        }
        if (!findings.HeadlineWarming.IsReplayed)
            return $"{shift}, against a spread of {spread}. From {start}, {Likelihood(findings)}.";
        return $"{shift}, {InOwnWeather}. "
            + $"Over all the weather that could have followed {start}, with a spread of {spread}, {Likelihood(findings)}.";
    }

    /// <summary>The paper's model's answer; null where that is the finding itself.</summary>
    public static string? PaperAnswer(Findings findings)
    {
        if (findings.PaperAnswer is not { } paper || findings.IsWithheld)
            return null;
        if (double.IsNaN(paper[Quantity.Warming]))
            return "The paper's model has no answer here, since it cannot be fitted or is unstable.";
        double ratio = paper[Quantity.RiskRatio, findings.Headline];
        string likelihood = double.IsNaN(ratio)
            ? "no risk ratio that can be resolved"
            : $"a risk ratio of {Ratio(ratio)}";
        return $"For comparison, the paper's model gives a mean {findings.Question.ShiftName} of "
            + $"{Rounded(paper[Quantity.Warming], findings.TargetUnits)} and {likelihood} at "
            + $"{findings.Threshold(findings.Headline)}. This model's mean {findings.Question.ShiftName}, "
            + $"over the weather that could have followed, is {Rounded(findings[Quantity.Warming], findings.TargetUnits)}.";
    }

    private static string Withheld(Findings findings)
    {
        QuestionDescription question = findings.Question;
        string why = VerdictWording.Grounds(findings.Verdict.Concerns[0], question);
        string noForecast = findings.IsOutlook ? $" {NoForecast}" : "";
        return $"The effect of {question.Driver} on {question.Target} {question.When} is withheld, because {why}.{noForecast}";
    }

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

    public static string Made(Findings findings) => findings.IsOutlook ? "makes" : "made";

    private static string Shift(Findings findings)
    {
        (double warming, Interval range, bool isReplayed) = findings.HeadlineWarming;
        if (!isReplayed && findings.Question.LeavesMean(warming, findings[Quantity.Spread]))
            return "left the mean as it was";

        // The verb carries the sign, so a cooling and its range are given as positive.
        if (warming < 0)
            range = new Interval(-range.High, -range.Low);
        string size = Rounded(Math.Abs(warming), findings.TargetUnits);
        return $"{findings.Question.Effect(warming)} by {size}{RangeText(range, value => Round(value))}";
    }

    private static string Likelihood(Findings findings)
    {
        int headline = findings.Headline;
        Outcome quoted = findings.Exceedances[headline];
        string what = findings.Question.PassingThen(findings.Threshold(headline));
        if (double.IsNaN(quoted[Quantity.RiskRatio]))
            return LikelihoodOfRareEvent(findings, quoted, what);

        Interval range = findings.RiskRatioRange(headline);
        string caveat = range.Holds(1) ? "; that range spans 1, so the ratio is inconclusive" : "";
        return $"it {Made(findings)} {what} about {Ratio(quoted[Quantity.RiskRatio])} times as likely{RangeText(range, Ratio)}{caveat}";
    }

    private static string LikelihoodOfRareEvent(Findings findings, Outcome quoted, string what)
    {
        string tooRare = RatioWording.TooRare(findings.Resolution);
        if (double.IsNaN(quoted[Quantity.PFactual]) && double.IsNaN(quoted[Quantity.PCounterfactual]))
            return $"there is no ratio for {what}: in both worlds it has {tooRare}";
        string why =
            $"in the {(double.IsNaN(quoted[Quantity.PFactual]) ? "factual" : "counterfactual")} world it has {tooRare}";
        return RatioWording.IsBound(quoted)
            ? $"it {Made(findings)} {what} {RatioWording.RatioOrBound(quoted)} times as likely: {why}"
            : $"there is no ratio for {what}: {why}";
    }
}
