using System.Collections.Concurrent;
using System.Globalization;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Arrays;

/// <summary>Series from arrays that follow the CF conventions, whether NetCDF or Zarr holds them.</summary>
internal sealed class CfDataset(string format, IReadOnlyList<ArrayVariable> stored, IDisposable? file = null) : IDataset
{
    private readonly IReadOnlyList<ArrayVariable> variables = TextTimes.Among(CfGathering.Undo(stored));
    private readonly ConcurrentDictionary<ArrayVariable, CalendarTime[]> timeAxes = [];
    private readonly ConcurrentDictionary<ArrayVariable, CfBounds> timeBounds = [];

    // Kept because thousands of strings are slow to read, and every variable shares them.
    private double[]? fileVersions;

    public string Format => format;

    /// <summary>The ensemble member that the whole file is of, if it says.</summary>
    public string? Variant { get; init; }

    // Cut out of a file of several, so that there is no station left to choose.
    private bool IsOneStation { get; init; }

    public void Dispose() => file?.Dispose();

    public IEnumerable<VariableSummary> Describe(ReadRequest options) =>
        from variable in variables
        let layout = CfLayout.Of(variable, variables)
        where layout is not null && !variables.Any(other => other.Text("bounds") == variable.Name)
        where variable.Text("instance_dimension") is null
        let times = TimesOf(layout.Time).Where(time => time != CfTime.Missing)
        let grid = StationsOf(layout)?.Grid ?? layout.Grid
        select VariableSummary.Of(variable.Name, variable.Text("units"), layout.LevelValues, grid, times) with
        {
            LevelUnits = layout.LevelUnits,
        };

    public IEnumerable<Piece> Read(ReadRequest request) =>
        Held(request)
            .SelectMany(held =>
                StationsOf(held.Layout) is { } stations
                    ? ReadStation(stations, stations.Grid.Nearest(request.Place).Row, held.Asked, request)
                    : Select(held.Asked, held.Layout, request)
                        .SelectMany(selection => ReadNearest(selection, request.Place))
            );

    public List<Piece>[] Read(ReadRequest request, Place[] places, Neighbourhood? neighbours = null)
    {
        List<Piece>[] pieces = Array.ConvertAll(places, _ => new List<Piece>());
        foreach ((VariableName asked, CfLayout layout) in Held(request))
        {
            CfStations? stations = StationsOf(layout);
            IGrid? grid = stations?.Grid ?? layout.Grid;
            (int, int)?[] cells = Array.ConvertAll(places, place => grid is null ? (0, 0) : grid.Find(place));
            (int Row, int Column)[] inside = [.. cells.OfType<(int, int)>().Distinct()];
            Dictionary<(int, int), List<Piece>>? found = stations is null
                ? Select(asked, layout, request)
                    .Select(selection => ReadCells(selection, inside, neighbours))
                    .SingleOrDefault()
                : inside.ToDictionary(cell => cell, cell => ReadStation(stations, cell.Row, asked, request));
            for (int i = 0; i < places.Length; i++)
                pieces[i].AddRange(cells[i] is { } cell && found is not null ? found[cell] : []);
        }
        return pieces;
    }

    /// <summary>Those of the requested variables that it has.</summary>
    public IEnumerable<CfSelection> Select(ReadRequest request) =>
        Held(request).SelectMany(held => Select(held.Asked, held.Layout, request));

    public CalendarTime[] TimesOf(ArrayVariable time) =>
        timeAxes.GetOrAdd(time, _ => CfTime.Decode(time, time.ReadAllUnpacked()));

    private IEnumerable<(VariableName Asked, CfLayout Layout)> Held(ReadRequest request)
    {
        string[] names = [.. variables.Select(variable => variable.Name)];
        foreach (VariableName asked in request.Variables)
        {
            if (asked.Among(names) is not string name)
                continue;
            CfLayout layout = CfLayout.Of(variables[Array.IndexOf(names, name)], variables)
                ?? throw new ReadException(
                    $"{name} is not a series in time: no coordinate of it has units like \"hours since 1900-01-01\"."
                );
            yield return (asked, layout);
        }
    }

    // Nothing if the file lacks the level.
    private IEnumerable<CfSelection> Select(VariableName asked, CfLayout layout, ReadRequest request) =>
        Levels.Choose(asked, layout.LevelValues) is int level
            ? [new CfSelection(asked, layout, level, request.Member, TimesOf(layout.Time), request.Periods)]
            : [];

    private CfStations? StationsOf(CfLayout layout) => IsOneStation ? null : CfStations.Of(layout, variables);

    private List<Piece> ReadStation(CfStations stations, int station, VariableName asked, ReadRequest request)
    {
        using var own = new CfDataset(format, stations.Only(station, variables))
        {
            Variant = Variant,
            IsOneStation = true,
        };
        return [.. own.Read(request with { Variables = [asked], Place = null })];
    }

