using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Retrieving;

/// <summary>What a site's record is the mean over: its region, or its location.area.</summary>
/// <param name="Outline">Null where it is the whole box.</param>
/// <param name="Hash">Of the outline's file.</param>
internal sealed record SiteArea(Region Box, Outline? Outline = null, string? Hash = null)
{
    public static SiteArea Of(Site site) => site.Once(Find);

    /// <summary>The longitude whose local day a site keeps. Null for a region, whose cells keep their own.</summary>
    public static double? LongitudeOf(Site site)
    {
        if (!site.IsArea)
            return site.Get(SiteSettings.Location)?.Place?.Longitude;
        Region box = Of(site).Box;
        return Place.Eastward(0, box.West + box.Width / 2);
    }

    private static SiteArea Find(Site site)
    {
        Location? location = site.Get(SiteSettings.Location);
        if (location?.OutlinePath is not string path)
            return new SiteArea(location?.Box ?? site.Get(RegionSettings.Area)!);

        string label = $"{site.OriginOf(SiteSettings.Location)}: \"{path}\" in location.area";
        string file = Path.Combine(Path.GetDirectoryName(site.File)!, path);
        if (!File.Exists(file))
        {
            throw new ReadException(
                $"{label} is no file. Give a GeoJSON file's path from the site file's folder, "
                    + "or a box in brackets: [south, west, north, east]."
            );
        }
        byte[] bytes = File.ReadAllBytes(file);
        using var text = new MemoryStream(bytes);
        Outline outline = GeoJson.Read(text, label);
        return new SiteArea(outline.Box(), outline, Sha256.Of(bytes));
    }
}
