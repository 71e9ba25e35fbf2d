using Exceed.Attribution.Records;
using static Exceed.Stages.Settings.SiteSettings;

namespace Exceed.Stages.Settings;

/// <summary>The settings that together say when the event is.</summary>
internal static class WindowSettings
{
    /// <summary>Of an outlook from the latest state that is given no end.</summary>
    public const double OutlookDays = 10;

    public static readonly Ingredient[] Reads = [Start, End, PeakBy, Length, EventSettings.Circulation];

    public static EventTimes TimesOn(Alignment data, IIngredients site)
    {
        Stamp? named = site.Get(Start)!.Time;
        Stamp? limit = site.Get(End) ?? site.Get(PeakBy);
        bool endsAtPeak = site.Get(End) is null;
        CalendarTime start = named is { } stamp ? EventTimes.TimeOf(Start.Name, stamp, data) : data.LatestState();
        EventTimes times = (named, limit) switch
        {
            ({ } first, { } last) => EventTimes.On(data, first, last, endsAtPeak),
            (null, { } last) => EventTimes.From(data, start, last, endsAtPeak),
            _ => EventTimes.Lasting(data, start, site.Get(Length) ?? OutlookDays),
        };
        return times with { Circulation = site.Get(EventSettings.Circulation) };
    }

    /// <summary>
    /// The most days that the window lasts, as far as the settings say. The data's own calendar would change this by a day or two.
    /// </summary>
    public static double? DaysOf(IIngredients site)
    {
        if (site.Get(Start)?.Time is not { } start || (site.Get(End) ?? site.Get(PeakBy)) is not { } end)
            return site.Get(Length);
        return (end.NearestIn(CfCalendar.Gregorian) - start.NearestIn(CfCalendar.Gregorian)).TotalDays;
    }
}
