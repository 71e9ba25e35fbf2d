using Exceed.Reanalysis.Regions;
using Exceed.Stages.Settings;
using static Exceed.Stages.Settings.RegionSettings;

namespace Exceed.Stages.Sites;

/// <summary>What must hold of a region or an area, and of the settings that only they have.</summary>
internal static class RegionRules
{
    public static void Check(Site site)
    {
        if (ForeignTo(site).FirstOrDefault(site.Has) is { } stray)
        {
            throw site.Refusal(
                stray,
                $"{stray.Name} is only for a site with a region. Remove it, or give a region in place of location."
            );
        }
        if (site.IsRegion && site.Has(SiteSettings.Location))
        {
            throw site.Refusal(
                Area,
                "region and location are both given. "
                    + "Keep one; on the command line, drop the other with --set region=null."
            );
        }
        if (site.ReadsGrid)
            CheckData(site);
        if (site.Get(Area) is { } region)
            CheckEdges(site, region);
    }

    private static void CheckData(Site site)
    {
        if (site.Get(SiteSettings.Kind) is DataKind.Cds or DataKind.OpenMeteo)
        {
            throw site.Refusal(
                SiteSettings.Kind,
                $"that service gives one place at a time. For {(site.IsArea ? "an area" : "a region")}, set data.kind to arco, files or synthetic."
            );
        }
        if (
            site.Get(SiteSettings.Kind) != DataKind.Synthetic
            && Array.Find<Setting>([Spacing, Sea], site.Has) is { } ofGrid
        )
        {
            throw site.Refusal(
                ofGrid,
                $"{ofGrid.Name} is only for data.kind: synthetic. Other data has a grid of its own."
            );
        }
    }

    private static void CheckEdges(Site site, Region region)
    {
        if (region.North < region.South)
        {
            throw site.Refusal(
                Area,
                $"region.north ({region.North}) is south of region.south ({region.South}). Swap them."
            );
        }
        if (region.East < region.West && region.Width > 180)
        {
            throw site.Refusal(
                Area,
                $"from region.west ({region.West}) eastward to region.east ({region.East}) is "
                    + $"{region.Width:0.##}°. Swap them; or, if that is meant, write them in rising order."
            );
        }
    }
}
