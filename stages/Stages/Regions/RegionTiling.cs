using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Regions;

/// <summary>Which of the data's cells are in a site's region, and the tiles that hold them.</summary>
internal static class RegionTiling
{
    private const int MostCells = 2_000_000;

    public static Tiling Of(Site site) => site.Once(Find);

    public static ReadException NoCell(Site site)
    {
        Patch grid = GridData.GridOf(site);
        string cure = site.IsArea
            ? "Move or widen the area, or give a latitude and a longitude. GeoJSON has the longitude first, and a box the latitude."
            : "Move or widen the region.";
        return new ReadException(
            $"The {(site.IsArea ? "area" : "region")} holds no cell's centre. "
                + $"The target's grid runs over latitudes {grid.Latitudes[0]} to {grid.Latitudes[^1]} "
                + $"and longitudes {grid.Longitudes[0]} to {grid.Longitudes[^1]}, "
                + $"with {grid.Latitudes.Length} by {grid.Longitudes.Length} cells. {cure}"
        );
    }

    private static Tiling Find(Site site)
    {
        Patch grid = GridData.GridOf(site);
        var tiling = new Tiling(grid, SiteArea.Of(site).Box, GridData.Of(site).TileWidth);
        long cells = (long)tiling.Cells.Latitudes.Length * tiling.Cells.Longitudes.Length;
        if (cells == 0)
            throw NoCell(site);
        if (cells > MostCells)
        {
            throw new ReadException(
                $"The {(site.IsArea ? "box around the area" : "region")} has {cells:N0} cells, and {MostCells:N0} is the most. Split it into several sites."
            );
        }
        return tiling;
    }
}
