using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Questions;

/// <summary>The question put to a model: this event in this window, against this intervention.</summary>
/// <param name="Normals">The window's rows, with each variable at its climatology.</param>
/// <param name="Thresholds">In the target's units.</param>
internal sealed record Scenario(Window Window, Record Normals, Bounds Bounds, double[] Thresholds)
{
    public EventDefinition Event { get; init; } = EventDefinition.Paper;

    public Intervention Intervention { get; init; } = Intervention.Paper;

    /// <summary>X̄ at each row of the window.</summary>
    public double[] Reference => Normals.Source;

    /// <summary>Whether the paper's formulas answer it.</summary>
    public bool HasFormula(Model model) => HasFormula(model.Parts, Event, Intervention);

    public static bool HasFormula(ModelParts parts, EventDefinition definition, Intervention intervention) =>
        parts.IsAdditive && definition == EventDefinition.Paper && intervention == Intervention.Paper;

    public Dynamics Under(Model model) => new(model, Window, Bounds);

    public NoiseLaw NoiseOf(Model model, RandomStream stream) =>
        new(stream, new Colouring(model.Correlation), model.SourceNoise, Window.Slots);
}
