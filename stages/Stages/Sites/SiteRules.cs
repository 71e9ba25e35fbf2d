using System.Globalization;
using Exceed.Attribution.Records;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;
using static Exceed.Stages.Settings.SiteSettings;

namespace Exceed.Stages.Sites;

/// <summary>What must hold between a site's settings.</summary>
internal static class SiteRules
{
    public static void Check(Site site)
    {
        RegionSettings.Check(site);
        CheckData(site);
        CheckEvent(site);
        QuestionRules.Check(site);
        int first = site.Get(FirstYear);
        int last = site.Get(LastYear);
        int eventYear = site.Get(SiteSettings.Season).YearOf(site.Get(Start))!.Value;
        if (last < first)
            throw Refuse(site, LastYear, $"baseline.to ({last}) is before baseline.from ({first}). Swap them.");
        if (last - first + (eventYear >= first && eventYear <= last ? 0 : 1) < 2)
        {
            throw Refuse(
                site,
                LastYear,
                $"the baseline {first} to {last} has fewer than two seasons besides the event's. "
                    + "Widen it; 20 or more are advisable."
            );
        }
    }

    private static void CheckData(Site site)
    {
        DataKind kind = site.Get(Kind);
        if (kind == DataKind.Files && !site.Has(Paths))
            throw Refuse(site, Kind, "data.kind is files, so data.paths is needed, as in paths: [era5/*.nc].");
        if (kind is not (DataKind.Files or DataKind.Synthetic) && !site.Has(Location) && !site.IsRegion)
        {
            throw Refuse(
                site,
                Kind,
                "a service needs a place. Add one, as in location: {latitude: 48.8, longitude: 2.0}."
            );
        }
        if (
            kind != DataKind.Files
            && Array.Find<Setting>([Paths, Units, SiteSettings.TimeZone, DateFormat, Missing], site.Has) is { } stray
        )
        {
            throw Refuse(site, stray, $"{stray.Name} is only for data.kind: files. Remove it, or change the kind.");
        }
        if (kind != DataKind.Synthetic && site.Has(DataSeed))
        {
            throw Refuse(
                site,
                DataSeed,
                "data.seed is only for data.kind: synthetic. For the simulation's seed, set seed at the top level."
            );
        }
        if (
            RetrieveStage
                .VariablesOf(site)
                .Select(variable => Download.ProblemWith(kind, variable))
                .FirstOrDefault(problem => problem is not null)
            is string unserved
        )
        {
            throw Refuse(site, Variables.Controls, unserved);
        }

        string[] used =
        [
            .. RetrieveStage
                .VariablesOf(site)
                .SelectMany(variable => new[] { variable.Name, variable.ToString() })
                .Distinct(),
        ];
        if (Array.Find(site.Get(Units), units => !used.Contains(units.Name)) is { } unused)
        {
            throw Refuse(
                site,
                Units,
                "data.units names a variable that the site does not use: "
                    + $"{Spelling.Unknown("variable", unused.Name, used)}"
            );
        }
    }

    private static void CheckEvent(Site site)
    {
        if (site.Has(Thresholds) && site.Has(Quantiles))
        {
            throw Refuse(
                site,
                Quantiles,
                "event.thresholds and event.quantiles are both given. "
                    + "Keep one; on the command line, drop the other with --set event.thresholds=null."
            );
        }
        if (site.Has(End) == site.Has(PeakBy))
        {
            throw Refuse(
                site,
                End,
                site.Has(End)
                    ? "event.end and event.peak_by are both given. "
                        + "Keep one; on the command line, drop the other with --set event.peak_by=null."
                    : "the event needs an end. Add event.peak_by, to end at the highest value up to that time, "
                        + "or event.end for a fixed time."
            );
        }
        Setting<DateTime?> limit = site.Has(End) ? End : PeakBy;
        DateTime start = site.Get(Start);
        DateTime end = site.Get(limit)!.Value;
        Season season = site.Get(SiteSettings.Season);
        if (end <= start)
        {
            throw Refuse(
                site,
                limit,
                $"{limit.Name} ({end:yyyy-MM-dd'T'HH:mm}) is not after event.start "
                    + $"({start:yyyy-MM-dd'T'HH:mm}). Move it later."
            );
        }
        if (season.YearOf(start) is not int year)
        {
            throw Refuse(
                site,
                Start,
                $"event.start ({start:yyyy-MM-dd}) is outside the season ({Describe(season)}). "
                    + $"Move the event, or set season: {{months: "
                    + $"[{(start.Month + 10) % 12 + 1}, {start.Month}, {start.Month % 12 + 1}]}}."
            );
        }
        if (season.YearOf(end) != year)
        {
            throw Refuse(
                site,
                limit,
                $"{limit.Name} ({end:yyyy-MM-dd}) is outside the season in which the event starts "
                    + $"({Describe(season)}). Move it before {season.Closing(year):yyyy-MM-dd}, "
                    + "or widen season.months."
            );
        }
    }

    private static string Describe(Season season)
    {
        string[] names = Array.ConvertAll(MonthsOf(season), DateTimeFormatInfo.InvariantInfo.GetMonthName);
        return names.Length == 1 ? names[0] : $"{names[0]} to {names[^1]}";
    }

    public static SettingsException Refuse(Site site, Setting setting, string problem) =>
        new(site.OriginOf(setting), problem);
}
