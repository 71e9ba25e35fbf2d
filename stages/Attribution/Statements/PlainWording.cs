using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>
/// A finding for a reader who knows none of the method's words. It carries its own doubts and conditions, so that it
/// can be quoted alone.
/// </summary>
internal static class PlainWording
{
    public static string Answer(Findings findings)
    {
        string madeUp = findings.Synthetic ? "The data here is made up. " : "";
        string area = findings.Settings is { IsAreaMean: true }
            ? "This is a study of the average over an area's land. "
            : "";
        string[] sentences = findings.Verdict.Grade switch
        {
            Grade.Unreliable when findings.IsWithheld =>
            [
                $"This study could not reliably tell how {Cause(findings)} {Affects(findings)}, so its numbers are withheld.",
            ],
            Grade.Unreliable =>
            [
                $"This study could not reliably tell how {Cause(findings)} {Affects(findings)}, and its numbers should not be quoted.",
            ],
            Grade.Inconclusive =>
            [
                "This study is inconclusive, so what follows is only a rough guide.",
                .. new ClimateWording(findings).OfBudget(),
                Shift(findings),
                Likelihood(findings),
            ],
            _ => [.. new ClimateWording(findings).OfBudget(), Shift(findings), Likelihood(findings)],
        };
        var climate = new ClimateWording(findings);
        string[] last = findings switch
        {
            { IsOutlook: true } => [$"{NoForecast} It knows nothing of the weather that is really on its way."],
            { AsksBudget: false, Climate.Extremes: null } => ["This does not measure the effect of climate change."],
            _ => [],
        };

        // A doubt about the model comes before any of its numbers, and what could not be told comes last.
        string[] all =
        [
            .. climate.OfRarity(),
            .. sentences,
            .. last,
            .. climate.Lacking is string lacking ? [lacking] : Array.Empty<string>(),
        ];
        return $"{madeUp}{area}{string.Join(' ', all)}";
    }

    /// <summary>Empty where there is no range to tell by.</summary>
    public static string Detection(Findings findings) =>
        findings[Quantity.Detected] switch
        {
            1 => "An effect is detected: it stands clear of its uncertainty.",
            0 => "No effect is detected, which does not mean that there is none.",
            _ => "",
        };

    /// <summary>What a grade means.</summary>
    public static string Meaning(Grade grade) =>
        grade switch
        {
            Grade.Supported =>
                "The model passed every attempt to refute it here, so its numbers and their ranges can be believed.",
            Grade.Inconclusive =>
                "Nothing refutes the model here, but it is not shown to be sound, and its ranges may be too narrow.",
            _ => "The study failed a check that guards against false findings.",
        };

    /// <summary>"its usual level for the time of year".</summary>
    public static string Reference(QuestionDescription question) =>
        question.ReferenceKind == ReferenceKind.Climatology
            ? "its usual level for the time of year"
            : question.Reference;

    private static string Cause(Findings findings)
    {
        if (findings.Intervention == Intervention.Paper && SoilCourse.NameOf(findings) is string soil)
            return soil.ToLowerInvariant();
        return findings.Question.PlainCause;
    }

    private static string Affects(Findings findings) =>
        $"{(findings.IsOutlook ? "will affect" : "affected")} {findings.Question.Statistic}";

    private static string Shift(Findings findings)
    {
        QuestionDescription question = findings.Question;
        (double warming, Interval range, _) = findings.HeadlineWarming;
        string alone = findings.HasBudget ? " and with all else as it was" : "";
        string model = $"By a statistical model of {findings.Fit.Seasons} other years{alone}, {Cause(findings)}";
        string against = $"compared with {question.Driver} at {Reference(question)}";
        if (question.LeavesMean(warming, findings[Quantity.Spread]))
            return $"{model} left the average of {question.Target} as it was, {against}.";

        string onAverage = !findings.IsOutlook || question.Event.Kind == EventKind.Mean ? "" : " on average";
        string estimate =
            $"{model} {question.Effect(warming)} by about {Rounded(Math.Abs(warming), findings.TargetUnits)}{onAverage} {question.When}, {against}.";
        if (!range.IsKnown)
            return $"{estimate} How far off that may be is not known.";
        if (range.Holds(0))
            return $"{estimate} But no effect at all is plausible too, and so is the opposite one.";

        // The verb carries the sign.
        Interval size = warming < 0 ? new Interval(-range.High, -range.Low) : range;
        return $"{estimate} The plausible range {(findings.IsOutlook ? "of that average is" : "is")} {WithUnits(Range(size, end => Round(end)), findings.TargetUnits)}.";
    }

    private static string Likelihood(Findings findings)
    {
        QuestionDescription question = findings.Question;
        Outcome quoted = findings.Exceedances[findings.Headline];
        Interval range = findings.RiskRatioRange(findings.Headline);
        string what = question.PassingThen(findings.Threshold(findings.Headline));
        string start = $"Given conditions on {findings.Event.Start:d MMMM}";
        string given = findings switch
        {
            { IsOutlook: true } => $"{start}, and weather like that of past years",
            { Question.HasControls: true } => $"{start} and the large-scale weather that followed",
            _ => start,
        };
        string made = $"{given}, it {QuestionWording.Made(findings)} {what}";
        if (!double.IsFinite(quoted[Quantity.RiskRatio]) && !RatioWording.IsBound(quoted))
            return $"{Capitalised(what)} is too rare in the simulations to say how much its chance differs.";
        if (RatioWording.IsBound(quoted) && !range.Holds(1))
            return $"{made} {RatioWording.RatioOrBound(quoted)} times as likely. The record cannot give a closer figure.";
        if (!range.IsKnown)
            return $"{made} roughly {Ratio(quoted[Quantity.RiskRatio])} times as likely, a figure whose uncertainty is not known.";
        if (range.Holds(1))
            return $"Whether it {(findings.IsOutlook ? "changes" : "changed")} the chance of {what} cannot be told.";
        if (double.IsInfinity(range.Low) || double.IsInfinity(range.High))
            return $"{made} about {Ratio(quoted[Quantity.RiskRatio])} times as likely. The plausible range is {Range(range, Ratio)}.";
        return $"{made} between {Ratio(range.Low)} and {Ratio(range.High)} times as likely, with a best estimate of {Ratio(quoted[Quantity.RiskRatio])}.";
    }
}
