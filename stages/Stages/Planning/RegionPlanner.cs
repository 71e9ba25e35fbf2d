using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Reanalysis.Services;
using Exceed.Runner.Graph;
using Exceed.Stages.Framework;
using Exceed.Stages.Regions;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Planning;

/// <summary>
/// A region's graph: tiles and their map, and beside them the declared stages on the area's mean.
/// A site with location.area has only the latter.
/// </summary>
internal sealed class RegionPlanner(Site site, DownloadCache downloads)
{
    // A block of the area runs this many tiles after its own: late enough that those have ended, and while their sums
    // are still at hand.
    private const int BlockLag = 3;

    private readonly StagePlans plans = new(site, downloads);

    /// <param name="withMap">Without it, only the area's mean is attributed.</param>
    public StagePlan[] Plan(IReadOnlyList<DeclaredStage> declared, bool withMap)
    {
        try
        {
            AreaCells.Of(site);
        }
        catch (Exception error)
        {
            return [StagePlan.Unplanned(RetrieveStage.Definition.Name, error)];
        }

        var download = new RegionDownload(GridData.Of(site), downloads);
        StagePlan[] parts =
        [
            .. Parts()
                .Where(part => withMap || part.Plan.Name == AreaStage.Name)
                .Select(part => part.Plan with { Fetch = download.FetchOf(part.Tiles) }),
        ];
        List<StagePlan> stages = [.. parts];
        Stage mean = site.IsArea ? AreaStage.MeanOfArea : AreaStage.Mean;
        foreach (DeclaredStage stage in declared)
        {
            bool retrieves = stage.Stage == RetrieveStage.Definition;
            stages.Add(retrieves ? plans.After(mean, parts, [AreaStage.Sum.File]) : plans.Of(stage));
        }
        if (withMap)
            stages.Add(plans.After(MapStage.Definition, parts, [TileStage.Results.File]));
        return [.. stages];
    }

    /// <param name="stale">The ids of the stages that would run.</param>
    public DownloadSize? EstimateDownload(HashSet<string> stale)
    {
        GridData data = GridData.Of(site);
        if (!data.NeedsService)
            return null;
        IEnumerable<Tile> tiles = Parts().Where(part => stale.Contains(part.Plan.Id)).SelectMany(part => part.Tiles);
        return new RegionDownload(data, downloads).Estimate(tiles.Distinct());
    }

    // A part for each tile, and one for each block of tiles that the area's mean is summed in.
    private List<RegionPart> Parts()
    {
        var area = AreaCells.Of(site);
        Tile[][] blocks = area.Blocks;
        Tile[] tiles = [.. blocks.SelectMany(block => block)];

        // The plan's own, and not the site's, so that its sums are freed with the plan.
        var reader = new PatchReader(GridData.Of(site), blocks);
        StagePlan PlanOf(Stage stage, Patch first, int among)
        {
            var firstCell = new Place(first.Latitudes[0], first.Longitudes[0]);
            StagePlan plan = plans.Of(new DeclaredStage(stage, []));
            return plan with { Part = new Part($"{firstCell}", among) };
        }

        List<RegionPart> parts = [];
        foreach (Tile tile in tiles)
            parts.Add(new RegionPart(PlanOf(TileStage.Of(reader, tile.Whole), tile.Whole, tiles.Length), [tile]));

        int tilesSoFar = 0;
        foreach ((int blocksSoFar, Tile[] block) in blocks.Index())
        {
            tilesSoFar += block.Length;
            Patch[] cells = Array.ConvertAll(block, tile => tile.Inside);
            StagePlan plan = PlanOf(AreaStage.Of(reader, cells, area), cells[0], blocks.Length);
            parts.Insert(Math.Min(tilesSoFar + BlockLag, tiles.Length) + blocksSoFar, new RegionPart(plan, block));
        }
        return parts;
    }

    /// <param name="Tiles">Those whose data it reads.</param>
    private sealed record RegionPart(StagePlan Plan, Tile[] Tiles);
}
