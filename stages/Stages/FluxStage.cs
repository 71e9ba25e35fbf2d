using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Flux;
using Exceed.Attribution.Questions;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

internal sealed record FluxSpec(QuestionSpec Asked, [property: JsonPropertyName("flux.paths")] int Paths);

/// <summary>
/// Where and when the source moves probability across the thresholds. It is a diagnostic, and no attribution.
/// </summary>
internal static class FluxStage
{
    public static readonly Setting<int> Paths = new(
        "flux.paths",
        Shapes.Integer(100, 1_000_000),
        5000,
        "Paths of the flux diagnostic."
    );

    public static readonly Stage Definition = new Stage<FluxSpec>("flux", revision: 3, SpecOf, Run)
    {
        OwnSettings = [Paths],
        Inputs = ScenarioInputs.Files,
    };

    private static FluxSpec SpecOf(Site site) => new(site.Study().Asked, site.Get(Paths));

    private static void Run(FluxSpec spec, StageContext context)
    {
        Model model = context.ReadModel();
        Scenario scenario = context.ReadScenario(spec.Asked);

        Increments baseline = context.Read(RecordTables.Baseline).Increments;
        FluxStep[] steps = SiteFlux.Of(model, baseline, scenario, spec.Paths, spec.Asked.Seed, context.Threads);

        context.Write(FluxTables.Currents, new FluxAlongWindow(steps, scenario.Thresholds));
    }
}
