using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

internal sealed record BudgetSpec(
    EventDefinition Statistic,
    RangeSpec Ranges,
    [property: JsonPropertyName("climate.reference")] double Reference,
    [property: JsonPropertyName("bootstrap.replicates")] int Replicates,
    [property: JsonPropertyName("event.circulation")] Circulation Circulation,
    [property: JsonPropertyName("seed")] long Seed
);

/// <summary>Splits the event's anomaly among global warming, the circulation and the source.</summary>
internal static class BudgetStage
{
    public static readonly TableFile<Outcome> Parts = new(
        "budget",
        "parts",
        parts => OutcomeTables.OfNamed(("budget", parts)),
        table => OutcomeTables.Named(table, "budget")
    );

    public static readonly Stage Definition = new Stage<BudgetSpec>(Parts.File.Stage, revision: 1, SpecOf, Run)
    {
        Inputs = ScenarioInputs.Files,
    };

    private static BudgetSpec SpecOf(Site site)
    {
        (Question question, _, long seed) = site.Study().Asked;

        // A replay is of one event whatever the warming's range is of, and balanced weights have no seed.
        RangeSpec ranges = site.Study().Ranges! with { WarmingRange = WarmingRange.Mean };
        return new(
            question.Event.WithoutCondition,
            ranges,
            site.Get(ClimateSettings.Reference),
            site.Get(BootstrapStage.Count),
            question.Circulation,
            ranges.IsBalanced ? 0 : seed
        );
    }

    // A replay has no paths, no thresholds and no bounds.
    private static void Run(BudgetSpec spec, StageContext context)
    {
        var question = new Question(spec.Statistic, Intervention.Paper, Bounds.None) { Circulation = spec.Circulation };
        Scenario scenario = context.ReadScenario(new QuestionSpec(question, new ThresholdRule([]), spec.Seed));
        Increments baseline = context.Read(RecordTables.Baseline).Increments;
        BootstrapPlan plan = spec.Ranges.PlanOf(spec.Replicates, paths: 0, spec.Seed);
        context.Write(Parts, Budget.Of(baseline, context.ReadModel(), scenario, spec.Reference, plan, context.Threads));
    }
}
