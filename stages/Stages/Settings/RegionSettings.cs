using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;
using Exceed.Reanalysis.Regions;
using Exceed.Reporting.Maps;

namespace Exceed.Stages.Settings;

/// <summary>The sizes of each cell's study.</summary>
internal sealed record MapSizes(
    [property: JsonPropertyName("map.paths")] int Paths,
    [property: JsonPropertyName("map.replicates")] int Replicates,
    int ReplicatePaths,
    [property: JsonPropertyName("map.hindcast_paths")] int HindcastPaths
)
{
    public static MapSizes Of(Site site, PathCounts usual) =>
        new(
            site.Get(RegionSettings.Paths) ?? usual.Cell,
            site.Get(RegionSettings.Replicates),
            site.Get(RegionSettings.Paths) ?? usual.CellReplicate,
            site.Get(RegionSettings.HindcastPaths)
        );
}

/// <summary>The settings of a site that is a region.</summary>
internal static class RegionSettings
{
    private const int DefaultReplicates = 100;

    public static readonly Setting<Region?> Area = new(
        "region",
        Shapes
            .Record(
                [
                    new("north", SiteSettings.Latitude.Schema, "its northern edge, in degrees north.", Required: true),
                    new("south", SiteSettings.Latitude.Schema, "its southern edge.", Required: true),
                    new("west", SiteSettings.Longitude.Schema, "its western edge, in degrees east.", Required: true),
                    new("east", SiteSettings.Longitude.Schema, "its eastern edge.", Required: true),
                ],
                RegionOf,
                region => [region.North, region.South, region.West, region.East]
            )
            .OrNull(),
        null,
        "In place of location: every land cell in this box is attributed, and so is their mean."
    );

    public static readonly Setting<double> Spacing = new(
        "data.spacing",
        Shapes.Number(0.01, 30),
        0.1,
        "For a synthetic region or area: the degrees between its cells."
    );
    public static readonly Setting<bool> Sea = new(
        "data.sea",
        Shapes.Flag,
        false,
        "For a synthetic region or area: cells are at sea where the real world has sea."
    );
    public static readonly Setting<int?> Paths = new(
        "map.paths",
        Shapes.Integer(1, 100_000_000).OrNone(),
        null,
        "For a region: the paths of each cell's ensemble, and of each of its replicates. If left out, chosen for the model and the event."
    );
    public static readonly Setting<int> Replicates = new(
        "map.replicates",
        Shapes.Integer(0, 100_000),
        DefaultReplicates,
        "For a region: bootstrap refits of each cell; 0 for no ranges."
    );
    public static readonly Setting<int> HindcastPaths = new(
        "map.hindcast_paths",
        Shapes.Integer(0, 10_000_000),
        0,
        "For a region: paths for each hindcast of each cell; 0 for none."
    );

    public static readonly Setting[] All = [Area, Spacing, Sea, Paths, Replicates, HindcastPaths];

    /// <summary>Those that a site has no use for. One with location.area has a grid, but no map.</summary>
    public static IEnumerable<Setting> ForeignTo(Site site) =>
        site switch
        {
            { IsRegion: true } => [],
            { IsArea: true } => All.Except([Spacing, Sea]),
            _ => All,
        };

    /// <summary>Thresholds that follow each cell's own peak would make no map.</summary>
    public static MapLevels LevelsOf(Site site)
    {
        if (site.Get(SiteSettings.Thresholds) is { } thresholds)
            return new MapLevels([.. thresholds.Order()], AreQuantiles: false);
        if (site.Get(SiteSettings.StatisticQuantiles) is { } ofStatistic)
            return new MapLevels([.. ofStatistic.Order()], AreQuantiles: true) { OfStatistic = true };
        double extreme = EventSettings.DefinitionOf(site).Sign > 0 ? 0.99 : 0.01;
        double[] quantiles = site.Get(SiteSettings.Quantiles) ?? [extreme];
        return new MapLevels([.. quantiles.Order()], AreQuantiles: true);
    }

    private static Region RegionOf(Fields edges)
    {
        double north = edges.Get("north", SiteSettings.Latitude);
        double south = edges.Get("south", SiteSettings.Latitude);
        double west = edges.Get("west", SiteSettings.Longitude);
        double east = edges.Get("east", SiteSettings.Longitude);
        return new Region(north, south, west, east);
    }
}
