using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting;

/// <summary>What thresholds that come from quantiles are quantiles of.</summary>
internal static class QuantileWording
{
    /// <summary>For a site's report. Empty unless the thresholds come from quantiles.</summary>
    public static string OfSite(ThresholdRule rule, EventPeriod period)
    {
        if ((rule.StatisticQuantiles ?? rule.Quantiles) is not { } quantiles)
            return "";
        bool ofStatistic = rule.StatisticQuantiles is not null;
        string levels = string.Join(", ", quantiles.Order().Select(quantile => $"{quantile:G6}"));
        string subject = quantiles.Length == 1 ? "The threshold is the quantile" : "The thresholds are the quantiles";
        string sentence = $"{subject} {levels} of {Sample(ofStatistic, period)}.";
        return ofStatistic
            ? sentence
            : $"{sentence} For quantiles of the event's own statistic at this time of year, "
                + "set event.statistic_quantiles.";
    }

    /// <summary>The values that the quantiles are taken from.</summary>
    public static string Sample(bool ofStatistic, EventPeriod period)
    {
        if (ofStatistic)
        {
            return "the event's own statistic, in windows like the event's "
                + $"that start within {Analogues.DaysEitherSide} days of its date in each baseline season";
        }
        return period.IsDaily
            ? "the target on all days of the baseline, whatever the kind of event"
            : "the target at all hours of the baseline, night and day, whatever the kind of event";
    }

    /// <summary>The same in a few words, for a label.</summary>
    public static string ShortSample(bool ofStatistic, EventPeriod period)
    {
        if (ofStatistic)
            return "the event's statistic";
        return period.IsDaily ? "all days" : "all hours";
    }
}
