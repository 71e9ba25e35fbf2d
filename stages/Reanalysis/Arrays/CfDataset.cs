using System.Globalization;
using Exceed.Reanalysis.Datasets;

namespace Exceed.Reanalysis.Arrays;

/// <summary>Series from arrays that follow the CF conventions, whether NetCDF or Zarr holds them.</summary>
internal sealed class CfDataset(string format, IReadOnlyList<ArrayVariable> variables, IDisposable? file = null) : IDataset
{
    private readonly Dictionary<ArrayVariable, DateTime[]> timeAxes = [];

    // Kept because thousands of strings are slow to read, and every variable shares them.
    private double[]? fileVersions;

    public string Format => format;

    public void Dispose() => file?.Dispose();

    public IEnumerable<VariableSummary> Describe(ReadRequest options) =>
        from variable in variables
        let layout = CfLayout.Of(variable, variables)
        where layout is not null
        select VariableSummary.Of(
            variable.Name, variable.Text("units"), layout.LevelValues, layout.Latitude?.Values ?? [], layout.Longitude?.Values ?? [],
            TimesOf(layout.Time).Where(time => time != CfTime.Missing));

    public IEnumerable<Piece> Read(ReadRequest request)
    {
        string[] names = [.. variables.Select(variable => variable.Name)];
        foreach (VariableName asked in request.Variables)
        {
            if (asked.Among(names) is not string name)
                continue;
            CfLayout layout = CfLayout.Of(variables[Array.IndexOf(names, name)], variables)
                ?? throw new ReadException($"{name} is not a series in time: no coordinate of it has units like \"hours since 1900-01-01\".");
            if (Levels.Choose(asked, layout.LevelValues) is int level)
            {
                foreach (Piece piece in Read(asked, layout, level, request.Place, request.Periods))
                    yield return piece;
            }
        }
    }

    private List<Piece> Read(VariableName asked, CfLayout layout, int level, Place? place, IReadOnlyList<Period>? periods)
    {
        layout.RequireUnderstood();
        ArrayVariable variable = layout.Variable;
        long[] start = new long[variable.Shape.Length], count = Array.ConvertAll(variable.Shape, length => Math.Min(1, length));
        (int row, int column) = layout.Grid?.Nearest(place) ?? (0, 0);
        Select(start, layout.Latitude, row);
        Select(start, layout.Longitude, column);
        Select(start, layout.Level, level);

        // A variable on an unlimited dimension may be shorter than its times, or longer.
        for (int i = 0; i < layout.TimeAxes.Length; i++)
            count[layout.TimeAxes[i]] = Math.Min(variable.Shape[layout.TimeAxes[i]], layout.Time.Shape[i]);
        int[] timeIndices = TimeIndices(layout, count);
        DateTime[] allTimes = TimesOf(layout.Time);
        Func<Box[]> boxes = () => [new Box([.. start], count)];
        if (periods is not null && layout.TimeAxes is [int along])
        {
            long[] With(long[] values, long time) => [.. values[..along], time, .. values[(along + 1)..]];
            timeIndices = Array.FindAll(timeIndices, index => Period.AnyHolds(periods, allTimes[index]));
            boxes = () => [.. LandSearch.Runs(timeIndices).Select(run => new Box(With(start, run.First), With(count, run.Length)))];
        }
        DateTime[] times = Array.ConvertAll(timeIndices, index => allTimes[index]);

        double[] versions = VersionsOf(layout);
        List<Piece> pieces = [];
        for (int slice = 0; slice < (layout.VersionAxis < 0 ? 1 : Math.Min(variable.Shape[layout.VersionAxis], 16)); slice++)
        {
            if (layout.VersionAxis >= 0)
                start[layout.VersionAxis] = slice;
            var piece = new Piece(asked, variable.Name, times, variable.ReadUnpacked(boxes()), variable.Text("units"))
            {
                Level = layout.Level is null ? null : layout.LevelValues[level],
                Cell = layout.Grid?[row, column],
                Resolution = variable.Numbers("scale_factor") is [double scale, ..] ? Math.Abs(scale) : 0,
                Notes = layout.MemberAxis >= 0 && variable.Shape[layout.MemberAxis] > 1 ? [Piece.FirstMemberNote(asked, (int)variable.Shape[layout.MemberAxis])] : [],
            };
            for (int i = 0; i < times.Length; i++)
                piece.Values[i] = times[i] == CfTime.Missing ? double.NaN : piece.Values[i];
            bool byTime = layout.VersionAxis < 0 && versions.Length == allTimes.Length;
            pieces.AddRange(versions.Contains(5) ? piece.SplitByVersion(i => versions.ElementAtOrDefault(byTime ? timeIndices[i] : slice)) : [piece]);
        }
        if (pieces.Count > 0 && times.Length > 0 && layout.Grid is not null && pieces.TrueForAll(piece => piece.IsEmpty))
            pieces[0] = pieces[0] with { NearestWithData = LandSearch.Nearest(layout, boxes()[0].Start, boxes()[0].Count, place ?? layout.Grid[row, column]) };
        return pieces;
    }

    private static void Select(long[] start, Coordinate? coordinate, int index)
    {
        if (coordinate is { Axis: >= 0 })
            start[coordinate.Axis] = index;
    }

    // For each value of a box, where its time stands in the time variable.
    private static int[] TimeIndices(CfLayout layout, long[] count)
    {
        if (ArrayVariable.CountOf(layout.Time.Shape) > Limits.Values)
            throw new ReadException($"it has over {Limits.Values:N0} times, which is the most that is read. Split the file by time.");
        var (indices, index) = (new int[ArrayVariable.CountOf(count)], new long[count.Length]);
        for (int i = 0; i < indices.Length; i++, ArrayVariable.Advance(index, count))
        {
            for (int axis = 0; axis < layout.TimeAxes.Length; axis++)
                indices[i] = (int)(indices[i] * layout.Time.Shape[axis] + index[layout.TimeAxes[axis]]);
        }
        return indices;
    }

    public DateTime[] TimesOf(ArrayVariable time) => timeAxes.GetValueOrDefault(time) ?? (timeAxes[time] = CfTime.Decode(time, time.ReadAllUnpacked()));

    private double[] VersionsOf(CfLayout layout) => fileVersions ??= layout.Version switch
    {
        null => [],
        { IsNumeric: true } version => version.ReadAllUnpacked(),
        var version => Array.ConvertAll(version.ReadText(), text => double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : 1),
    };
}
