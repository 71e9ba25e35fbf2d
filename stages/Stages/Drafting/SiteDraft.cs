using Exceed.Attribution.Records;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Drafting;

/// <summary>What a new site file is to say.</summary>
/// <param name="Limit">The window's end, or the last time at which to look for its peak.</param>
public sealed record SiteDraft(int FirstYear, int LastYear, int[] Months, Stamp Start, Stamp Limit, bool EndsAtPeak)
{
    /// <summary>How long after its start a new site looks for the peak.</summary>
    public const int SearchDays = 10;

    /// <summary>Of a site on files; null for the default ones.</summary>
    public DraftVariables? Variables { get; init; }

    /// <summary>What its user should know before running it.</summary>
    public string[] Warnings { get; init; } = [];

    /// <summary>For hourly ERA5, or a made-up record like it.</summary>
    public static SiteDraft OfService(CalendarTime start, CalendarTime now)
    {
        const int FirstYear = 1979;
        const int MonthsUntilFinal = 3;
        CalendarTime peakBy = start.Date.AddDays(SearchDays).AddHours(-1);
        Season season = SeasonOf(start, peakBy);

        // The baseline ends with the last season that is whole, and whose data is final.
        CalendarTime lastYearsIsFinal = (season with { Months = season.Months + MonthsUntilFinal }).Closing(
            now.Year - 1
        );
        int lastYear = lastYearsIsFinal < now ? now.Year - 1 : now.Year - 2;
        return new SiteDraft(
            FirstYear,
            lastYear,
            SiteSettings.MonthsOf(season),
            start.Stamp,
            peakBy.Stamp,
            EndsAtPeak: true
        );
    }

    internal static Season SummerAt(double latitude) => new(latitude < 0 ? 12 : 6, Months: 3);

    /// <summary>Either hemisphere's summer, if it holds the event; otherwise the three months around it.</summary>
    internal static Season SeasonOf(CalendarTime start, CalendarTime end) =>
        Array.Find([SummerAt(1), SummerAt(-1)], summer =>
            summer.YearOf(start) is not null && summer.YearOf(end) is not null
        ) ?? Season.Around(start.Month);
}

/// <summary>Each is a value of "from", as JSON. A control is null where the files have none that will do.</summary>
/// <param name="TargetName">The target as data.units would name it.</param>
/// <param name="IsDaily">The record then shows no daily cycle.</param>
public sealed record DraftVariables(
    string Target,
    string Source,
    string? Height,
    string? Temperature,
    string TargetName,
    bool IsDaily
);
