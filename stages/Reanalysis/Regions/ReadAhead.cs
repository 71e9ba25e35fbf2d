using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Regions;

/// <summary>
/// Reads several tiles of a block in one pass over the files. A pass opens every file, and decodes each of a GRIB file's
/// fields, however few cells it is for.
/// </summary>
/// <param name="blocks">Their tiles, in the order in which they will be asked for.</param>
/// <param name="mostValues">Of one pass. They wait in memory for their tiles.</param>
public sealed class ReadAhead(Patch[][] blocks, long mostValues = 8_000_000)
{
    // Threads straddle the end of one pass and the start of the next. Tiles that are older than that were cached.
    private const int PassesKept = 2;

    private readonly HashSet<Patch> planned = [];
    private readonly List<Pass> passes = [];

    private readonly Neighbourhoods neighbourhoods = new(blocks);

    // Not known until a first tile has been read alone.
    private long valuesPerCell;

    /// <param name="read">Makes one pass, and gives a cell for each place.</param>
    public GridCell[] Read(Patch tile, Func<Place[], GridCell[]> read)
    {
        Pass pass;
        lock (passes)
        {
            pass = passes.Find(kept => kept.Awaited.Contains(tile)) ?? Plan(tile, read);
            pass.Awaited.Remove(tile);
            passes.RemoveAll(kept => kept.Awaited.Count == 0);
            passes.RemoveRange(0, Math.Max(0, passes.Count - PassesKept));
        }
        GridCell[] cells = pass.Cells.Value;
        lock (passes)
            valuesPerCell = Math.Max(valuesPerCell, cells.Max(cell => cell.Values));
        int first = pass.Tiles.TakeWhile(other => other != tile).Sum(other => other.CellCount);
        return cells[first..(first + tile.CellCount)];
    }

    /// <inheritdoc cref="Neighbourhoods.Of"/>
    public Neighbourhood NeighboursOf(Patch tile, int threads) => neighbourhoods.Of(tile, threads);

    private Pass Plan(Patch tile, Func<Place[], GridCell[]> read)
    {
        Patch[] block = Array.Find(blocks, tiles => tiles.Contains(tile)) ?? [];
        List<Patch> tiles = [tile];
        long room = valuesPerCell == 0 ? 0 : mostValues / valuesPerCell - tile.CellCount;
        foreach (Patch next in block.SkipWhile(other => other != tile).Skip(1).Except(planned))
        {
            room -= next.CellCount;
            if (room < 0)
                break;
            tiles.Add(next);
        }
        planned.UnionWith(tiles);
        var pass = new Pass([.. tiles], [.. tiles], new(() => read([.. tiles.SelectMany(one => one.Places())])));
        passes.Add(pass);
        return pass;
    }

    private sealed record Pass(Patch[] Tiles, HashSet<Patch> Awaited, Lazy<GridCell[]> Cells);
}
