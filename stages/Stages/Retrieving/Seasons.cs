using Exceed.Attribution.Records;
using Exceed.Reanalysis;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Retrieving;

/// <summary>The seasons that a site needs: the baseline's and the event's.</summary>
internal sealed record Seasons(Season Season, int[] Years)
{
    public static Seasons Of(Site site)
    {
        int first = site.Get(SiteSettings.FirstYear);
        IEnumerable<int> baseline = Enumerable.Range(first, site.Get(SiteSettings.LastYear) - first + 1);
        int[] years = [.. baseline.Union([SiteSettings.EventYearOf(site)]).Order()];
        return new Seasons(
            WindowSpec.Of(site).Widen(site.Get(SiteSettings.Season), SiteSettings.EventYearOf(site)),
            years
        );
    }

    /// <summary>
    /// A period includes the season's closing moment, which a six-hourly control needs for the last hours.
    /// </summary>
    public Period[] Periods(double hoursBefore = 0, double hoursAfter = 0) =>
        Array.ConvertAll(Years, year => new Period(
            Season.Opening(year).AddHours(-hoursBefore),
            Season.Closing(year).AddHours(hoursAfter)
        ));
}
