namespace Exceed.Attribution.Records;

/// <summary>
/// Puts the variables on the target's grid. A control is interpolated linearly, but only between samples one of its
/// own steps apart: a gap is never bridged. Neither the target nor the source is interpolated.
/// </summary>
internal sealed class Alignment
{
    private const long MostRows = 20_000_000;
    private readonly Samples[] variables;
    private readonly TimeSpan[] bridgeable;
    private readonly TimeSpan offset;

    public Alignment(Samples target, Samples source, IEnumerable<Samples> controls)
    {
        variables = [target, source, .. controls];
        bridgeable = new TimeSpan[variables.Length];
        for (int i = Record.FirstControlIndex; i < variables.Length; i++)
            bridgeable[i] = variables[i].Step();
        Step = target.Step();
        if (TimeSpan.TicksPerDay % Step.Ticks != 0)
        {
            throw new AttributionException(
                $"The target's step is {Step.TotalHours:0.####} hours, which does not divide a day. "
                    + "Resample it to a step that does, such as 1, 3, 6 or 24 hours."
            );
        }
        offset = target.Offset(Step);
    }

    public TimeSpan Step { get; }

    public DateTime First => variables[Record.TargetIndex].Times[0];

    public DateTime Last => variables[Record.TargetIndex].Times[^1];

    public bool IsOnGrid(DateTime time) => time.Ticks % Step.Ticks == offset.Ticks;

    /// <summary>
    /// The rows of some ascending periods (each without its end), as far as the target's samples reach.
    /// </summary>
    public Record During(params IEnumerable<(DateTime From, DateTime Until)> periods)
    {
        var times = new List<DateTime>();
        foreach ((DateTime from, DateTime until) in periods)
        {
            long first = Math.Max(from.Ticks, First.Ticks);
            long last = Math.Min(until.Ticks - 1, Last.Ticks);
            first += (offset.Ticks - first % Step.Ticks + Step.Ticks) % Step.Ticks;
            if (times.Count + (last - first) / Step.Ticks > MostRows)
            {
                throw new AttributionException(
                    $"At a step of {Step.TotalSeconds:0.###} s the record has over {MostRows:N0} rows. "
                        + "Average the data to a longer step."
                );
            }
            for (long ticks = first; ticks <= last; ticks += Step.Ticks)
                times.Add(new DateTime(ticks, DateTimeKind.Utc));
        }
        DateTime[] grid = [.. times];
        var values = new double[variables.Length][];
        for (int i = 0; i < values.Length; i++)
            values[i] = Resample(variables[i], bridgeable[i], grid);
        return new Record(grid, Step, Array.ConvertAll(variables, variable => variable.Name), values);
    }

    private static double[] Resample(Samples samples, TimeSpan bridgeable, DateTime[] grid)
    {
        var values = new double[grid.Length];
        DateTime[] known = samples.Times;
        for (int row = 0, after = 0; row < grid.Length; row++)
        {
            while (after < known.Length - 1 && known[after] < grid[row])
                after++;
            if (known[after] == grid[row])
            {
                values[row] = samples.Values[after];
            }
            else if (after > 0 && known[after] > grid[row] && known[after] - known[after - 1] == bridgeable)
            {
                double share = (grid[row] - known[after - 1]) / bridgeable;
                values[row] = (1 - share) * samples.Values[after - 1] + share * samples.Values[after];
            }
            else
            {
                values[row] = double.NaN;
            }
        }
        return values;
    }
}
