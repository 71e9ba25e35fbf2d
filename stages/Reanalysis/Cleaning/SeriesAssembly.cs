using System.Globalization;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Cleaning;

/// <summary>
/// From the pieces that files and services give to clean series. Every route ends here, so all are held to the same
/// checks.
/// </summary>
internal static class SeriesAssembly
{
    /// <param name="absent">The error for a variable of which there is no piece.</param>
    public static Retrieval Of(List<Piece> pieces, ReadRequest request, Func<VariableName, ReadException> absent)
    {
        List<Series> series = [];
        var notes = new SortedSet<string>(StringComparer.Ordinal);
        foreach (VariableName variable in request.Variables)
        {
            List<Piece> own = Meant(variable, pieces.FindAll(piece => piece.Asked == variable), request);
            if (own.Count == 0)
                throw absent(variable);
            own = own.ConvertAll(piece => WithoutMissing(piece, request.Missing));
            if (own.TrueForAll(piece => piece.IsEmpty))
                throw Empty(own.Find(piece => piece.NearestWithData is not null) ?? own[0]);

            List<string> remarks = [.. own.SelectMany(piece => piece.Notes)];
            own = own.FindAll(piece => !piece.IsEmpty).ConvertAll(piece => Units.Convert(piece, request));
            remarks.AddRange(own.SelectMany(piece => piece.Notes));
            own.ForEach(Plausibility.RequireInRange);
            Series merged = Merging.Of(own, notes.Add);
            notes.UnionWith(remarks);
            notes.UnionWith(Plausibility.Doubts(merged));
            series.Add(merged);
        }
        return new Retrieval(series, [.. notes]);
    }

    // A name that only resembles the one asked for gives way to the name itself: "T" in one file is not the "t" of
    // another.
    private static List<Piece> Meant(VariableName variable, List<Piece> pieces, ReadRequest request)
    {
        List<Piece> exact = pieces.FindAll(piece => piece.Name == variable.Name);
        return pieces.FindAll(piece =>
            piece.Name == variable.Name
            || (
                !request.Variables.Any(other => other.Name == piece.Name && other.Level == variable.Level)
                && !exact.Exists(other => other.Times.Intersect(piece.Times).Count() > piece.Times.Length / 2)
            )
        );
    }

    public static Piece WithoutMissing(Piece piece, IReadOnlyList<string> missing)
    {
        foreach (string spelling in missing)
        {
            if (double.TryParse(spelling, NumberStyles.Float, CultureInfo.InvariantCulture, out double marker))
            {
                piece = piece with
                {
                    Values = Array.ConvertAll(piece.Values, value =>
                        value == marker || value == (float)marker ? double.NaN : value
                    ),
                };
            }
        }
        return piece;
    }

    private static ReadException Empty(Piece piece) =>
        new(
            $"{piece.Origin}: "
                + piece switch
                {
                    { Times.Length: 0 } or { Cell: null } =>
                        $"{piece.Asked} has no values. Check the file, or the name.",
                    { NearestWithData: { } land } =>
                        $"{piece.Asked} has no values in the cell {piece.Cell.Tidied()}, which is at sea: "
                            + "ERA5-Land covers land only. "
                            + $"The nearest land cell is {land.Tidied()}, "
                            + $"{piece.Cell.KilometresTo(land):0} km away. Use that as the location if it suits.",
                    _ => $"{piece.Asked} has no values in the cell {piece.Cell.Tidied()}, "
                        + "which must be at sea: ERA5-Land covers land only. Choose a location further inland.",
                }
        );
}
