namespace Exceed.Attribution.Questions;

/// <summary>Where a quantity is reported. Those up to <see cref="Rarity"/> are parts of summary.json.</summary>
internal enum Part
{
    Event,
    Fit,
    Terminal,
    Thresholds,
    Checks,
    Bootstrap,
    Budget,
    Rarity,

    /// <summary>The law of the seasons' extremes, and its curves.</summary>
    Parameters,
    ReturnLevels,

    /// <summary>What a site says in words, and a map's cell or a catalogue's row in numbers.</summary>
    Judgement,
    Catalogue,
    Cell,
    CellThresholds,
    Replay,
    Response,
}

/// <summary>What a quantity has a value for each of.</summary>
internal enum Axis
{
    None,
    Threshold,
    Step,
    Level,

    /// <summary>The event's own climate, and then each warmer one.</summary>
    Climate,
    Period,
}

internal enum Unit
{
    None,

    /// <summary>Another reading of the risk ratio, which is resolved only as far as that is.</summary>
    Ratio,
    Target,

    /// <summary>Of two values of the target.</summary>
    Difference,
    Source,
    Days,
    Hours,
}

/// <summary>How the doubt about the model's form enters a quantity's range.</summary>
internal enum Scale
{
    /// <summary>It has no range.</summary>
    None,

    /// <summary>It describes one form, so its range is of sampling alone.</summary>
    Sampling,
    Linear,

    /// <summary>Through each world's <see cref="NormalScores"/>.</summary>
    Scores,
}

/// <summary>
/// A number that a study reports. Quantity.List.cs declares each once, and replicates, ranges, tables, summary.json,
/// maps, sweeps, catalogues and the reference in the docs all loop over that list.
/// </summary>
internal sealed partial class Quantity
{
    private Quantity(Part part, string name, Unit unit = Unit.None, Quantity? endOf = null)
    {
        Part = part;
        Name = name;
        Unit = unit;
        if (endOf is null)
            Declared.Add(this);
    }

    public static IReadOnlyList<Quantity> All => Declared;

    /// <summary>Every quantity, each followed by the ends of its range.</summary>
    public static Quantity[] Columns => field ??= [.. Declared.SelectMany(quantity => quantity.WithEnds)];

    public Part Part { get; }

    /// <summary>The same in every file.</summary>
    public string Name { get; }

    /// <summary>In its part of summary.json, whose name it need not repeat.</summary>
    public string Key => Part == Part.Budget ? Name["budget_".Length..] : Name;

    public Unit Unit { get; }

    /// <summary>A question puts its own words in place of those in braces.</summary>
    public required string Meaning { get; init; }

    /// <summary>Its values in one simulation. Null for one that is found in another way.</summary>
    public Func<WorldPair, double[]>? Draw { get; init; }

    /// <summary>For one that follows from others at the same threshold, and so is bounded as they are.</summary>
    public Func<Outcome, int, double>? Derive { get; init; }

    public Scale Scale { get; init; }

    /// <summary>It tells nothing of the driver's effect, so an unreliable study gives it too.</summary>
    public bool IsFactual
    {
        get => field || Part is Part.Event or Part.Fit or Part.Checks or Part.Judgement or Part.Cell;
        init;
    }

    /// <summary>A map's cell and a catalogue's row have it, as they have all that is drawn.</summary>
    public bool IsOfEveryStudy
    {
        get => field || Draw is not null || Part is Part.Event or Part.Judgement;
        init;
    }

    /// <summary>It serves another quantity, and is in no result file.</summary>
    public bool IsInternal { get; init; }

    public Axis Axis =>
        Part switch
        {
            Part.Thresholds or Part.CellThresholds => Axis.Threshold,
            Part.Replay => Axis.Step,
            Part.Response => Axis.Level,
            Part.Rarity => Axis.Climate,
            Part.ReturnLevels => Axis.Period,
            _ => Axis.None,
        };

    public Quantity Low => LazyInitializer.EnsureInitialized(ref field, () => End("low", "lower"));

    public Quantity High => LazyInitializer.EnsureInitialized(ref field, () => End("high", "upper"));

    private Quantity[] WithEnds => Scale == Scale.None ? [this] : [this, Low, High];

    /// <summary>The columns that the result files have of some parts.</summary>
    public static Quantity[] Published(params Part[] parts) =>
        Array.FindAll(Columns, column => !column.IsInternal && parts.Contains(column.Part));

    /// <summary>The columns that a map's cell and a catalogue's row both have.</summary>
    public static Quantity[] OfEveryStudy() =>
        Array.FindAll(Published(Part.Event, Part.Terminal, Part.Thresholds, Part.Judgement), column =>
            column.IsOfEveryStudy
        );

    public override string ToString() => Name;

    private Quantity End(string suffix, string side) =>
        new(Part, $"{Name}_{suffix}", Unit, endOf: this)
        {
            Meaning = $"the {side} end of the 90% range of {Meaning}",
            IsOfEveryStudy = IsOfEveryStudy,
            IsInternal = IsInternal,
        };
}
