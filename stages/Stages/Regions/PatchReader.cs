using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Reporting.Maps;
using Exceed.Stages.Framework;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Regions;

/// <summary>One cell of land.</summary>
/// <param name="Series">Null if it could not be read, and then <paramref name="Notes"/> says why.</param>
internal sealed record LandCell(Place Place, SeriesSet? Series, string[] Notes);

/// <summary>
/// Goes through a tile's land, and sums the region's share of it on the way. Reading can cost as much as attributing,
/// so the sums of the latest tiles are kept for the block of the area that follows them. It gets the same sums either
/// way.
/// </summary>
internal sealed class PatchReader(GridData data, Tile[][] blocks)
{
    // A block's tiles, and some of the next block's.
    private const int MostKept = 20;

    private readonly Dictionary<Patch, Patch> insides = blocks
        .SelectMany(block => block)
        .ToDictionary(tile => tile.Whole, tile => tile.Inside);
    private readonly ReadAhead ofTiles = new(PatchesOf(blocks, tile => tile.Whole));
    private readonly ReadAhead ofInsides = new(PatchesOf(blocks, tile => tile.Inside));
    private readonly List<(Patch Patch, AreaSum Sum, DateTime? Expires)> kept = [];

    /// <summary>The key of a part that reads these cells through it.</summary>
    public PatchSpec SpecOf(Patch[] cells) => new(data.Spec, cells);

    public void VisitTile(Patch tile, StageContext context, Action<LandCell> visit)
    {
        AreaSum sum = Visit(new(data.Read(tile, ofTiles, context)), [.. insides[tile].Places()], context, visit);
        lock (kept)
        {
            kept.Add((insides[tile], sum, context.Job.Expires));
            kept.RemoveRange(0, Math.Max(0, kept.Count - MostKept));
        }
    }

    /// <param name="outside">Cells to leave out. Only a site without tiles has any, so no kept sum holds them.</param>
    public AreaSum SumOf(Patch patch, Place[] outside, StageContext context)
    {
        lock (kept)
        {
            if (kept.FindIndex(tile => tile.Patch == patch) is int place and >= 0)
            {
                (_, AreaSum sum, DateTime? expires) = kept[place];
                kept.RemoveAt(place);
                context.Job.Expires ??= expires;
                return sum;
            }
        }
        return Visit(new(data.Read(patch, ofInsides, context)), [.. patch.Places().Except(outside)], context, _ => { });
    }

    private static Patch[][] PatchesOf(Tile[][] blocks, Converter<Tile, Patch> patch) =>
        Array.ConvertAll(blocks, block => Array.ConvertAll(block, patch));

    private static LandCell? Clean(GridCell cell)
    {
        try
        {
            return cell.Clean() is { } land
                ? new LandCell(cell.Place, SeriesSet.Of(land.Series), [.. land.Notes])
                : null;
        }
        catch (ReadException fault)
        {
            return new LandCell(cell.Place, null, [fault.Message]);
        }
    }

    // The cells are a queue, so that each one's values are freed once it is done.
    private static AreaSum Visit(
        Queue<GridCell> cells,
        HashSet<Place> inside,
        StageContext context,
        Action<LandCell> visit
    )
    {
        var sum = new AreaSum();
        while (cells.Count > 0)
        {
            context.Threads.CancellationToken.ThrowIfCancellationRequested();
            if (Clean(cells.Dequeue()) is not { } cell)
                continue;
            visit(cell);
            if (!inside.Contains(cell.Place))
                continue;
            double weight = MapCell.WeightAt(cell.Place.Latitude);
            string? note = cell.Notes is [string first, ..] ? $"At {cell.Place}: {first}" : null;
            if (cell.Series is { } series)
                sum.AddCell(series, weight, note);
            else
                sum.AddUnreadable(weight, note!);
        }
        return sum;
    }
}
