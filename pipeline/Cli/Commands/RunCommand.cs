using System.Collections.Concurrent;
using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reporting;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class RunCommand : Command
{
    private readonly SharedOptions shared;
    private readonly Terminal terminal;
    private readonly Option<string> until = new("--until") { Description = "Run only this stage and those that it needs.", HelpName = "STAGE" };
    private readonly Option<string[]> force = new("--force") { Description = "Run this stage even if its result is cached. Repeatable.", HelpName = "STAGE" };
    private readonly Option<string> jobs = new("--jobs") { Description = "Threads to use; all cores by default. No result depends on it.", HelpName = "N" };
    private readonly Option<bool> offline = new("--offline") { Description = "Download nothing: use only what is in the cache." };

    public RunCommand(SharedOptions shared, Terminal terminal) : base("run", "Bring sites up to date, and write their results.")
    {
        (this.shared, this.terminal) = (shared, terminal);
        Add(shared.Sites);
        Array.ForEach<Option>([shared.Overrides, until, force, jobs, offline, shared.Json], Add);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        int threads = parsed.GetValue(jobs) is not string count ? Environment.ProcessorCount
            : int.TryParse(count, out int given) && given is >= 1 and <= 4096 ? given
            : throw new SettingsException($"--jobs must be a whole number from 1 to 4096, not \"{count}\".");
        Project project = shared.ProjectOf(parsed);
        List<Site> sites = shared.SitesOf(parsed, project);
        DeclaredStage? last = parsed.GetValue(until) is string name ? project.Pipeline.Find(name, "--until") : null;
        DeclaredStage[] stages = [.. project.Pipeline.Stages.Where(stage => last is null || stage == last || last.Before.Contains(stage.Stage.Name))];
        var options = new RunOptions(SitesAtOnce: threads, [.. (parsed.GetValue(force) ?? []).Select(stage => project.Pipeline.Find(stage, "--force").Stage.Name)], KeepExpired: parsed.GetValue(offline));

        using IDisposable cacheLock = await project.Cache.LockAllAsync(shared: true, () => terminal.Note("waiting for exceed gc to finish"), cancellation);
        using var log = new RunLog(project.Folder, sites.Select(site => site.Name), parsed.GetValue(shared.Overrides) ?? []);
        var digests = new ConcurrentDictionary<string, Digest>();
        List<Func<SitePlan>> plans = sites.ConvertAll<Func<SitePlan>>(site => () => project.Planner.Plan(site, stages, digest => digests[site.Name] = digest, options.KeepExpired));
        SiteOutcome[] outcomes = await Progress.DuringAsync(
            terminal, log, events => new Scheduler(project.Cache, LocalExecutor.Create(threads), options, events).RunAsync(plans, cancellation));

        bool json = parsed.GetValue(shared.Json);
        for (int i = 0; i < sites.Count; i++)
            Report(outcomes[i], digests.GetValueOrDefault(sites[i].Name), project.Planner.ResultsFolder(sites[i]), json ? terminal.Note : terminal.Print, log);
        if (json)
        {
            terminal.Print(StageReport.Of(outcomes.SelectMany(site => project.Pipeline.Stages.Select(declared =>
                site.Stages.FirstOrDefault(stage => stage.Stage == declared.Stage.Name) ?? new StageOutcome(site.Site, declared.Stage.Name, StageStatus.Skipped)))));
        }

        int code = Array.TrueForAll(outcomes, site => site.Finished) ? ExitCode.Done : cancellation.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Failed;
        if (code == ExitCode.Interrupted)
            terminal.Note("Stopped. What had finished is kept, and the same command goes on from there.");
        log.Exit(code);
        return code;
    }

    private void Report(SiteOutcome outcome, Digest? digest, string results, Action<string> print, RunLog log)
    {
        foreach (StageOutcome failed in outcome.Stages.Where(stage => stage.Error is not null))
            terminal.Error($"{outcome.Site}: {failed.Stage}: {Failures.Explain(failed.Error!)}");
        if (outcome.FinishError is { } error)
        {
            terminal.Error($"{outcome.Site}: {Failures.Explain(error)}");
            log.Error(outcome.Site, error);
        }
        if (digest is null)
        {
            if (Directory.Exists(results))
                terminal.Note($"{outcome.Site}: {Project.Label(results)} was left as it is, and shows an earlier run.");
            return;
        }

        print($"\n{digest.Title}\n{digest.Finding}\n\n{digest.Table}\n\nResults are in {Project.Label(results)}");
        foreach (string warning in digest.Warnings)
        {
            terminal.Warning($"{outcome.Site}: {warning}");
            log.Warning(outcome.Site, warning);
        }
    }
}
