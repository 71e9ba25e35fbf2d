using System.Text.Json.Serialization;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>The parts that <see cref="PartSelection"/> is to settle from the baseline.</summary>
[Flags]
internal enum OptionalParts
{
    None = 0,
    Instrument = 1,
    Modifiers = 2,
    Trend = 4,
    All = Instrument | Modifiers | Trend,
}

/// <summary>What a model has beyond the paper's. Each part works without the others.</summary>
internal sealed record ModelParts
{
    /// <summary>
    /// It is not left to cross-validation, whose score is nearly all of ordinary days. That favours a stiff curve, which
    /// misses the dry edge where events are.
    /// </summary>
    public const double UsualSmoothing = 0.02;

    public static readonly ModelParts Paper = new();

    /// <summary>
    /// What scales the source's effect on the target: variables of the record, or the season's two waves.
    /// </summary>
    [JsonPropertyName("fit.interactions")]
    public int[] Modifiers { get; init; } = [];

    /// <summary>
    /// The weight, in days of data, on each component's squared curvature over a unit range of its driver.
    /// </summary>
    [JsonPropertyName("fit.smoothing")]
    public double Smoothing { get; init; }

    /// <summary>
    /// The target's relaxation is fitted by instrumental variables, which noise with memory does not bias.
    /// </summary>
    [JsonPropertyName("fit.instrumented")]
    public bool Instrumented { get; init; }

    /// <summary>Both equations have a <see cref="Fitting.Trend"/>.</summary>
    [JsonPropertyName("fit.trend")]
    public bool Trend { get; init; }

    /// <summary>The source's knots crowd where its effect changes fastest.</summary>
    [JsonPropertyName("fit.adaptive_knots")]
    public bool AdaptiveKnots { get; init; }

    /// <summary>Where those knots stand. Null for even knots, and until <see cref="PartSelection"/> has placed them.</summary>
    public KnotWarp? SourceWarp { get; init; }

    /// <summary>The controls that may respond to the source, by their places in the record.</summary>
    [JsonPropertyName("fit.mediators")]
    public int[] Mediators { get; init; } = [];

    /// <summary>The parts that are yet to be settled. A fitted model has none.</summary>
    public OptionalParts Undecided { get; init; }

    /// <summary>The target's noise has an amplitude that depends on the source and the controls.</summary>
    [JsonPropertyName("fit.variance")]
    public bool Variance { get; init; }

    /// <summary>The source's noise is runs of its own residuals, and not white. It has a <see cref="Recovery"/> too.</summary>
    [JsonPropertyName("fit.resampled_source")]
    public bool Resampled { get; init; }

    /// <summary>Probabilities keep the effect that the target's noise has on itself through the source.</summary>
    [JsonPropertyName("fit.feedback")]
    public bool Feedback { get; init; }

    /// <summary>
    /// Given a source path, the target is a Gaussian whose mean alone depends on it: directly, additively, and through even knots.
    /// </summary>
    public bool IsAdditive =>
        Modifiers.Length == 0 && Mediators.Length == 0 && !Variance && !Feedback && !AdaptiveKnots;

    /// <summary>Whether any of so many controls is no mediator, and so holds the weather fixed.</summary>
    public bool HoldsOneOf(int controls) => controls > Mediators.Length;

    public bool IsPaper => IsAdditive && Smoothing == 0 && !Instrumented && !Trend && !Resampled;

    /// <summary>Those of the hindcasts' plain model, which shares the knots and nothing else.</summary>
    public ModelParts Plain => new() { AdaptiveKnots = AdaptiveKnots, SourceWarp = SourceWarp };

    /// <summary>One for each modifier; two instruments, for the target and its interaction; and the year.</summary>
    public int ExtraFeatureCount => Modifiers.Length + (Instrumented ? 2 : 0) + (Trend ? 1 : 0);

    public ModelParts WithEvenKnots() => this with { AdaptiveKnots = false, SourceWarp = null };

    /// <summary>Every part. Those that a short record or weak controls cannot support are undecided.</summary>
    /// <param name="controls">In the record's order.</param>
    /// <param name="airAloft">The places of those that are the air's temperature aloft.</param>
    public static ModelParts Extended(ControlRole[] controls, params int[] airAloft)
    {
        IEnumerable<int> Places(Func<ControlRole, bool> has) =>
            controls
                .Index()
                .Where(control => has(control.Item))
                .Select(control => Record.FirstControlIndex + control.Index);

        // Only with the weather held by another control can a response to the soil be told from what dried the soil.
        int[] responding = [.. Places(control => control.DrivesTarget && !control.DrivesSource).Intersect(airAloft)];
        bool holdsAnother = Places(control => control.DrivesTarget).Except(responding).Any();
        return new ModelParts
        {
            Modifiers =
            [
                Interaction.SeasonCosine,
                Interaction.SeasonSine,
                Record.TargetIndex,
                .. Places(control => control.DrivesTarget),
            ],
            Mediators = holdsAnother ? responding : [],
            Smoothing = UsualSmoothing,
            Instrumented = true,
            Trend = true,
            AdaptiveKnots = true,
            Undecided = OptionalParts.All,
            Variance = true,
            Resampled = true,
            Feedback = true,
        };
    }

    /// <summary>
    /// The weight on the squared second differences of the knot values. Its floor makes a knot that no row touches
    /// follow its neighbours.
    /// </summary>
    public static double Penalty(double smoothing, int stepsPerDay, int knots) =>
        1e-8 + smoothing * stepsPerDay * Math.Pow(knots - 1, 3);
}
