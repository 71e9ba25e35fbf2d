using Exceed.Reanalysis.Cleaning;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Regions;

/// <summary>What to read at every cell of a patch.</summary>
/// <param name="Target">Its grid is the patch's.</param>
/// <param name="Source">A cell that lacks either is at sea.</param>
public sealed record GridRequest(ReadRequest Request, VariableName Target, VariableName Source);

/// <summary>One cell of a patch that has been read.</summary>
/// <param name="Clean">
/// Gives its series as a run at that place would have them, or null at sea. It throws for faults of this cell alone.
/// </param>
public sealed record GridCell(Place Place, Func<Retrieval?> Clean)
{
    // ERA5 itself, unlike ERA5-Land, gives the sea a soil with no water.
    private const double DriestSoil = 1e-3;

    /// <summary>Whether a piece is from this very cell, and not only the nearest.</summary>
    internal static bool IsAt(Piece piece, Place place) =>
        piece.Cell is { } cell
        && Math.Abs(cell.Latitude - place.Latitude) < 1e-3
        && Math.Abs(Place.Eastward(cell.Longitude, place.Longitude)) < 1e-3;

    internal static GridCell Of(Place place, List<Piece> pieces, GridRequest grid) => new(place, () =>
        {
            List<Piece> source = pieces.FindAll(piece => piece.Asked == grid.Source);
            if (
                !pieces.Exists(piece =>
                    piece.Asked == grid.Target
                    && IsAt(piece, place)
                    && !SeriesAssembly.WithoutMissing(piece, grid.Request.Missing).IsEmpty
                )
                || (
                    source.Count > 0
                    && source.TrueForAll(piece => SeriesAssembly.WithoutMissing(piece, grid.Request.Missing).IsEmpty)
                )
            )
            {
                return null;
            }
            if (
                grid.Source.ShortName.StartsWith("swvl", StringComparison.Ordinal)
                && source.Count > 0
                && !source.Exists(piece => Array.Exists(piece.Values, value => Math.Abs(value) > DriestSoil))
            )
            {
                return null;
            }
            return SeriesAssembly.Of(pieces, grid.Request, absent => new ReadException(
                $"The grid of {absent} does not reach this cell."
            ));
        });
}
