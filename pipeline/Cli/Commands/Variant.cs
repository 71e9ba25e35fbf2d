using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reporting.Comparing;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

/// <summary>A site under some other settings, of which only the summary is wanted.</summary>
/// <param name="values">What names it in a table.</param>
internal sealed class Variant(Site site, string label, string[] values)
{
    public Site Site => site;

    /// <summary>Its summary.json, once its plan has run to the end.</summary>
    public byte[]? Summary { get; private set; }

    public static void RequireSummaries(PipelineFile pipeline, string purpose)
    {
        if (!pipeline.Stages.Any(declared => declared.Stage.Name == "figures"))
        {
            throw new SettingsException(
                $"{purpose} compares summaries, which are made with the stage figures. Declare it in {PipelineFile.Name}."
            );
        }
    }

    public static RunRequest RequestFor(string purpose, List<Variant> variants, Project project, RunOptions options) =>
        new(
            purpose,
            project.Cache,
            variants.ConvertAll<Func<SitePlan>>(variant => () => variant.Plan(project, options.KeepExpired)),
            options
        )
        {
            Sites = variants.ConvertAll(variant => variant.Site),
        };

    public SweepPoint PointOf(SiteOutcome outcome)
    {
        Exception? error = outcome.Stages.FirstOrDefault(stage => stage.Error is not null)?.Error
            ?? outcome.FinishError;
        return new SweepPoint(values, Summary, error is null ? null : Failures.Explain(error));
    }

    private SitePlan Plan(Project project, bool offline) =>
        project.Planner.PlanVariant(
            $"{site.Name} [{label}]",
            site,
            project.Pipeline.Stages,
            summary => Summary = summary,
            offline
        );
}
