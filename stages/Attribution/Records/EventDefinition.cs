using System.Text.Json.Serialization;

namespace Exceed.Attribution.Records;

internal enum EventKind
{
    /// <summary>The paper's: the target at t₁.</summary>
    Terminal,

    /// <summary>Its mean over the window.</summary>
    Mean,

    /// <summary>Its extreme anywhere in the window.</summary>
    Maximum,

    /// <summary>The level that its daily extreme passes on some days in a row.</summary>
    Duration,

    /// <summary>The highest mean of its daily extremes over some days in a row: TX3x, TX7x.</summary>
    RunningMean,
}

internal enum Direction
{
    Above,
    Below,
}

/// <summary>
/// What counts as the event. Each kind makes one number of a path, its statistic, and the event is that this passes a
/// threshold. The window's first row is the given state, and never counts. Days are runs of 24 hours from it.
/// </summary>
/// <param name="Days">In a row, for a duration or a running mean.</param>
/// <param name="SourceLow">
/// With <paramref name="SourceHigh"/>, the joint condition: the target counts only while the source is between them.
/// </param>
internal sealed record EventDefinition(
    [property: JsonPropertyName("event.kind")] EventKind Kind = EventKind.Terminal,
    [property: JsonPropertyName("event.direction")] Direction Direction = Direction.Above,
    [property: JsonPropertyName("event.days")] int Days = 1,
    [property: JsonPropertyName("event.source_above")] double SourceLow = double.NegativeInfinity,
    [property: JsonPropertyName("event.source_below")] double SourceHigh = double.PositiveInfinity
)
{
    public static readonly EventDefinition Paper = new();

    /// <summary>The event is sign × statistic > sign × threshold.</summary>
    public int Sign => Direction == Direction.Above ? 1 : -1;

    public bool IsJoint => double.IsFinite(SourceLow) || double.IsFinite(SourceHigh);

    /// <summary>It is not linear in the target's path, so its probability has no formula.</summary>
    public bool IsCounted => IsJoint || IsOfDailyExtremes;

    public bool IsOfDailyExtremes => Kind == EventKind.Maximum || HasDays;

    /// <summary>Whether its kind takes <see cref="Days"/>.</summary>
    public bool HasDays => Kind is EventKind.Duration or EventKind.RunningMean;

    public EventDefinition WithoutCondition => new(Kind, Direction, Days);

    /// <summary>
    /// What a hindcast predicts. The target's value or mean has no direction, and only an extreme has.
    /// </summary>
    public EventDefinition Predicted => WithoutCondition.IsCounted ? WithoutCondition : new EventDefinition(Kind);

    /// <summary>
    /// The statistic of one path, whatever the source did. It skips gaps, and is NaN where they leave nothing.
    /// </summary>
    public double StatisticOf(double[] target, int stepsPerDay)
    {
        if (Kind == EventKind.Terminal)
            return target[^1];
        double[] signed = Array.ConvertAll(target[1..], value => Sign * value);
        if (Kind == EventKind.Mean)
            return Sign * signed.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

        // Max skips NaN, and Min returns it.
        double[] daily = [.. signed.Chunk(stepsPerDay).Select(day => day.Max())];
        IEnumerable<double> runs = Enumerable
            .Range(0, Math.Max(0, DaysIn(signed.Length, stepsPerDay) - Days + 1))
            .Select(first => daily[first..(first + Days)])
            .Select(run => Kind == EventKind.RunningMean ? run.Average() : run.Min());
        return Sign * runs.DefaultIfEmpty(double.NaN).Max();
    }

    /// <summary>
    /// The days that count in a window. Any part of a day can pass a level, but a running mean needs most of it.
    /// </summary>
    public int DaysIn(int steps, int stepsPerDay) =>
        Kind == EventKind.RunningMean ? (steps + (stepsPerDay - 1) / 2) / stepsPerDay : (steps - 1) / stepsPerDay + 1;

    /// <summary>The furthest threshold that an observed event can be said to have reached.</summary>
    public double Reached(Record window)
    {
        double statistic = StatisticOf(window.Target, window.StepsPerDay);
        if (Kind != EventKind.Terminal && double.IsFinite(statistic))
            return statistic;
        return Sign * Array.ConvertAll(window.Target, value => Sign * value).Max();
    }

    /// <summary>The index of the threshold to quote: the furthest that the event reached, or else the mildest.</summary>
    public int Quoted(double[] thresholds, double reached)
    {
        int[] outward = [.. Enumerable.Range(0, thresholds.Length).OrderBy(i => Sign * thresholds[i])];
        return outward[Math.Max(0, Array.FindLastIndex(outward, i => Sign * thresholds[i] <= Sign * reached))];
    }

    /// <summary>Whole numbers from six short of what was reached to two beyond it, ascending.</summary>
    public double[] ThresholdsAround(double reached)
    {
        var thresholds = new double[9];
        for (int i = 0; i < thresholds.Length; i++)
            thresholds[i] = (Sign > 0 ? Math.Floor(reached) - 6 : Math.Ceiling(reached) - 2) + i;
        return thresholds;
    }
}
