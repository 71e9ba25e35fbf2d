namespace Exceed.Reanalysis.Arrays;

/// <summary>Neighbouring cells of a grid, by their indices.</summary>
internal sealed record Rectangle(int Row, int Height, int Column, int Width);

/// <summary>
/// One level of a variable at the wanted times, and the boxes of its array that hold it for any cells.
/// </summary>
internal sealed class CfSelection
{
    // Of one read, which bounds the memory that it takes besides the series themselves.
    private const int MostValues = 4_000_000;

    private readonly Box[] firstCell;

    /// <param name="allTimes">Those of the layout's time variable.</param>
    public CfSelection(
        VariableName asked,
        CfLayout layout,
        int level,
        DateTime[] allTimes,
        IReadOnlyList<Period>? periods
    )
    {
        layout.RequireUnderstood();
        Asked = asked;
        Layout = layout;
        Level = level;
        long[] shape = layout.Variable.Shape;
        long[] start = new long[shape.Length];
        long[] count = Array.ConvertAll(shape, length => Math.Min(1, length));
        Set(start, layout.Level?.Axis, level);
        // A variable on an unlimited dimension may be shorter than its times, or longer.
        for (int i = 0; i < layout.TimeAxes.Length; i++)
            count[layout.TimeAxes[i]] = Math.Min(shape[layout.TimeAxes[i]], layout.Time.Shape[i]);
        TimeIndices = IndicesOf(layout, count);
        firstCell = [new Box(start, count)];
        if (periods is not null && layout.TimeAxes is [int along])
        {
            TimeIndices = Array.FindAll(TimeIndices, index => Period.AnyHolds(periods, allTimes[index]));
            firstCell =
            [
                .. LandSearch
                    .Runs(TimeIndices)
                    .Select(run => new Box(Set([.. start], along, run.First), Set([.. count], along, run.Length))),
            ];
        }
        Times = Array.ConvertAll(TimeIndices, index => allTimes[index]);
    }

    public VariableName Asked { get; }

    public CfLayout Layout { get; }

    public int Level { get; }

    /// <summary>For each value of a series, where its time stands in the time variable.</summary>
    public int[] TimeIndices { get; }

    public DateTime[] Times { get; }

    /// <summary>How many versions of the data lie along a dimension of their own.</summary>
    public int Slices => Layout.VersionAxis < 0 ? 1 : (int)Math.Min(Layout.Variable.Shape[Layout.VersionAxis], 16);

    /// <returns>Null for a place outside the grid. A variable with no grid is the same everywhere.</returns>
    public (int Row, int Column)? CellOf(Place place) => Layout.Grid is { } grid ? grid.Find(place) : (0, 0);

    /// <summary>Few and not too large, and together they hold the cells.</summary>
    public IEnumerable<Rectangle> Cover(IReadOnlyCollection<(int Row, int Column)> cells)
    {
        IEnumerable<(int First, int Length)> Cut(IEnumerable<int> indices, int most) =>
            LandSearch
                .Runs([.. indices.Distinct().Order()])
                .SelectMany(run => Enumerable.Range(run.First, run.Length).Chunk(Math.Max(1, most)))
                .Select(some => (some[0], some.Length));
        int room = MostValues / Math.Max(1, Times.Length);
        return from columns in Cut(cells.Select(cell => cell.Column), room)
            from rows in Cut(cells.Select(cell => cell.Row), room / columns.Length)
            select new Rectangle(rows.First, rows.Length, columns.First, columns.Length);
    }

    /// <summary>One for each unbroken run of times.</summary>
    public Box[] BoxesOf(Rectangle cells, int slice) =>
        Array.ConvertAll(firstCell, box => new Box(
            Set(
                Set(Set([.. box.Start], Layout.VersionAxis, slice), Layout.Latitude?.Axis, cells.Row),
                Layout.Longitude?.Axis,
                cells.Column
            ),
            box.Length == 0
                ? box.Count
                : Set(Set([.. box.Count], Layout.Latitude?.Axis, cells.Height), Layout.Longitude?.Axis, cells.Width)
        ));

    /// <returns>Each cell's series, row by row.</returns>
    public double[][] Read(Rectangle cells, int slice)
    {
        Box[] boxes = BoxesOf(cells, slice);
        double[] values = Layout.Variable.ReadUnpacked(boxes);
        if (cells is { Height: 1, Width: 1 })
            return [values];
        // Pinned, since they outlive many collections, each of which would copy them.
        double[][] series =
        [
            .. Enumerable
                .Range(0, cells.Height * cells.Width)
                .Select(_ => GC.AllocateUninitializedArray<double>(Times.Length, pinned: true)),
        ];
        for (int i = 0, time = 0, first = 0; i < boxes.Length; first += (int)boxes[i++].Length)
        {
            int[] strides =
            [
                .. boxes[i].Count.Select((_, axis) => (int)ArrayVariable.CountOf(boxes[i].Count.AsSpan(axis + 1))),
            ];
            int down = strides.ElementAtOrDefault(Layout.Latitude!.Axis);
            int across = strides.ElementAtOrDefault(Layout.Longitude!.Axis);
            int[] offsets = [.. series.Select((_, cell) => cell / cells.Width * down + cell % cells.Width * across)];
            var index = new long[strides.Length];
            for (
                long left = firstCell[i].Length;
                left > 0;
                left--, time++, ArrayVariable.Advance(index, firstCell[i].Count)
            )
            {
                int corner = first;
                for (int axis = 0; axis < index.Length; axis++)
                    corner += (int)index[axis] * strides[axis];
                for (int cell = 0; cell < offsets.Length; cell++)
                    series[cell][time] = values[corner + offsets[cell]];
            }
        }
        return series;
    }

    private static long[] Set(long[] values, int? axis, long value)
    {
        if (axis >= 0)
            values[axis.Value] = value;
        return values;
    }

    private static int[] IndicesOf(CfLayout layout, long[] count)
    {
        if (ArrayVariable.CountOf(layout.Time.Shape) > Limits.Values)
        {
            throw new ReadException(
                $"it has over {Limits.Values:N0} times, which is the most that is read. Split the file by time."
            );
        }
        var indices = new int[ArrayVariable.CountOf(count)];
        var index = new long[count.Length];
        for (int i = 0; i < indices.Length; i++, ArrayVariable.Advance(index, count))
        {
            for (int axis = 0; axis < layout.TimeAxes.Length; axis++)
                indices[i] = (int)(indices[i] * layout.Time.Shape[axis] + index[layout.TimeAxes[axis]]);
        }
        return indices;
    }
}
