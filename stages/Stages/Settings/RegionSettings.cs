using Exceed.Reanalysis.Regions;
using Exceed.Reporting.Maps;
using static Exceed.Stages.Sites.SiteRules;

namespace Exceed.Stages.Settings;

/// <summary>The settings of a site that is a region, and what must hold of them.</summary>
internal static class RegionSettings
{
    // The Monte Carlo error of a mean is at most the spread over the root of this, which is under 1% of it.
    private const int DefaultPaths = 12_000;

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
                fields => new Region(
                    fields.Get("north", SiteSettings.Latitude),
                    fields.Get("south", SiteSettings.Latitude),
                    fields.Get("west", SiteSettings.Longitude),
                    fields.Get("east", SiteSettings.Longitude)
                ),
                region =>
                    [
                        JsonText.Of(region.North),
                        JsonText.Of(region.South),
                        JsonText.Of(region.West),
                        JsonText.Of(region.East),
                    ]
            )
            .OrNull(),
        null,
        "In place of location: every land cell in this box is attributed, and so is their mean."
    );

    public static readonly Setting<double> Spacing = new(
        "data.spacing",
        Shapes.Number(0.01, 30),
        0.1,
        "For a synthetic region: the degrees between its cells."
    );
    public static readonly Setting<int> Paths = new(
        "map.paths",
        Shapes.Integer(1, 100_000_000),
        DefaultPaths,
        "For a region: the paths of each cell's ensemble, and of each of its replicates."
    );
    public static readonly Setting<int> Replicates = new(
        "map.replicates",
        Shapes.Integer(0, 100_000),
        0,
        "For a region: bootstrap refits of each cell."
    );
    public static readonly Setting<int> HindcastPaths = new(
        "map.hindcast_paths",
        Shapes.Integer(0, 10_000_000),
        0,
        "For a region: paths for each hindcast of each cell; 0 for none."
    );

    public static readonly Setting[] All = [Area, Spacing, Paths, Replicates, HindcastPaths];

    /// <summary>Thresholds that follow each cell's own peak would make no map.</summary>
    public static readonly Derived<MapLevels> Levels = new(
        "map.thresholds",
        site =>
            site.Get(SiteSettings.Thresholds) is { } thresholds
                ? new MapLevels([.. thresholds.Order()], AreQuantiles: false)
                : new MapLevels(
                    [
                        .. (
                            site.Get(SiteSettings.Quantiles) ?? [site.Get(EventSettings.Whole).Sign > 0 ? 0.99 : 0.01]
                        ).Order(),
                    ],
                    AreQuantiles: true
                ),
        levels =>
            JsonText.Map(
                (levels.AreQuantiles ? "quantiles" : "values").Is(JsonText.List(levels.Values.Select(JsonText.Of)))
            )
    );

    public static void Check(Site site)
    {
        if (site.Get(Area) is not { } region)
        {
            if (Array.Find(All, site.Has) is { } stray)
            {
                throw Refuse(
                    site,
                    stray,
                    $"{stray.Name} is only for a site with a region. Remove it, or give a region in place of location."
                );
            }
            return;
        }
        if (site.Has(SiteSettings.Location))
        {
            throw Refuse(
                site,
                Area,
                "region and location are both given. "
                    + "Keep one; on the command line, drop the other with --set region=null."
            );
        }
        if (site.Get(SiteSettings.Kind) is DataKind.Cds or DataKind.OpenMeteo)
        {
            throw Refuse(
                site,
                SiteSettings.Kind,
                "that service gives one place at a time. For a region, set data.kind to arco, files or synthetic."
            );
        }
        if (site.Get(SiteSettings.Kind) != DataKind.Synthetic && site.Has(Spacing))
        {
            throw Refuse(
                site,
                Spacing,
                "data.spacing is only for data.kind: synthetic. Other data has a grid of its own."
            );
        }
        if (region.North < region.South)
        {
            throw Refuse(
                site,
                Area,
                $"region.north ({region.North}) is south of region.south ({region.South}). Swap them."
            );
        }
        if (region.East < region.West && region.Width > 180)
        {
            throw Refuse(
                site,
                Area,
                $"from region.west ({region.West}) eastward to region.east ({region.East}) is "
                    + $"{region.Width:0.##}°. Swap them; or, if that is meant, write them in rising order."
            );
        }
    }
}
