using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

internal sealed record CounterfactualSpec(
    QuestionSpec Asked,
    [property: JsonPropertyName("counterfactual.paths")] int? Paths
);

/// <summary>
/// Simulates the event as it was, and with a driver at its reference. The adjoint reads the same ensemble.
/// </summary>
internal static class CounterfactualStage
{
    public static readonly Setting<int?> Paths = new(
        "counterfactual.paths",
        Shapes.Integer(1, 100_000_000).OrNone(),
        null,
        "Paths of the event's ensemble. If left out, chosen for the model and the event."
    );

    public static readonly Stage Definition = new Stage<CounterfactualSpec>("counterfactual", revision: 11, SpecOf, Run)
    {
        OwnSettings = [Paths, .. InterventionSettings.All],
        Inputs = [.. ScenarioInputs.Files, ModelTables.OtherTail.File, FitTables.Ranges.File],
    };

    private static CounterfactualSpec SpecOf(Site site) => new(site.Study().Asked, site.Get(Paths));

    private static void Run(CounterfactualSpec spec, StageContext context)
    {
        Model otherTail = context.Read(ModelTables.OtherTail).Model;
        var fit = new FittedModels(context.ReadModel(), otherTail, context.Read(FitTables.Ranges));
        Scenario scenario = context.ReadScenario(spec.Asked);

        // First, so that its paths have gone before the others are made.
        Increments baseline = context.Read(RecordTables.Baseline).Increments;
        Outcome? paper = PaperAnswer.Beside(
            fit.Model,
            baseline,
            scenario,
            spec.Paths ?? Defaults.Paths,
            spec.Asked.Seed,
            context.Threads
        );
        Counterfactual result = DirectCounterfactual.Run(fit, scenario, spec.Paths, spec.Asked.Seed, context.Threads);

        context.Write(CounterfactualTables.Ensemble, result.Paths);
        context.Write(CounterfactualTables.Numbers, result.Numbers);
        context.Write(CounterfactualTables.Support, result.Support);
        context.Write(CounterfactualTables.Effects, result.Effects);
        context.Write(FanTable.Steps, result.Fan);

        context.Write(CounterfactualTables.Response, new ResponseCurve(baseline, scenario).Of(fit.Model));
        context.Write(CounterfactualTables.Paper, paper is null ? [] : [paper]);
    }
}
