namespace Exceed.Reanalysis.Arrays;

/// <summary>
/// Another variable, with one of its dimensions rearranged: cut down to one station's samples, or spread out from a
/// list of land points to their grid.
/// </summary>
/// <param name="axis">The source's dimension that is replaced.</param>
/// <param name="names">The dimensions that take its place, with their <paramref name="lengths"/>.</param>
/// <param name="pick">For a place along those, last fastest: its index in the source, or −1 for none.</param>
internal sealed class PickedVariable(
    ArrayVariable source,
    int axis,
    string[] names,
    long[] lengths,
    Func<long, int> pick
)
    : ArrayVariable(
        source.Header with
        {
            Dimensions = [.. source.Dimensions[..axis], .. names, .. source.Dimensions[(axis + 1)..]],
            Shape = [.. source.Shape[..axis], .. lengths, .. source.Shape[(axis + 1)..]],
        }
    )
{
    // Reading so many values that are not wanted costs about as much as starting another read.
    private const int MostSkipped = 4096;

    public override double? DefaultFill => source.DefaultFill;

    public override bool IsZeroMissing => source.IsZeroMissing;

    /// <summary>Only some indices along a dimension, if the variable has it.</summary>
    public static ArrayVariable Only(ArrayVariable source, string dimension, int[] indices) =>
        Array.IndexOf(source.Dimensions, dimension) is int axis and >= 0
            ? new PickedVariable(source, axis, [dimension], [indices.Length], place => indices[place])
            : source;

    /// <summary>One index along a dimension, which the variable then no longer has.</summary>
    public static ArrayVariable One(ArrayVariable source, string dimension, int index) =>
        Array.IndexOf(source.Dimensions, dimension) is int axis and >= 0
            ? new PickedVariable(source, axis, [], [], _ => index)
            : source;

    protected override double[][] ReadBoxes(Box[] boxes) => Array.ConvertAll(boxes, ReadBox);

    private double[] ReadBox(Box box)
    {
        if (box.Length == 0)
            return [];
        int after = axis + names.Length;
        int outer = (int)CountOf(box.Count.AsSpan(..axis));
        int inner = (int)CountOf(box.Count.AsSpan(after..));
        int[] picks = PicksIn(box.Start[axis..after], box.Count[axis..after]);
        var values = new double[box.Length];
        Array.Fill(values, double.NaN);
        foreach (List<int> run in Runs(picks, mostStep: 1 + MostSkipped / (outer * inner)))
        {
            int first = picks[run[0]];
            int length = picks[run[^1]] - first + 1;
            double[] stored = source.Read(
                new Box(
                    [.. box.Start[..axis], first, .. box.Start[after..]],
                    [.. box.Count[..axis], length, .. box.Count[after..]]
                )
            );
            for (int i = 0; i < outer; i++)
            {
                foreach (int place in run)
                {
                    Array.Copy(
                        stored,
                        (i * length + picks[place] - first) * inner,
                        values,
                        (i * picks.Length + place) * inner,
                        inner
                    );
                }
            }
        }
        return values;
    }

    private int[] PicksIn(long[] start, long[] count)
    {
        var picks = new int[CountOf(count)];
        var index = new long[count.Length];
        for (int i = 0; i < picks.Length; i++)
        {
            long place = 0;
            for (int along = 0; along < index.Length; along++)
                place = place * lengths[along] + start[along] + index[along];
            picks[i] = pick(place);
            Advance(index, count);
        }
        return picks;
    }

    // The places that have values, in groups that lie close together in the source.
    private List<List<int>> Runs(int[] picks, int mostStep)
    {
        List<List<int>> runs = [];
        bool HasValue(int place) => picks[place] >= 0 && picks[place] < source.Shape[axis];
        foreach (int place in Enumerable.Range(0, picks.Length).Where(HasValue).OrderBy(place => picks[place]))
        {
            if (runs.Count == 0 || picks[place] - picks[runs[^1][^1]] > mostStep)
                runs.Add([]);
            runs[^1].Add(place);
        }
        return runs;
    }
}
