using System.Collections.Concurrent;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Grib;

/// <summary>Series from a file of GRIB messages, which may come in any order and in either edition.</summary>
internal sealed class GribDataset(Stream file, CancellationToken cancellation) : IDataset
{
    // A projected grid's places are slow to work out, and every variable shares them.
    private readonly ConcurrentDictionary<GribGrid, IGrid> located = [];

    public string Format => $"GRIB {string.Join(" and ", Fields().Select(one => one.Edition).Distinct().Order())}";

    public void Dispose() { }

    public IEnumerable<VariableSummary> Describe(ReadRequest options) =>
        from field in Fields()
        let isAskedByCode = options.Variables.Any(variable => variable.ShortName == field.Code)
        group field by isAskedByCode ? field.Code : field.Parameter.Name into fields
        let times = fields.Select(field => CalendarTime.Of(field.Time))
        let cells = CellsOf(fields.First().Grid)
        select VariableSummary.Of(fields.Key, fields.First().Parameter.Units, LevelsOf(fields), cells, times);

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
        GribField[] fields =
        [
            .. Fields().Where(field => wanted.Contains(field.Parameter.Name) || wanted.Contains(field.Code)),
        ];
        GribField[] Named(string name) =>
            Array.FindAll(fields, field => field.Parameter.Name == name || field.Code == name);
        return request.Variables.SelectMany(variable => Select(variable, Named(variable.ShortName), request.Member));
    }

    private IEnumerable<Selection> Select(VariableName variable, GribField[] fields, string? wantedMember)
    {
        double[] levels = LevelsOf(fields);
        if (fields.Length == 0 || Levels.Choose(variable, levels) is not int level)
            return [];
        fields = levels.Length == 0 ? fields : Array.FindAll(fields, field => field.Level == levels[level]);

        // Beside an ensemble's members, a field of none is the unperturbed forecast.
        static string LabelOf(GribField field) => $"{field.Member ?? 0}";
        string[] members = fields.Any(field => field.Member is not null) ? Members.InOrder(fields.Select(LabelOf)) : [];
        string? member = Members.Choose(members, wantedMember);
        fields = member is null ? fields : Array.FindAll(fields, field => LabelOf(field) == member);

        bool hasIntervals = fields.Any(field => field.Interval > TimeSpan.Zero);
        GribField[] whole = Array.FindAll(fields, field => !hasIntervals || field.Interval != TimeSpan.Zero);
        string[] notes = whole.Length < fields.Length ? [Piece.StepZeroNote(variable)] : [];
        return from field in whole
            group field by (field.Grid, field.IsPreliminary, field.Parameter.Units) into alike
            let grid = alike.Key.Grid
            select new Selection(variable, [.. alike], grid, CellsOf(grid), member, members, notes);
    }

    private IGrid CellsOf(GribGrid grid) => located.GetOrAdd(grid, _ => grid.Cells());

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
        long[] points = Array.ConvertAll(cells, cell => selection.Grid.IndexOf(cell.Row, cell.Column));
        double[][] byTime = Array.ConvertAll(fields, field =>
        {
            cancellation.ThrowIfCancellationRequested();
            return field.ValuesAt(points);
        });
        CalendarTime[] times = Array.ConvertAll(fields, field => CalendarTime.Of(field.Time));
        double resolution = fields.Max(field => field.Resolution);

        // A day's maximum or mean is stamped at that day's end.
        var day = TimeSpan.FromDays(1);
        TimeSpan? centre = Array.TrueForAll(fields, field => field.Interval == day) ? -day / 2 : null;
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
                IsOfGrid = !selection.Cells.IsOfPoints,
                IsOfCurvedGrid = selection.Cells is not Grid,
                Member = selection.Member,
                Members = selection.Members,
                Centre = centre,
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
    private sealed record Selection(
        VariableName Asked,
        GribField[] Fields,
        GribGrid Grid,
        IGrid Cells,
        string? Member,
        string[] Members,
        string[] Notes
    );
}
