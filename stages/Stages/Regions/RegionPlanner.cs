using System.Runtime.ExceptionServices;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Reanalysis.Services;
using Exceed.Runner.Graph;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Regions;

/// <summary>A region's graph: tiles and their map, and beside them the declared stages on the area's mean.</summary>
internal sealed class RegionPlanner(Site site, DownloadCache downloads)
{
    public static readonly Derived<Tiling> Tiling = new("region.cells", TilingOf, tiling =>
        JsonText.List([
            GridData.ToJson(tiling.Cells),
            JsonText.Of($"{tiling.Spacing}"),
            JsonText.Of(tiling.CoversRegion),
        ])
    );

    /// <summary>The cells of one part. It has a value only there.</summary>
    public static readonly Derived<Patch[]> Cells = new(
        "cells",
        _ => [],
        patches => JsonText.List(patches.Select(GridData.ToJson))
    );

    private const int MostCells = 2_000_000;

    private readonly HashSet<Tile> fetched = [];

    // Once the service has refused one part, the others need not trouble it.
    private ExceptionDispatchInfo? refusal;

    public StagePlan[] Plan(IReadOnlyList<DeclaredStage> declared, bool withMap)
    {
        try
        {
            site.Get(Tiling);
        }
        catch (Exception error)
        {
            return [StagePlan.Unplanned(RetrieveStage.Definition.Name, error)];
        }
        var plans = new StagePlans(site.ValueOf, downloads);
        StagePlan[] parts =
        [
            .. Parts().Select(part => part.Plan).Where(part => withMap || part.Name == AreaStage.Name),
        ];
        return
        [
            .. parts,
            .. declared.Select(stage =>
                stage.Stage == RetrieveStage.Definition
                    ? plans.After(AreaStage.Mean, parts, AreaStage.Sum.File)
                    : plans.Of(stage)
            ),
            .. withMap ? [plans.After(MapStage.Definition, parts, TileStage.Results.File)] : Array.Empty<StagePlan>(),
        ];
    }

    /// <param name="stale">The ids of the stages that would run.</param>
    public DownloadSize? EstimateDownload(HashSet<string> stale) =>
        site.Get(GridData.Whole)
            .Service(downloads, _ => { })
            ?.EstimateDownload(
                Parts()
                    .Where(part => stale.Contains(part.Plan.Id))
                    .SelectMany(part => part.Tiles)
                    .Distinct()
                    .Select(tile => tile.Whole)
            );

    private static Tiling TilingOf(Site site)
    {
        Region region = site.Get(RegionSettings.Area)!;
        Patch grid = site.Get(GridData.Grid);
        var tiling = new Tiling(grid, region, site.Get(GridData.Whole).TileWidth);
        return ((long)tiling.Cells.Latitudes.Length * tiling.Cells.Longitudes.Length) switch
        {
            0 => throw new ReadException(
                "The region holds no cell's centre. "
                    + $"The target's grid runs over latitudes {grid.Latitudes[0]} to {grid.Latitudes[^1]} and "
                    + $"longitudes {grid.Longitudes[0]} to {grid.Longitudes[^1]}, "
                    + $"with {grid.Latitudes.Length} by {grid.Longitudes.Length} cells. Move or widen the region."
            ),
            > MostCells and var count => throw new ReadException(
                $"The region has {count:N0} cells, and {MostCells:N0} is the most. Split it into several sites."
            ),
            _ => tiling,
        };
    }

    // Each block follows soon after its own tiles: late enough that they have ended, and while their sums are still at
    // hand.
    private List<(StagePlan Plan, Tile[] Tiles)> Parts()
    {
        const int Lag = 3;
        Tile[][] blocks = site.Get(Tiling).Blocks();
        Tile[] tiles = [.. blocks.SelectMany(block => block)];
        // The plan's own, and not the site's, so that its sums are freed with the plan.
        var reader = new PatchReader(site.Get(GridData.Whole), tiles);
        List<(StagePlan, Tile[])> parts =
        [
            .. tiles.Select(tile => PartOf(TileStage.Definition, [tile], [tile.Whole], tiles.Length, reader)),
        ];
        for (int block = 0, before = 0; block < blocks.Length; block++)
        {
            before += blocks[block].Length;
            parts.Insert(
                Math.Min(before + Lag, tiles.Length) + block,
                PartOf(
                    AreaStage.Definition,
                    blocks[block],
                    [.. blocks[block].Select(tile => tile.Inside)],
                    blocks.Length,
                    reader
                )
            );
        }
        return parts;
    }

    private (StagePlan, Tile[]) PartOf(Stage stage, Tile[] tiles, Patch[] cells, int among, PatchReader reader) =>
        (
            new StagePlans(
                ingredient =>
                    ingredient == Cells ? cells
                    : ingredient == PatchReader.Shared ? reader
                    : site.ValueOf(ingredient),
                downloads
            ).Of(new DeclaredStage(stage, [])) with
            {
                Part = new Part($"{new Place(cells[0].Latitudes[0], cells[0].Longitudes[0])}", among),
                Fetch =
                    site.Get(SiteSettings.Kind) == DataKind.Arco
                        ? (report, cancellation) => Fetch(tiles, report, cancellation)
                        : null,
            },
            tiles
        );

    private void Fetch(Tile[] tiles, Action<string> report, CancellationToken cancellation)
    {
        // The region's own parts take turns all the time, which is no news.
        using IDisposable turn = downloads.TakeTurn(DataKind.Arco, _ => { }, cancellation);
        refusal?.Throw();
        try
        {
            if (
                tiles.Where(tile => !fetched.Contains(tile)).Select(tile => tile.Whole).ToArray() is
                { Length: > 0 } patches
            )
            {
                site.Get(GridData.Whole).Service(downloads, report)!.Fetch(patches, cancellation);
            }
            fetched.UnionWith(tiles);
        }
        catch (ReadException error) when (!downloads.Offline)
        {
            refusal = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }
}
