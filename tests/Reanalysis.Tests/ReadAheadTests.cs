using Exceed.Reanalysis.Regions;

namespace Exceed.Reanalysis.Tests;

public class ReadAheadTests
{
    // Two blocks of four tiles, each of two cells.
    private static readonly Patch[] Tiles = [.. Enumerable.Range(0, 8).Select(row => new Patch([row], [0, 1]))];

    [Theory]
    [InlineData(1000, "0 1 2 3 4 5 6 7", "1 3 4")]
    [InlineData(40, "0 1 2 3 4 5 6 7", "1 2 1 2 2")]
    [InlineData(5, "0 1 2 3", "1 1 1 1")]
    [InlineData(1000, "0 2 1 3 3", "1 2 1 1")]
    public void Each_tile_gets_its_own_cells_from_as_few_passes_as_memory_allows(
        long mostValues,
        string asked,
        string tilesInPasses
    )
    {
        var ahead = new ReadAhead([Tiles[..4], Tiles[4..]], mostValues);
        List<int> passes = [];
        GridCell[] Read(Place[] places)
        {
            passes.Add(places.Length / 2);
            return Array.ConvertAll(places, place => new GridCell(place, () => null) { Values = 10 });
        }

        foreach (Patch tile in asked.Split(' ').Select(number => Tiles[int.Parse(number)]))
            Assert.Equal(tile.Places(), ahead.Read(tile, Read).Select(cell => cell.Place));

        Assert.Equal(tilesInPasses, string.Join(' ', passes));
    }
}
