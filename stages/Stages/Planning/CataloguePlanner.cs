using Exceed.Runner.Graph;
using Exceed.Stages.Catalogues;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Planning;

/// <summary>A catalogue's graph: a part for each season, after the stages that it shares with a run of the site.</summary>
internal static class CataloguePlanner
{
    /// <summary>The record, and for a site that has an event, that event's length and its own attribution and verdict.</summary>
    public static DeclaredStage[] SharedWithRun(Site site)
    {
        Stage[] stages =
        [
            RetrieveStage.Definition,
            ExtractStage.Definition,
            FitStage.Definition,
            BootstrapStage.Definition,
            CounterfactualStage.Definition,
            FindingsStage.Definition,
        ];
        int needed = site switch
        {
            { HasEvent: false } => 1,
            { IsOutlook: true } => 2,
            _ => stages.Length,
        };
        return
        [
            .. stages
                .Take(needed)
                .Select((stage, i) => new DeclaredStage(stage, [.. stages.Take(i).Select(earlier => earlier.Name)])),
        ];
    }

    public static StagePlan[] Own(Site site, DownloadCache downloads)
    {
        var plans = new StagePlans(site, downloads);
        string[] shared = Array.ConvertAll(SharedWithRun(site), declared => declared.Stage.Name);
        string[] record = [.. shared.Take(2)];
        int[] years = YearsOf(site);
        StagePlan PartOf(int year) =>
            plans.Of(new DeclaredStage(SeasonStage.Of(year), record)) with
            {
                Part = new Part($"{year}", years.Length),
            };
        StagePlan[] seasons = Array.ConvertAll(years, PartOf);
        return
        [
            .. seasons,
            plans.After(
                CatalogueStage.Definition,
                seasons,
                [CatalogueTables.Season.File, CatalogueTables.Replicates.File],
                shared
            ),
        ];
    }

    // An outlook's own season has not had its extreme yet.
    private static int[] YearsOf(Site site)
    {
        int[] years = Retrieving.Seasons.Of(site).Years;
        return site is { HasEvent: true, IsOutlook: true }
            ? [.. years.Except([SiteSettings.EventYearOf(site)])]
            : years;
    }
}
