using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Arrays;

/// <summary>
/// A chunk that spans many tiles would be unpacked for each of them. So it is unpacked once, a short span of time after
/// another, into a copy that they share.
/// </summary>
internal static class WideChunks
{
    // Two tiles' worth.
    private const int FewestCells = 64;

    // In memory at once: as a rule, and where a chunk is longer than that in time.
    private const int UsualValues = 1_000_000;
    private const int MostValues = 4_000_000;

    // A chunk that had to be unpacked in more turns than this would gain too little.
    private const int MostTurnsInChunk = 4;

    /// <returns>Null where a copy would not pay, or finds no room on disk.</returns>
    public static SeriesCopy? Copy(CfSelection selection, int slice, Place[] places)
    {
        CfLayout layout = selection.Layout;
        if (layout is not { Variable.Chunks: { } chunks, Places: { } grid, TimeAxes: [int timeAxis] })
            return null;
        (int, int)[] cells = [.. places.Select(selection.CellOf).OfType<(int, int)>().Distinct()];
        long inChunk = chunks.ElementAtOrDefault(grid.RowAxis) * chunks.ElementAtOrDefault(grid.ColumnAxis);
        if (Math.Min(inChunk, cells.Length) < FewestCells || selection.Times.Length == 0)
            return null;

        long wholeChunks = Math.Max(1, UsualValues / cells.Length / chunks[timeAxis]) * chunks[timeAxis];
        long steps = Math.Min(wholeChunks, MostValues / cells.Length);
        if (chunks[timeAxis] > MostTurnsInChunk * steps)
            return null;

        SeriesCopy? copy = null;
        try
        {
            copy = new SeriesCopy(selection.Times.Length);
            foreach (Rectangle rectangle in CfSelection.Cover(cells, mostCells: cells.Length))
            {
                foreach (double[][] turn in selection.ReadInTurns(rectangle, slice, (int)steps))
                {
                    foreach ((int i, double[] values) in turn.Index())
                        copy.Append(rectangle.CellAt(i), values);
                }
            }
            return copy;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // If the fault was the data's, the direct read will meet it again.
            copy?.Dispose();
            return null;
        }
    }
}
