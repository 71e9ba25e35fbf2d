using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reporting.Comparing;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Planning;
using Exceed.Stages.Publishing;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class RobustnessCommand(SharedOptions shared, Terminal terminal)
    : Verb(
        "robustness",
        "Change one of a site's choices at a time, try to refute its result, and plant a known effect in its record."
    )
{
    protected override Symbol[] Inputs => [shared.OneSite, shared.Overrides, shared.Jobs, shared.Offline, shared.Json];

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Project project = shared.ProjectOf(parsed);
        Variant.RequireSummaries(project.Pipeline, "exceed robustness");
        RunOptions options = shared.RunOptionsOf(parsed);
        var study = new RobustnessStudy(shared.SiteOf(parsed, project).RequireEvent());
        List<SiteOutcome> outcomes = [];
        async Task<int> ExecuteAsync(RunRequest request)
        {
            using Execution run = await Execution.RunAsync(request, terminal, cancellation);
            outcomes.AddRange(run.Outcomes);
            return run.Code;
        }

        SitePlan OwnPlan() => project.Planner.PlanRobustness(study, project.Pipeline.Stages, options.KeepExpired);
        int code = await ExecuteAsync(
            new RunRequest(study.Site.Name, project.Cache, [OwnPlan], options) { Sites = [study.Site] }
        );
        if (code == ExitCode.Done)
        {
            List<(OtherChoice Choice, Variant Variant)> others = [.. VariantsOf(study, parsed, project)];
            string purpose = $"other choices for {study.Site.Name}";

            // A choice that the record refuses is a row of the table, and no failure of the command.
            if (
                await ExecuteAsync(
                    Variant.RequestFor(purpose, others.ConvertAll(other => other.Variant), project, options)
                ) == ExitCode.Interrupted
            )
            {
                return ExitCode.Interrupted;
            }

            var results = others.Zip(outcomes.Skip(1), (other, outcome) =>
                (other.Choice, other.Variant.PointOf(outcome))
            );
            await PublishAsync(study, results, parsed, project, cancellation);
        }
        if (parsed.GetValue(shared.Json))
            terminal.Print(StageReport.Of(outcomes.SelectMany(outcome => outcome.Stages)));
        return code;
    }

    private async Task PublishAsync(
        RobustnessStudy study,
        IEnumerable<(OtherChoice, SweepPoint)> results,
        ParseResult parsed,
        Project project,
        CancellationToken cancellation
    )
    {
        ParallelOptions threads = shared.ThreadsOf(parsed, cancellation);
        (string text, Dictionary<string, byte[]> files) = study.Report(results, threads);
        files[RobustnessStudy.RecordFile] = new SweepRecord(
            [],
            SweepRecord.HashOf([study.Site], project.Pipeline.Stages)
        ).ToBytes();
        await project.Planner.Results.AddAsync(study.Site.Name, files, cancellation);

        string folder = Project.Label(project.Planner.Results.FolderOf(study.Site.Name));
        shared.ShowResult(parsed, $"\n{text}\n\nrobustness.csv and robustness.png are in {folder}");
    }

    // A choice that the settings themselves rule out, such as a season without the event, is no alternative.
    private IEnumerable<(OtherChoice, Variant)> VariantsOf(RobustnessStudy study, ParseResult parsed, Project project)
    {
        foreach (OtherChoice choice in study.Choices)
        {
            Site site;
            try
            {
                site = shared.SiteOf(parsed, project, choice.Assignments);
            }
            catch (SettingsException)
            {
                continue;
            }
            yield return (choice, new Variant(site, $"{choice.Choice}: {choice.Value}", values: []));
        }
    }
}
