using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Regions;

/// <summary>Gives each tile its <see cref="Neighbourhood"/>: its block, or the whole of a small region.</summary>
public sealed class Neighbourhoods
{
    private const int MostCellsOfWhole = 1024;

    private readonly Dictionary<Patch, Patch[]> groups;

    // Those in use, the latest last.
    private readonly List<(Patch[] Tiles, HashSet<Patch> Awaited, Neighbourhood Shared)> open = [];

    public Neighbourhoods(Patch[][] blocks)
    {
        Patch[] all = [.. blocks.SelectMany(block => block)];
        bool isSmall = all.Sum(tile => (long)tile.CellCount) <= MostCellsOfWhole;
        groups = (isSmall ? [all] : blocks).SelectMany(group => group, (group, tile) => (tile, group)).ToDictionary();
    }

    /// <param name="threads">How many tiles may be read at once.</param>
    public Neighbourhood Of(Patch tile, int threads)
    {
        Patch[] tiles = groups[tile];
        lock (open)
        {
            if (!open.Exists(group => group.Tiles == tiles))
                open.Add((tiles, [.. tiles], new Neighbourhood([.. tiles.SelectMany(one => one.Places())])));
            (_, HashSet<Patch> awaited, Neighbourhood shared) = open.Find(group => group.Tiles == tiles);
            awaited.Remove(tile);

            // A tile that is cached never asks, so an old group is dropped although some are still awaited.
            open.RemoveAll(group => group.Awaited.Count == 0);
            open.RemoveRange(0, Math.Max(0, open.Count - threads - 1));
            return shared;
        }
    }
}