    private List<Piece> ReadNearest(CfSelection selection, Place? place)
    {
        IGrid? grid = selection.Layout.Grid;
        (int row, int column) = grid?.Nearest(place) ?? (0, 0);
        List<Piece> pieces = ReadCells(selection, [(row, column)])[(row, column)];
        bool isEmpty = pieces.Count > 0 && selection.Times.Length > 0 && pieces.TrueForAll(piece => piece.IsEmpty);
        if (isEmpty && grid is not null)
        {
            Box cell = selection.BoxesOf(new Rectangle(row, 1, column, 1), selection.Slices - 1)[0];
            Place? land = LandSearch.Nearest(selection.Layout, cell, place ?? grid[row, column]);
            pieces[0] = pieces[0] with { NearestWithData = land };
        }
        return pieces;
    }

    private Dictionary<(int, int), List<Piece>> ReadCells(
        CfSelection selection,
        (int Row, int Column)[] cells,
        Neighbourhood? neighbours = null
    )
    {
        var pieces = cells.Distinct().ToDictionary(cell => cell, _ => new List<Piece>());
        for (int slice = 0; slice < selection.Slices; slice++)
        {
            SeriesCopy? copy = neighbours?.CopyOf($"{selection.Asked} {slice} {selection.Member}".TrimEnd(), () =>
                WideChunks.Copy(selection, slice, neighbours.Places)
            );
            IEnumerable<((int, int), double[])> series = copy is null
                ? ReadDirectly(selection, cells, slice)
                : pieces.Keys.Select(cell => (cell, copy.Read(cell)));
            foreach (((int row, int column), double[] values) in series)
            {
                if (pieces.TryGetValue((row, column), out List<Piece>? own))
                    own.AddRange(PiecesOf(selection, slice, values, selection.Layout.Grid?[row, column]));
            }
        }
        return pieces;
    }

    // The rectangles may hold other cells too.
    private static IEnumerable<((int, int) Cell, double[] Values)> ReadDirectly(
        CfSelection selection,
        (int, int)[] cells,
        int slice
    ) =>
        from rectangle in selection.Cover(cells)
        from series in selection.Read(rectangle, slice).Index()
        select (rectangle.CellAt(series.Index), series.Item);

    private IEnumerable<Piece> PiecesOf(CfSelection selection, int slice, double[] values, Place? cell)
    {
        CfLayout layout = selection.Layout;
        ArrayVariable variable = selection.Layout.Variable;
        CalendarTime[] times = selection.Times;

        List<string> notes = [];
        var valid = ValidRange.Of(variable);
        if (valid.Mask(values))
        {
            notes.Add(
                $"Values of {selection.Asked} outside the file's own valid range ({valid}) were taken as missing."
            );
        }
        CfBounds bounds = CfBounds.IsInstantaneous(variable) ? CfBounds.Instants : BoundsOf(layout.Time);
        if (bounds.StepsZero.Count > 0 && selection.TimeIndices.Any(bounds.StepsZero.Contains))
        {
            notes.Add(Piece.StepZeroNote(selection.Asked));
            for (int i = 0; i < values.Length; i++)
                values[i] = bounds.StepsZero.Contains(selection.TimeIndices[i]) ? double.NaN : values[i];
        }
        var piece = new Piece(selection.Asked, variable.Name, times, values, variable.Text("units"))
        {
            Level = layout.LevelValues is { Length: > 0 } levels ? levels[selection.Level] : null,
            Cell = cell,
            Member = selection.Member ?? Variant,
            Members = layout.Members.Labels,
            IsOfGrid = layout.Grid is { IsOfPoints: false },
            IsOfCurvedGrid = layout.Grid is CurvedGrid,
            Resolution = variable.Numbers("scale_factor") is [double scale, ..] ? Math.Abs(scale) : 0,
            Notes = notes,
            Centre = bounds.Centre,
        };
        double[] versions = VersionsOf(layout);
        bool byTime = layout.VersionAxis < 0 && versions.Length == TimesOf(layout.Time).Length;
        IEnumerable<Piece> pieces = versions.Contains(Piece.PreliminaryVersion)
            ? piece.SplitByVersion(i => versions.ElementAtOrDefault(byTime ? selection.TimeIndices[i] : slice))
            : [piece];
        return selection.LacksTimes ? pieces.Select(part => part.Where(i => part.Times[i] != CfTime.Missing)) : pieces;
    }

    private CfBounds BoundsOf(ArrayVariable time) =>
        timeBounds.GetOrAdd(time, _ => CfBounds.Of(time, variables, TimesOf(time)));

    private double[] VersionsOf(CfLayout layout) =>
        fileVersions ??= layout.Version switch
        {
            null => [],
            { IsNumeric: true } version => version.ReadAllUnpacked(),
            var version => Array.ConvertAll(version.ReadText(), text =>
                double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : 1
            ),
        };
}
