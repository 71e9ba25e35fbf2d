using System.Text.Json.Serialization;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Records;
using Exceed.Evidence.Interventions;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Evidence;

internal sealed record EstimatesSpec(
    RecordSpec Record,
    WindowSpec Window,
    StudySpec Study,
    [property: JsonPropertyName("counterfactual.paths")] int Paths,
    [property: JsonPropertyName("bootstrap.replicates")] int Replicates,
    [property: JsonPropertyName("bootstrap.paths")] int ReplicatePaths,
    [property: JsonPropertyName("climate.reference")] double Reference
);

/// <param name="Units">The target's.</param>
internal sealed record BothEstimates(ModelEstimate Paper, ModelEstimate Extended, string Units);

/// <summary>
/// Attributes one of a user's own interventions under both models, as a site's stages would but in memory. It never
/// sees the truth.
/// </summary>
internal static class EstimatesStage
{
    public static readonly TableFile<BothEstimates> Estimates = new(
        $"{ValidationStages.Name}-estimates",
        "estimates",
        both =>
            Table
                .Of(both)
                .Estimate("paper", row => row.Paper)
                .Estimate("extended", row => row.Extended)
                .Text("paper_refusal", row => row.Paper.Refusal)
                .Text("extended_refusal", row => row.Extended.Refusal)
                .Text("units", row => row.Units),
        table =>
            new(EstimateIn(table.OnlyRow, "paper"), EstimateIn(table.OnlyRow, "extended"), table.OnlyRow.Text("units"))
    );

    /// <summary>The warnings that a run would give of the record.</summary>
    public static readonly TableFile<string[]> Notes = SeriesTables.NotesOf(Estimates.File.Stage);

    public static readonly Stage Definition = new Stage<EstimatesSpec>(Estimates.File.Stage, revision: 6, SpecOf, Run)
    {
        Inputs = [SeriesTables.Series.File, SeriesTables.Notes.File],
    };

    // So few paths are not worth thinning.
    private const int FewPaths = 2000;

    private static ModelEstimate EstimateIn(Row row, string model) =>
        row.Estimate(model) with
        {
            Refusal = row.Text($"{model}_refusal"),
        };

    private static EstimatesSpec SpecOf(Site site) =>
        new(
            RecordSpec.Of(site),
            WindowSpec.Of(site),
            site.Study(),
            site.Get(CounterfactualStage.Paths) ?? Defaults.Paths,
            site.Get(BootstrapStage.Count),
            site.Get(BootstrapStage.Paths) ?? Defaults.ReplicatePaths,
            site.Get(ClimateSettings.Reference)
        );

    private static void Run(EstimatesSpec spec, StageContext context)
    {
        static int Thinned(int paths) => Math.Max(paths / ModelEstimate.Thinning, Math.Min(paths, FewPaths));
        StudyPlan PlanOf(StudySpec study) =>
            study.PlanOf(Thinned(spec.Paths), spec.Replicates, Thinned(spec.ReplicatePaths)) with
            {
                BudgetAgainst = spec.Reference,
            };

        var data = SiteRecord.Of(spec.Record, context.Read(SeriesTables.Series));
        Episode episode = spec.Study.EpisodeOf(data.Aligned, spec.Window.TimesOn(data.Aligned));

        (ModelEstimate paper, ModelEstimate extended) = ModelEstimate.OfBoth(
            episode,
            spec.Study,
            PlanOf,
            context.Threads
        );

        context.Write(Estimates, new BothEstimates(paper, extended, data.Units[Record.TargetIndex]));
        context.Write(
            Notes,
            [
                .. context.Read(SeriesTables.Notes),
                .. data.NotesOn(episode, spec.Study.Baseline),
                .. OnBounds(spec.Study.Asked.Question.Bounds, episode),
            ]
        );
    }

    private static string[] OnBounds(Bounds bounds, Episode episode)
    {
        string? outside = BaselineChecks.OutsideBounds(episode.Baseline, episode.Season, bounds);
        return outside is null ? [] : [outside];
    }
}
