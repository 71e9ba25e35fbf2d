using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Regions;

/// <summary>Which of the data's cells are in a site's region, and the tiles that hold them.</summary>
internal static class RegionTiling
{
    public static readonly Derived<Tiling> Whole = new("region.cells", Of, ToJson);

    private const int MostCells = 2_000_000;

    private static Tiling Of(Site site)
    {
        Patch grid = site.Get(GridData.Grid);
        var tiling = new Tiling(grid, site.Get(RegionSettings.Area)!, site.Get(GridData.Whole).TileWidth);
        long cells = (long)tiling.Cells.Latitudes.Length * tiling.Cells.Longitudes.Length;
        if (cells == 0)
        {
            throw new ReadException(
                "The region holds no cell's centre. "
                    + $"The target's grid runs over latitudes {grid.Latitudes[0]} to {grid.Latitudes[^1]} "
                    + $"and longitudes {grid.Longitudes[0]} to {grid.Longitudes[^1]}, "
                    + $"with {grid.Latitudes.Length} by {grid.Longitudes.Length} cells. Move or widen the region."
            );
        }
        if (cells > MostCells)
        {
            throw new ReadException(
                $"The region has {cells:N0} cells, and {MostCells:N0} is the most. Split it into several sites."
            );
        }
        return tiling;
    }

    private static string ToJson(Tiling tiling) =>
        JsonText.List([
            GridData.ToJson(tiling.Cells),
            JsonText.Of($"{tiling.Spacing}"),
            JsonText.Of(tiling.CoversRegion),
        ]);
}
