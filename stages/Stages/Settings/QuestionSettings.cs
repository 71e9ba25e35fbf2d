using Exceed.Attribution.Questions;

namespace Exceed.Stages.Settings;

/// <summary>The settings that together say what is asked.</summary>
internal static class QuestionSettings
{
    public static readonly Ingredient[] Reads =
    [
        Variables.SourceBounds,
        EventSettings.Whole,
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
        new(site.Get(EventSettings.Whole), site.Get(InterventionSettings.Whole), site.Get(Variables.SourceBounds));
}
