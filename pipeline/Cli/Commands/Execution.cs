using Exceed.Cli.Output;
using Exceed.Runner.Execution;
using Exceed.Runner.Slurm;
using Exceed.Stages.Planning;

namespace Exceed.Cli.Commands;

/// <summary>
/// What every command that runs stages does: hold the cache, keep a log, show progress, and explain failures. The
/// command disposes of it after showing its results, which ends the log and lets go of the cache.
/// </summary>
internal sealed class Execution(Terminal terminal, IDisposable cacheLock, RunLog log, SiteOutcome[] outcomes)
    : IDisposable
{
    /// <summary>One for each of the request's plans, in their order.</summary>
    public SiteOutcome[] Outcomes => outcomes;

    /// <summary>The <see cref="ExitCode"/> of the run.</summary>
    public int Code { get; private set; }

    public static async Task<Execution> RunAsync(RunRequest request, Terminal terminal, CancellationToken cancellation)
    {
        RequireMemory(request);
        void OnWait() => terminal.Note("waiting for exceed gc to finish");
        IDisposable cacheLock = await request.Cache.LockAllAsync(shared: true, OnWait, cancellation);
        var log = new RunLog(request.ProjectFolder, request.Description);
        SiteOutcome[] outcomes;
        try
        {
            outcomes = await Progress.DuringAsync(terminal, log, events =>
                ScheduleAsync(request, log, events, cancellation)
            );
        }
        catch (JobException)
        {
            log.Dispose();
            cacheLock.Dispose();
            throw;
        }

        int code = ExitCode.OfRun(finished: outcomes.All(site => site.Finished), cancellation);
        var execution = new Execution(terminal, cacheLock, log, outcomes) { Code = code };
        foreach (SiteOutcome site in outcomes)
            execution.ExplainFailures(site);
        return execution;
    }

    /// <summary>On the terminal, and in the log.</summary>
    public void Warn(string site, IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            terminal.Warning($"{site}: {warning}");
            log.Warning(site, warning);
        }
    }

    /// <summary>For a run whose stages all finished, but gave nothing to show.</summary>
    public void Fail(string reason)
    {
        terminal.Error(reason);
        Code = ExitCode.Failed;
    }

    public void Dispose()
    {
        if (Code == ExitCode.Interrupted)
            terminal.Note("Stopped. What had finished is kept, and the same command goes on from there.");
        log.Exit(Code);
        log.Dispose();
        cacheLock.Dispose();
    }

    // The runtime's figure obeys a heap limit and a container's. It says nothing of a cluster's nodes.
    private static void RequireMemory(RunRequest request)
    {
        long available = request.Slurm is null ? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes : long.MaxValue;
        MemoryBound.Require(request.Sites, request.Options.SitesAtOnce, available);
    }

    private static Task<SiteOutcome[]> ScheduleAsync(
        RunRequest request,
        RunLog log,
        RunEvents events,
        CancellationToken cancellation
    )
    {
        RunOptions options = request.Options;
        if (request.Slurm is { } slurm)
        {
            string[] jobCommand = JobCommand.CommandLineFor(request.ProjectFolder);
            var onCluster = new SlurmScheduler(request.Cache, slurm, log.JobFolder, jobCommand, options, events);
            return onCluster.RunAsync(request.Plans, cancellation);
        }
        Executor executor = LocalExecutor.Create(threads: options.SitesAtOnce);
        return new Scheduler(request.Cache, executor, options, events).RunAsync(request.Plans, cancellation);
    }

    private void ExplainFailures(SiteOutcome site)
    {
        // One lost job, or one fault of the data, may fail hundreds of parts alike, so each message is given once.
        IEnumerable<StageOutcome> failed = site.Stages.Where(stage => stage.Error is not null);
        foreach (IGrouping<string, StageOutcome> alike in failed.GroupBy(stage => Failures.Explain(stage.Error!)))
        {
            IEnumerable<string> stages = alike.Select(stage => stage.Stage).Distinct().Order(StringComparer.Ordinal);
            terminal.Error($"{site.Site}: {string.Join(", ", stages)}: {alike.Key}");
        }
        if (site.FinishError is { } error)
        {
            terminal.Error($"{site.Site}: {Failures.Explain(error)}");
            log.Error(site.Site, error);
        }
    }
}
