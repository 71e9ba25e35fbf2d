namespace Exceed.Attribution.Records;

/// <summary>
/// Brings variables that were sampled on different clocks onto the target's, or all of them onto days.
/// </summary>
internal sealed class Clocks
{
    private readonly Samples[] sampled;
    private readonly DailyRule? daily;

    /// <param name="sampled">In the record's order.</param>
    /// <param name="leads">How much later than a row's time each is read.</param>
    /// <param name="daily">The target's rule, if the record is to be daily.</param>
    public Clocks(Samples[] sampled, TimeSpan[] leads, DailyRule? daily)
    {
        this.sampled = sampled;
        this.daily = daily;
        Samples[] timed = [.. leads.Select((lead, place) => Timed(place, lead))];
        Aligned = new Alignment(
            timed[Record.TargetIndex],
            timed[Record.SourceIndex],
            timed[Record.FirstControlIndex..]
        );
    }

    public Alignment Aligned { get; }

    private Samples Target => sampled[Record.TargetIndex];

    /// <returns>Null for a variable that keeps its own values.</returns>
    public DailyStatistic? DailyStatisticOf(int place) =>
        RuleOf(place) is { } rule && DailyRule.Shortens(sampled[place]) ? rule.Statistic : null;

    public IEnumerable<string> Notes()
    {
        if (Aligned.InterpolatedSourceStep >= Aligned.Step)
        {
            yield return $"The source has a value every {Aligned.InterpolatedSourceStep.TotalHours:0.##} hours, which "
                + "leaves it none at some of the target's times. So the source was interpolated to those. "
                + "Its value at the start then holds a little of what followed. "
                + "For a daily record instead, set data.daily to mean or maximum.";
        }
        if (daily is { Statistic: not DailyStatistic.Mean } && !DailyRule.Shortens(Target))
        {
            yield return "data.daily takes no extreme here, because the target has only one value a day. "
                + "Use a finer target, or one that holds the days' extremes.";
        }
        if (daily is null && Target.Centre <= -TimeSpan.FromDays(0.5))
        {
            yield return "The target's file stamps each day's value at the day's end, so every date here is that of "
                + "the day after. Set data.daily to mean to name the days themselves.";
        }
    }

    private DailyRule? RuleOf(int place) =>
        daily is null || place == Record.TargetIndex ? daily : daily with { Statistic = DailyStatistic.Mean };

    // A lead is counted from the times as they are stamped, since it may be there to correct them.
    private Samples Timed(int place, TimeSpan lead)
    {
        Samples own = sampled[place];
        if (RuleOf(place) is { } rule)
            return rule.Apply(own).Moved(-lead);
        return own.Moved(lead == TimeSpan.Zero ? own.LagBehind(Target) : -lead);
    }
}
