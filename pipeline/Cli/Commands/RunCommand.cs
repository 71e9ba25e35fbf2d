using System.Collections.Concurrent;
using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reporting.Comparing;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Runner.Slurm;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Cli.Commands;

/// <summary>
/// exceed run: reads the sites, plans their stages, has an <see cref="Execution"/> run them, and shows the results.
/// </summary>
internal sealed class RunCommand(SharedOptions shared, Terminal terminal)
    : Verb("run", "Bring sites up to date, and write their results.")
{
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

    protected override Symbol[] Inputs =>
        [shared.Sites, shared.Overrides, until, force, executor, shared.Jobs, shared.Offline, shared.Json];

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Project project = shared.ProjectOf(parsed);
        List<Site> sites = shared.SitesOf(parsed, project);

        // A site's report arrives here, under the site's name, when its results have been published.
        var reports = new ConcurrentDictionary<string, TerminalReport>();
        RunRequest request = RequestOf(parsed, project, sites, (site, report) => reports[site.Name] = report);
        using Execution run = await Execution.RunAsync(request, terminal, cancellation);

        foreach (Site site in sites)
            ShowResult(parsed, project, site, reports.GetValueOrDefault(site.Name), run);
        if (!reports.IsEmpty && project.Pipeline.HowToComplete is string advice)
            terminal.Note(advice);
        if (parsed.GetValue(shared.Json))
            PrintJson(run.Outcomes, project.Pipeline, UndeclaredStages(sites));
        if (!reports.IsEmpty && !cancellation.IsCancellationRequested)
            await UpdateIndexAsync(project, request.Options.SitesAtOnce, cancellation);
        return run.Code;
    }

    private RunRequest RequestOf(
        ParseResult parsed,
        Project project,
        List<Site> sites,
        Action<Site, TerminalReport> onPublished
    )
    {
        PipelineFile pipeline = project.Pipeline;
        string[] undeclared = UndeclaredStages(sites);
        string? lastStage = parsed.GetValue(until);
        if (lastStage is not null)
            pipeline.RequireStage(lastStage, until.Name, undeclared);
        RunOptions options = shared.RunOptionsOf(parsed) with { Forced = parsed.GetValue(force) ?? [] };
        foreach (string stage in options.Forced)
            pipeline.RequireStage(stage, force.Name, undeclared);

        string[] overrides = parsed.GetValue(shared.Overrides) ?? [];
        string description = string.Join(' ', sites.Select(site => site.Name).Concat(overrides));
        List<Func<SitePlan>> plans = sites.ConvertAll<Func<SitePlan>>(site => () => Plan(site));
        SlurmOptions? slurm = parsed.GetValue(executor) == "slurm" ? pipeline.Slurm : null;
        return new RunRequest(description, project.Cache, plans, options, slurm) { Sites = sites };

        SitePlan Plan(Site site)
        {
            bool offline = options.KeepExpired;
            SitePlan whole = project.Planner.Plan(site, pipeline.Stages, report => onPublished(site, report), offline);
            return whole.Only(stage => lastStage is null || stage.Name == lastStage || stage.IsUnplanned);
        }
    }

    // A region has stages of its own, which pipeline.yaml does not list.
    private static string[] UndeclaredStages(List<Site> sites) =>
        sites.Exists(site => site.ReadsGrid) ? Registry.RegionStages : [];

    private void ShowResult(ParseResult parsed, Project project, Site site, TerminalReport? report, Execution run)
    {
        string results = project.Planner.Results.FolderOf(site.Name);
        if (report is null)
        {
            if (Directory.Exists(results))
                terminal.Note($"{site.Name}: {Project.Label(results)} was left as it is, and shows an earlier run.");
            return;
        }

        shared.ShowResult(
            parsed,
            $"\n{report.Text}\n\nResults are in {Project.Label(results)}; start with report.html"
        );
        run.Warn(site.Name, report.Warnings);
    }

    // Every declared stage is listed, as skipped if it was not part of the run. A region's own stages follow.
    private void PrintJson(SiteOutcome[] sites, PipelineFile pipeline, string[] undeclared)
    {
        List<StageOutcome> listed = [];
        foreach (SiteOutcome site in sites)
        {
            foreach (DeclaredStage declared in pipeline.Stages)
            {
                string name = declared.Stage.Name;
                StageOutcome? outcome = site.Stages.FirstOrDefault(stage => stage.Stage == name);
                listed.Add(outcome ?? new StageOutcome(site.Site, name, StageStatus.Skipped));
            }
            listed.AddRange(site.Stages.Where(stage => undeclared.Contains(stage.Stage)));
        }
        terminal.Print(StageReport.Of(listed));
    }

    private static Task UpdateIndexAsync(Project project, int jobs, CancellationToken cancellation)
    {
        var threads = new ParallelOptions { MaxDegreeOfParallelism = jobs, CancellationToken = cancellation };
        return project.Planner.Results.UpdateIndexAsync(threads);
    }
}
