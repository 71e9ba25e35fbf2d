using Exceed.Attribution.Questions;

namespace Exceed.Stages.Settings;

/// <summary>The settings that together say what is asked.</summary>
internal static class QuestionSettings
{
    public static readonly Ingredient[] Reads =
    [
        Variables.SourceBounds,
        EventSettings.Whole,
        EventSettings.Circulation,
        InterventionSettings.Whole,
    ];

    public static readonly Ingredient[] ThresholdReads =
    [
        SiteSettings.Thresholds,
        SiteSettings.Quantiles,
        SiteSettings.StatisticQuantiles,
    ];

    public static ThresholdRule ThresholdsOf(IIngredients site) =>
        new(
            site.Get(SiteSettings.Thresholds),
            site.Get(SiteSettings.Quantiles),
            site.Get(SiteSettings.StatisticQuantiles)
        );

    public static Question QuestionOf(IIngredients site) =>
        ObservedQuestionOf(site) with
        {
            Circulation = site.Get(EventSettings.Circulation),
        };

    /// <summary>The same of an event that has happened, even if the site's own is an outlook.</summary>
    public static Question ObservedQuestionOf(IIngredients site) =>
        new(site.Get(EventSettings.Whole), site.Get(InterventionSettings.Whole), site.Get(Variables.SourceBounds));
}
