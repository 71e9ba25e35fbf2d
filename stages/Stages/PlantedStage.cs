using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

internal sealed record PlantedSpec(
    StudySpec Study,
    [property: JsonPropertyName("bootstrap.replicates")] int Replicates,
    [property: JsonPropertyName("bootstrap.paths")] int Paths
);

/// <summary>Plants a known effect, and none, in a site's own weather. It is no part of a run, so no pipeline declares it.</summary>
internal static class PlantedStage
{
    public static readonly TableFile<Planting[]> Plantings = new(
        "planted",
        "plantings",
        plantings =>
            OutcomeTables
                .ByThreshold(plantings, one => one.Found)
                .Number("truth", row => row.Item.Truth, Table.OfTarget),
        table => table.Rows(row => new Planting(row["truth"], OutcomeTables.Read([row])))
    );

    public static readonly Stage Definition = new Stage<PlantedSpec>(Plantings.File.Stage, revision: 2, SpecOf, Run)
    {
        Inputs = ScenarioInputs.Files,
    };

    private static PlantedSpec SpecOf(Site site) =>
        new(site.Study(), site.Get(BootstrapStage.Count), BootstrapStage.PathsOf(site));

    private static void Run(PlantedSpec spec, StageContext context)
    {
        Increments baseline = context.Read(RecordTables.Baseline).Increments;
        Model model = context.ReadModel();
        Scenario scenario = context.ReadScenario(spec.Study.Asked);
        BootstrapPlan plan = spec.Study.Ranges!.PlanOf(spec.Replicates, spec.Paths, spec.Study.Asked.Seed);

        context.Write(Plantings, PlantedEffect.Run(baseline, model, scenario, spec.Study.Fit, plan, context.Threads));
    }
}
