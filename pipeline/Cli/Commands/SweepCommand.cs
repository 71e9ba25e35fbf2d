using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reporting.Comparing;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class SweepCommand : Command
{
    private readonly SharedOptions shared;
    private readonly Terminal terminal;
    private readonly Option<string[]> over = new("--over")
    {
        Description = "A setting and its values. Repeat it for every combination.",
        HelpName = "KEY=A,B,...",
        Required = true,
    };

    public SweepCommand(SharedOptions shared, Terminal terminal)
        : base("sweep", "Run a site under several settings, to see whether its result depends on them.")
    {
        this.shared = shared;
        this.terminal = terminal;
        Add(shared.OneSite);
        Array.ForEach<Option>([over, shared.Overrides, shared.Jobs, shared.Offline, shared.Json], Add);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Project project = shared.ProjectOf(parsed);
        if (!project.Pipeline.Stages.Any(declared => declared.Stage.Name == "figures"))
        {
            throw new SettingsException(
                $"a sweep compares summaries, which the stage figures makes. Declare it in {PipelineFile.Name}."
            );
        }
        var grid = SweepGrid.Parse(parsed.GetValue(over)!);
        List<Site> variants = grid.Combinations.ConvertAll(values =>
            shared.SiteOf(parsed, project, grid.Assignments(values))
        );
        var summaries = new byte[]?[variants.Count];
        var options = new RunOptions(shared.JobsOf(parsed), [], KeepExpired: parsed.GetValue(shared.Offline));
        Func<SitePlan>[] plans =
        [
            .. variants.Select<Site, Func<SitePlan>>(
                (site, i) =>
                    () =>
                        project.Planner.PlanVariant(
                            $"{site.Name} [{string.Join(' ', grid.Assignments(grid.Combinations[i]))}]",
                            site,
                            project.Pipeline.Stages,
                            summary => summaries[i] = summary,
                            options.KeepExpired
                        )
            ),
        ];

        using Execution run = await Execution.RunAsync(
            terminal,
            project.Cache,
            plans,
            options,
            $"a sweep of {variants[0].Name}",
            cancellation
        );
        if (run.Code != ExitCode.Interrupted && Array.Exists(summaries, summary => summary is not null))
        {
            var sweep = new Sweep(
                grid.Keys,
                grid.Combinations.Select((values, i) => new SweepPoint(values, summaries[i], ErrorOf(run.Outcomes[i])))
            );
            await project.Planner.Results.AddAsync(
                variants[0].Name,
                sweep.Files(new ParallelOptions { MaxDegreeOfParallelism = options.SitesAtOnce }),
                cancellation
            );
            shared.Tell(
                parsed,
                $"\n{sweep.Describe()}\n\nsweep.csv and sweep.png are in "
                    + $"{Project.Label(project.Planner.Results.FolderOf(variants[0].Name))}"
            );
        }
        if (parsed.GetValue(shared.Json))
            terminal.Print(StageReport.Of(run.Outcomes.SelectMany(outcome => outcome.Stages)));
        return run.Code;
    }

    private static string? ErrorOf(SiteOutcome outcome) =>
        (outcome.Stages.FirstOrDefault(stage => stage.Error is not null)?.Error ?? outcome.FinishError) is { } error
            ? Failures.Explain(error)
            : null;
}
