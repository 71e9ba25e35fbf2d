using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Paths;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

internal enum ReferenceKind
{
    Climatology,

    /// <summary>Each term of the source at its mean over the factual paths, step by step (paper, Sec. IV A).</summary>
    EnsembleMean,

    Fixed,
}

/// <summary>
/// The counterfactual's target has the drift F + ε (F with the driver frozen at its reference − F), and likewise
/// the noise's amplitude. The source's own equation is left as it is.
/// </summary>
/// <param name="Driver">The source or a control, by its place in the record.</param>
/// <param name="Value">Of a fixed reference.</param>
/// <param name="Strength">ε.</param>
internal sealed record Intervention(
    int Driver = Record.SourceIndex,
    ReferenceKind Reference = ReferenceKind.Climatology,
    double Value = 0,
    double Strength = 1
)
{
    public static readonly Intervention Paper = new();
}

/// <summary>The question put to a model: this event in this window, against this intervention.</summary>
/// <param name="Normals">The window's rows, with each variable at its climatology.</param>
/// <param name="Thresholds">In the target's units.</param>
internal sealed record Scenario(Window Window, Record Normals, Bounds Bounds, double[] Thresholds)
{
    public EventDefinition Event { get; init; } = EventDefinition.Paper;

    public Intervention Intervention { get; init; } = Intervention.Paper;

    /// <summary>X̄ at each row of the window.</summary>
    public double[] Reference => Normals.Source;

    public static Scenario Of(Episode episode, Bounds bounds, double[] thresholds) =>
        new(new Window(episode.Window), episode.Normals, bounds, thresholds);

    /// <summary>Whether the paper's formulas answer it. Any other needs an <see cref="Arms.Experiment"/>.</summary>
    public bool HasFormula(Model model) => HasFormula(model.Parts, Event, Intervention);

    public static bool HasFormula(ModelParts parts, EventDefinition definition, Intervention intervention) =>
        parts.IsAdditive && definition == EventDefinition.Paper && intervention == Intervention.Paper;

    public Dynamics Under(Model model) => new(model, Window, Bounds);

    public NoiseLaw NoiseOf(Model model, RandomStream stream) =>
        new(stream, new Colouring(model.Correlation), model.SourceNoise, Window.Slots);
}
