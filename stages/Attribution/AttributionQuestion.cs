using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution;

/// <summary>What of the target must pass a threshold. The value at the start is given, and never counts.</summary>
public enum EventStatistic
{
    /// <summary>Its value at the end, as in the paper.</summary>
    Terminal,

    /// <summary>Its mean over the window.</summary>
    Mean,

    /// <summary>Its extreme anywhere in the window.</summary>
    Maximum,

    /// <summary>Its daily extreme, on <see cref="AttributionQuestion.Days"/> days in a row.</summary>
    Duration,

    /// <summary>The highest mean of its daily extremes over <see cref="AttributionQuestion.Days"/> days, such as TX3x.</summary>
    RunningMean,
}

/// <summary>Which event is attributed, and against what counterfactual. The defaults are the paper's.</summary>
public sealed class AttributionQuestion
{
    /// <summary>What must pass the threshold.</summary>
    public EventStatistic Statistic { get; init; }

    /// <summary>The event is to fall below the threshold, as in a cold spell.</summary>
    public bool Below { get; init; }

    /// <summary>For a duration or a running mean: how many days in a row.</summary>
    public int? Days { get; init; }

    /// <summary>The target counts only while the source is at or below this: hot and dry.</summary>
    public double? SourceBelow { get; init; }

    /// <summary>The target counts only while the source is at or above this.</summary>
    public double? SourceAbove { get; init; }

    /// <summary>The name of a control to attribute the event to, in place of the source.</summary>
    public string? Driver { get; init; }

    /// <summary>A value at which the driver is frozen, in place of its climatology.</summary>
    public double? FrozenAt { get; init; }

    /// <summary>The source is frozen at its mean over the factual paths, in place of its climatology.</summary>
    public bool FrozenAtEnsembleMean { get; init; }

    /// <summary>How much of the way the driver's forcing is moved, from 0 to 1.</summary>
    public double Strength { get; init; } = 1;

    internal Question ToQuestion(IReadOnlyList<ControlSeries> controls, Bounds bounds) =>
        new(ToDefinition(), ToIntervention([.. controls.Select(control => control.Name)]), bounds);

    private EventDefinition ToDefinition()
    {
        EventKind kind = Statistic switch
        {
            EventStatistic.Terminal => EventKind.Terminal,
            EventStatistic.Mean => EventKind.Mean,
            EventStatistic.Maximum => EventKind.Maximum,
            EventStatistic.Duration => EventKind.Duration,
            EventStatistic.RunningMean => EventKind.RunningMean,
            _ => throw new ArgumentException("Statistic must be Terminal, Mean, Maximum, Duration or RunningMean."),
        };
        if (new EventDefinition(kind).HasDays ? Days is null or < 1 : Days is not null)
        {
            throw new ArgumentException(
                "A duration or a running mean needs Days, of 1 or more, and no other statistic takes it."
            );
        }
        double low = SourceAbove ?? double.NegativeInfinity;
        double high = SourceBelow ?? double.PositiveInfinity;
        if (!(low < high))
        {
            throw new ArgumentException("SourceAbove must be less than SourceBelow.");
        }
        return new EventDefinition(kind, Below ? Direction.Below : Direction.Above, Days ?? 1, low, high);
    }

    private Intervention ToIntervention(string[] controls)
    {
        if (Driver is not null && controls.Count(name => name == Driver) != 1)
        {
            throw new ArgumentException(
                $"Driver must be null for the source, or the name of one control, not \"{Driver}\"."
            );
        }
        if (FrozenAtEnsembleMean && (Driver is not null || FrozenAt is not null))
            throw new ArgumentException("FrozenAtEnsembleMean is only for the source, and not beside FrozenAt.");
        if (Strength is not (>= 0 and <= 1) || !double.IsFinite(FrozenAt ?? 0))
            throw new ArgumentException("Strength must be from 0 to 1, and FrozenAt must be finite.");
        int driver = Driver is null ? Record.SourceIndex : Record.FirstControlIndex + Array.IndexOf(controls, Driver);
        ReferenceKind unfixed = FrozenAtEnsembleMean ? ReferenceKind.EnsembleMean : ReferenceKind.Climatology;
        return new Intervention(driver, FrozenAt is null ? unfixed : ReferenceKind.Fixed, FrozenAt ?? 0, Strength);
    }
}
