using System.Text.Json.Serialization;
using Exceed.Attribution.Records;

namespace Exceed.Stages.Settings;

/// <summary>The settings that together say when the event is.</summary>
internal sealed record WindowSpec(
    [property: JsonPropertyName("event.start")] EventStart? Start,
    [property: JsonPropertyName("event.end")] Stamp? End,
    [property: JsonPropertyName("event.peak_by")] Stamp? PeakBy,
    [property: JsonPropertyName("event.length_days")] double? Length,
    [property: JsonPropertyName("event.circulation")] Circulation Circulation
)
{
    // Of an outlook from the latest state that is given no end.
    private const double OutlookDays = 10;

    public static WindowSpec Of(Site site) =>
        new(
            site.Get(SiteSettings.Start),
            site.Get(SiteSettings.End),
            site.Get(SiteSettings.PeakBy),
            site.Get(SiteSettings.Length),
            site.Get(EventSettings.Circulation)
        );

    public EventTimes TimesOn(Alignment data)
    {
        Stamp? named = Start!.Time;
        bool endsAtPeak = End is null;
        CalendarTime start = named is { } stamp
            ? EventTimes.TimeOf(SiteSettings.Start.Name, stamp, data)
            : data.LatestState();
        EventTimes times = (named, End ?? PeakBy) switch
        {
            ({ } first, { } last) => EventTimes.On(data, first, last, endsAtPeak),
            (null, { } last) => EventTimes.From(data, start, last, endsAtPeak),
            _ => EventTimes.Lasting(data, start, Length ?? OutlookDays),
        };
        return times with { Circulation = Circulation };
    }

    /// <summary>The season, with the months that an outlook may reach, as far as the settings and today's date say.</summary>
    public Season Widen(Season season, int year)
    {
        if (Circulation != Circulation.Resampled || Start is null)
            return season;

        // The latest state is no later than today, nor than its season's end.
        CalendarTime latest = new[] { DateTime.UtcNow, season.Closing(year) }.Min();
        CalendarTime start = Start.Time?.NearestIn(CfCalendar.Gregorian) ?? latest;
        return season.Reaching(season.Opening(year).Stamp, End ?? PeakBy ?? start.AddDays(Length ?? OutlookDays).Stamp);
    }

    /// <summary>
    /// The most days that the window lasts, as far as the settings say. The data's own calendar would change this by a
    /// day or two.
    /// </summary>
    public double? Days()
    {
        if (Start?.Time is not { } start || (End ?? PeakBy) is not { } end)
            return Length;
        return (end.NearestIn(CfCalendar.Gregorian) - start.NearestIn(CfCalendar.Gregorian)).TotalDays;
    }
}
