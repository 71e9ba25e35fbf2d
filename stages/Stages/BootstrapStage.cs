using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

internal sealed record BootstrapSpec(
    QuestionSpec Asked,
    RangeSpec Ranges,
    [property: JsonPropertyName("bootstrap.replicates")] int Replicates,
    [property: JsonPropertyName("bootstrap.paths")] int Paths
);

/// <summary>Refits on reweighted seasons, in rival forms and with the source shuffled, and attributes with each.</summary>
internal static class BootstrapStage
{
    public static readonly Setting<int> Count = new(
        "bootstrap.replicates",
        Shapes.Integer(0, 100_000),
        Defaults.Replicates,
        "Refits; 0 for no ranges."
    );

    public static readonly Setting<int?> Paths = new(
        "bootstrap.paths",
        Shapes.Integer(1, 100_000_000).OrNone(),
        null,
        "Paths for each replicate. If left out, chosen for the model and the event."
    );

    public static readonly Setting<Weighting> Weights = new(
        "bootstrap.weights",
        Shapes.Choice<Weighting>("resample", "dirichlet"),
        Weighting.Resample,
        "resample draws seasons with replacement; under dirichlet no season vanishes."
    );

    public static readonly Setting<WarmingRange?> Range = new(
        "bootstrap.warming_range",
        Shapes.Choice<WarmingRange>("mean", "event").OrNone(),
        null,
        "Of the mean over the weather that the controls leave open, or of one event. "
            + "If left out, event under fit.model: extended, except in an outlook."
    );

    public static readonly Setting<bool?> FormDoubt = new(
        "bootstrap.form_doubt",
        Shapes.Flag.OrNone(),
        null,
        "Widen the ranges by how far alternative specifications move the answer. "
            + "If left out, true under fit.model: extended."
    );

    public static readonly Stage Definition = new Stage<BootstrapSpec>("bootstrap", revision: 9, SpecOf, Run)
    {
        OwnSettings = [Count, Paths, Weights, Range, FormDoubt],
        Inputs = ScenarioInputs.Files,
    };

    public static int PathsOf(Site site) => site.Get(Paths) ?? site.Study().UsualPaths.Replicate;

    private static BootstrapSpec SpecOf(Site site) =>
        new(site.Study().Asked, site.Study().Ranges!, site.Get(Count), PathsOf(site));

    private static void Run(BootstrapSpec spec, StageContext context)
    {
        Increments baseline = context.Read(RecordTables.Baseline).Increments;
        Model model = context.ReadModel();
        Scenario scenario = context.ReadScenario(spec.Asked);
        BootstrapPlan plan = spec.Ranges.PlanOf(spec.Replicates, spec.Paths, spec.Asked.Seed) with
        {
            Response = new ResponseCurve(baseline, scenario),
        };

        var refits = Refits.Run(baseline, model, scenario, plan, context.Threads);

        context.Write(BootstrapTables.Ranges, refits.Ranges());
        context.Write(BootstrapTables.Replicates, refits.Replicates);
        context.Write(BootstrapTables.Rivals, refits.Rivals);
        context.Write(BootstrapTables.Shuffled, refits.Shuffled);
    }
}
