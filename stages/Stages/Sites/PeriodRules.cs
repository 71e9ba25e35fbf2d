using Exceed.Attribution.Records;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;
using static Exceed.Stages.Settings.SiteSettings;

namespace Exceed.Stages.Sites;

/// <summary>What must hold between the event's times, its thresholds, the season and the baseline.</summary>
internal static class PeriodRules
{
    private const int FirstRealYear = 1000;
    private const string OnlyModels = "Only a climate model's own files have such dates.";

    public static void CheckEvent(Site site)
    {
        Setting[] ways = Array.FindAll<Setting>([Thresholds, Quantiles, StatisticQuantiles], site.Has);
        if (ways is [var first, var second, ..])
        {
            throw site.Refusal(
                second,
                $"{first.Name} and {second.Name} are both given. "
                    + $"Keep one; on the command line, drop the other with --set {first.Name}=null."
            );
        }
        Setting[] ends = Array.FindAll<Setting>([End, PeakBy, Length], site.Has);
        if (ends is [var one, var other, ..])
        {
            throw site.Refusal(
                one,
                $"{one.Name} and {other.Name} are both given. "
                    + $"Keep one; on the command line, drop the other with --set {other.Name}=null."
            );
        }

        Setting<Stamp?> limit = site.Has(End) ? End : PeakBy;
        if (site.Has(limit))
            RequireRealDate(site.RequireEvent(), limit, site.Get(limit)!.Value);
        if (site.Get(Start)?.Time is not { } start)
        {
            return;
        }
        if (ends.Length == 0)
        {
            throw site.Refusal(
                End,
                "the event needs an end. Add event.peak_by, to end at the highest value up to that time, "
                    + "or event.end for a fixed time."
            );
        }
        RequireRealDate(site, Start, start);
        if (site.Has(limit))
            CheckWindow(site, start, limit);
        else
            RequireInSeason(site, Start, start);
    }

    /// <summary>It needs an event that has been checked.</summary>
    public static void CheckBaseline(Site site)
    {
        int first = site.Get(FirstYear);
        int last = site.Get(LastYear);
        if (last < first)
            throw site.Refusal(LastYear, $"baseline.to ({last}) is before baseline.from ({first}). Swap them.");

        if (first < FirstRealYear && !MayBeOfModel(site))
            throw site.Refusal(FirstYear, $"baseline.from must be a year like 1979, not {first}. {OnlyModels}");

        int eventYear = EventYearOf(site);
        bool holdsEvent = eventYear >= first && eventYear <= last;
        int seasons = last - first + (holdsEvent ? 0 : 1);
        if (seasons < 2)
        {
            throw site.Refusal(
                LastYear,
                $"the baseline {first} to {last} has fewer than two seasons besides the event's. "
                    + "Widen it; 20 or more are advisable."
            );
        }
        AloftRules.CheckYears(site);
    }

    // The calendar of files is known only once they are read.
    private static bool MayBeOfModel(Site site) => site.Get(Kind) == DataKind.Files && !DataSpec.Of(site).Downloads;

    private static void RequireRealDate(Site site, Setting setting, Stamp time)
    {
        if (!MayBeOfModel(site) && (time.Year < FirstRealYear || time.In(CfCalendar.Gregorian) is null))
        {
            throw site.Refusal(
                setting,
                $"{setting.Name} must be a UTC time like 2003-08-01T00:00, not \"{time:yyyy-MM-dd}\". {OnlyModels}"
            );
        }
    }

    private static void CheckWindow(Site site, Stamp start, Setting<Stamp?> limit)
    {
        Stamp end = site.Get(limit)!.Value;
        Season season = site.Get(SiteSettings.Season);
        if (!start.IsBefore(end))
        {
            throw site.Refusal(
                limit,
                $"{limit.Name} ({end:yyyy-MM-dd'T'HH:mm}) is not after event.start "
                    + $"({start:yyyy-MM-dd'T'HH:mm}). Move it later."
            );
        }
        int year = RequireInSeason(site, Start, start);
        if (site.IsOutlook)
            season = season.Reaching(start, end);
        if (season.YearOf(end) != year)
        {
            throw site.Refusal(
                limit,
                $"{limit.Name} ({end:yyyy-MM-dd}) is outside the season in which the event starts "
                    + $"({season.InWords}). Move it before {season.Closing(year):yyyy-MM-dd}, "
                    + "or widen season.months."
            );
        }
    }

    /// <returns>The year of its season.</returns>
    private static int RequireInSeason(Site site, Setting setting, Stamp time)
    {
        Season season = site.Get(SiteSettings.Season);
        string around = string.Join(", ", MonthsOf(Attribution.Records.Season.Around(time.Month)));
        return season.YearOf(time)
            ?? throw site.Refusal(
                setting,
                $"{setting.Name} ({time:yyyy-MM-dd}) is outside the season ({season.InWords}). "
                    + $"Move the event, or set season: {{months: [{around}]}}."
            );
    }
}
