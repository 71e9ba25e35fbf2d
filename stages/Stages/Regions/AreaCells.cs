using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Regions;

/// <summary>The cells whose centres lie in a site's area, and the tiles that must be read for them.</summary>
internal sealed class AreaCells
{
    private readonly Dictionary<double, Func<double, bool>>? rows;

    private AreaCells(Site site)
    {
        Tiling tiling = RegionTiling.Of(site);
        if (SiteArea.Of(site).Outline is { } outline)
            rows = tiling.Cells.Latitudes.ToDictionary(latitude => Math.Round(latitude, 4), outline.Along);

        Tile[] Needed(Tile[] block) => Array.FindAll(block, tile => rows is null || tile.Inside.Places().Any(Holds));
        Blocks = [.. tiling.Blocks().Select(Needed).Where(block => block.Length > 0)];
        if (Blocks.Length == 0)
            throw RegionTiling.NoCell(site);
    }

    public Tile[][] Blocks { get; }

    /// <summary>On land or at sea.</summary>
    public int Count => Blocks.SelectMany(block => block).Sum(tile => tile.Inside.Places().Count(Holds));

    public static AreaCells Of(Site site) => site.Once(_ => new AreaCells(site));

    /// <summary>The cells of some patches of the box that the outline leaves out; null if there are none.</summary>
    public Place[]? Outside(Patch[] patches)
    {
        if (rows is null)
            return null;
        Place[] outside = [.. patches.SelectMany(patch => patch.Places()).Where(place => !Holds(place))];
        return outside.Length > 0 ? outside : null;
    }

    private bool Holds(Place place) => rows is null || rows[place.Latitude](place.Longitude);
}
