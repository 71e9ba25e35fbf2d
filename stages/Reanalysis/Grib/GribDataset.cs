using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Grib;

/// <summary>Series from a file of GRIB messages, which may come in any order and in either edition.</summary>
internal sealed class GribDataset(Stream file, CancellationToken cancellation) : IDataset
{
    public string Format => $"GRIB {string.Join(" and ", Fields().Select(one => one.Edition).Distinct().Order())}";

    public void Dispose() { }

    public IEnumerable<VariableSummary> Describe(ReadRequest options) =>
        from field in Fields()
        group field by field.Parameter.Name into fields
        let grid = fields.First().Grid.Cells()
        select VariableSummary.Of(
            fields.Key,
            fields.First().Parameter.Units,
            LevelsOf(fields),
            grid.Latitudes,
            grid.Longitudes,
            fields.Select(field => CalendarTime.Of(field.Time))
        );

    public IEnumerable<Piece> Read(ReadRequest request) =>
        Select(request).Select(selection => ReadNearest(selection, request.Place));

    // A compressed field is decoded once for all the places.
    public List<Piece>[] Read(ReadRequest request, Place[] places, Neighbourhood? neighbours = null)
    {
        List<Piece>[] pieces = Array.ConvertAll(places, _ => new List<Piece>());
        foreach (Selection selection in Select(request))
        {
            (int, int)?[] cells = Array.ConvertAll(places, selection.Cells.Find);
            int[] inside = [.. Enumerable.Range(0, places.Length).Where(i => cells[i] is not null)];
            if (inside.Length == 0)
                continue;
            foreach ((int i, Piece piece) in inside.Zip(ReadCells(selection, [.. cells.OfType<(int, int)>()])))
                pieces[i].Add(piece);
        }
        return pieces;
    }

    private IEnumerable<Selection> Select(ReadRequest request)
    {
        // Only the wanted fields' headers are kept.
        HashSet<string> wanted = [.. request.Variables.Select(variable => variable.ShortName)];
        ILookup<string, GribField> byName = Fields()
            .Where(field => wanted.Contains(field.Parameter.Name))
            .ToLookup(field => field.Parameter.Name);
        return request.Variables.SelectMany(variable => Select(variable, [.. byName[variable.ShortName]]));
    }

    private static IEnumerable<Selection> Select(VariableName variable, GribField[] fields)
    {
        double[] levels = LevelsOf(fields);
        if (fields.Length == 0 || Levels.Choose(variable, levels) is not int level)
            return [];
        fields = levels.Length == 0 ? fields : Array.FindAll(fields, field => field.Level == levels[level]);
        int[] members = [.. fields.Select(field => field.Member).Distinct().Order()];
        string[] notes = members.Length > 1 ? [Piece.FirstMemberNote(variable, members.Length)] : [];
        return fields
            .Where(field => field.Member == members[0])
            .GroupBy(field => (field.Grid, field.IsPreliminary, field.Parameter.Units))
            .Select(alike => new Selection(variable, [.. alike], alike.Key.Grid.Cells(), notes));
    }

    private Piece ReadNearest(Selection selection, Place? place)
    {
        Piece piece = ReadCells(selection, [selection.Cells.Nearest(place)])[0];
        if (!piece.IsEmpty)
            return piece;
        return piece with
        {
            NearestWithData = selection.Fields[^1].NearestWithData(selection.Cells, place ?? piece.Cell!),
        };
    }

    private Piece[] ReadCells(Selection selection, (int Row, int Column)[] cells)
    {
        GribField[] fields = selection.Fields;
        GribField first = fields[0];
        long[] points = Array.ConvertAll(cells, cell => first.Grid.IndexOf(cell.Row, cell.Column));
        double[][] byTime = Array.ConvertAll(fields, field =>
        {
            cancellation.ThrowIfCancellationRequested();
            return field.ValuesAt(points);
        });
        CalendarTime[] times = Array.ConvertAll(fields, field => CalendarTime.Of(field.Time));
        double resolution = fields.Max(field => field.Resolution);
        Piece PieceOf((int Row, int Column) cell, int i) =>
            new(
                selection.Asked,
                first.Parameter.Name,
                times,
                Array.ConvertAll(byTime, values => values[i]),
                first.Parameter.Units
            )
            {
                Level = first.Level,
                Cell = selection.Cells[cell.Row, cell.Column],
                Resolution = resolution,
                Preliminary = first.IsPreliminary,
                Notes = selection.Notes,
            };
        return [.. cells.Select(PieceOf)];
    }

    private static double[] LevelsOf(IEnumerable<GribField> fields) =>
        [.. fields.Select(field => field.Level).OfType<double>().Distinct().Order()];

    private IEnumerable<GribField> Fields() => GribMessages.FieldsIn(file, cancellation);

    /// <summary>One level and member of a variable, on one grid.</summary>
    private sealed record Selection(VariableName Asked, GribField[] Fields, Grid Cells, string[] Notes);
}
