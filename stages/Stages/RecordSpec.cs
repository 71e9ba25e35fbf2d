using System.Text.Json.Serialization;
using Exceed.Attribution.Records;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages;

/// <summary>How a <see cref="SiteRecord"/> is made from the data's own variables.</summary>
/// <param name="DayStarts">The user's own choice, in hours, where it has any effect.</param>
/// <param name="PlacesDayStart">That of the site's location, if it has one.</param>
internal sealed record RecordSpec(
    [property: JsonPropertyName("variables.target")] WeightedSum Target,
    [property: JsonPropertyName("variables.source.from")] WeightedSum Source,
    [property: JsonPropertyName("variables.controls")] ControlSpec[] Controls,
    [property: JsonPropertyName("season.months")] Season Season,
    [property: JsonPropertyName("data.daily")] DailyStatistic? Daily,
    [property: JsonPropertyName("data.day_starts")] double? DayStarts,
    [property: JsonPropertyName("location.day_starts")] TimeSpan? PlacesDayStart
)
{
    public static RecordSpec Of(Site site)
    {
        DailyStatistic? daily = site.Get(DailySettings.Statistic);
        return new RecordSpec(
            site.Get(Variables.Target),
            site.Get(Variables.Source).From,
            Array.ConvertAll(site.Get(Variables.Controls), control => new ControlSpec(
                control.Name,
                control.Value.From,
                control.Value.LeadHours
            )),
            site.Get(SiteSettings.Season),
            daily,
            daily is null ? null : site.Get(DailySettings.DayStarts),
            SiteArea.LongitudeOf(site) is double longitude ? LocalDay.StartAt(longitude) : null
        );
    }
}

/// <summary>Where a control's values come from. Its role is left out, since only the fit reads that.</summary>
internal sealed record ControlSpec(string Name, WeightedSum From, double? LeadHours);
