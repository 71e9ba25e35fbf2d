using System.Collections.Concurrent;
using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reporting.Comparing;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Cli.Commands;

internal sealed class RunCommand : Command
{
    private readonly SharedOptions shared;
    private readonly Terminal terminal;
    private readonly Option<string> until = new("--until")
    {
        Description = "Run only this stage and those that it needs.",
        HelpName = "STAGE",
    };
    private readonly Option<string[]> force = new("--force")
    {
        Description = "Run this stage even if its result is cached. Repeatable.",
        HelpName = "STAGE",
    };
    private readonly Option<string> executor = new Option<string>("--executor")
    {
        Description = "Run here, which is the default, or as jobs on a cluster.",
    }.AcceptOnlyFromAmong("local", "slurm");

    public RunCommand(SharedOptions shared, Terminal terminal)
        : base("run", "Bring sites up to date, and write their results.")
    {
        this.shared = shared;
        this.terminal = terminal;
        Add(shared.Sites);
        Array.ForEach<Option>(
            [shared.Overrides, until, force, executor, shared.Jobs, shared.Offline, shared.Json],
            Add
        );
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Project project = shared.ProjectOf(parsed);
        List<Site> sites = shared.SitesOf(parsed, project);
        string[] undeclared = sites.Exists(site => site.IsRegion) ? Registry.RegionStages : [];
        string? last = parsed.GetValue(until) is string name
            ? project.Pipeline.Known(name, "--until", undeclared)
            : null;
        var options = new RunOptions(
            SitesAtOnce: shared.JobsOf(parsed),
            [.. (parsed.GetValue(force) ?? []).Select(stage => project.Pipeline.Known(stage, "--force", undeclared))],
            KeepExpired: parsed.GetValue(shared.Offline)
        );
        var reports = new ConcurrentDictionary<string, TerminalReport>();
        List<Func<SitePlan>> plans = sites.ConvertAll<Func<SitePlan>>(site =>
            () =>
                project
                    .Planner.Plan(
                        site,
                        project.Pipeline.Stages,
                        report => reports[site.Name] = report,
                        options.KeepExpired
                    )
                    .Only(stage => last is null || stage.Name == last || stage.IsUnplanned)
        );

        using Execution run = await Execution.RunAsync(
            terminal,
            project.Cache,
            plans,
            options,
            string.Join(' ', sites.Select(site => site.Name).Concat(parsed.GetValue(shared.Overrides) ?? [])),
            cancellation,
            parsed.GetValue(executor) == "slurm" ? project.Pipeline.Slurm : null
        );
        for (int i = 0; i < sites.Count; i++)
        {
            Report(
                run,
                run.Outcomes[i],
                reports.GetValueOrDefault(sites[i].Name),
                project.Planner.Results.FolderOf(sites[i].Name),
                text => shared.Tell(parsed, text)
            );
        }
        if (parsed.GetValue(shared.Json))
        {
            terminal.Print(
                StageReport.Of(
                    run.Outcomes.SelectMany(site =>
                        (StageOutcome[])
                            [
                                .. project.Pipeline.Stages.Select(declared =>
                                    site.Stages.FirstOrDefault(stage => stage.Stage == declared.Stage.Name)
                                    ?? new StageOutcome(site.Site, declared.Stage.Name, StageStatus.Skipped)
                                ),
                                .. site.Stages.Where(stage => undeclared.Contains(stage.Stage)),
                            ]
                    )
                )
            );
        }
        if (!reports.IsEmpty && !cancellation.IsCancellationRequested)
        {
            await project.Planner.Results.UpdateIndexAsync(
                new ParallelOptions { MaxDegreeOfParallelism = options.SitesAtOnce, CancellationToken = cancellation }
            );
        }
        return run.Code;
    }

    private void Report(
        Execution run,
        SiteOutcome outcome,
        TerminalReport? report,
        string results,
        Action<string> print
    )
    {
        if (report is null)
        {
            if (Directory.Exists(results))
                terminal.Note($"{outcome.Site}: {Project.Label(results)} was left as it is, and shows an earlier run.");
            return;
        }

        print($"\n{report.Text}\n\n" + $"Results are in {Project.Label(results)}; start with report.html");
        foreach (string warning in report.Warnings)
        {
            terminal.Warning($"{outcome.Site}: {warning}");
            run.Log.Warning(outcome.Site, warning);
        }
    }
}
