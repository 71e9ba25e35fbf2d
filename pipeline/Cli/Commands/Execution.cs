using Exceed.Cli.Output;
using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Runner.Slurm;

namespace Exceed.Cli.Commands;

/// <summary>
/// What every command that runs stages does: hold the cache, keep a log, show progress, and explain failures.
/// </summary>
internal sealed class Execution : IDisposable
{
    private readonly Terminal terminal;
    private readonly IDisposable cacheLock;

    private Execution(Terminal terminal, IDisposable cacheLock, RunLog log, SiteOutcome[] outcomes, bool stopped)
    {
        this.terminal = terminal;
        this.cacheLock = cacheLock;
        Log = log;
        Outcomes = outcomes;
        Code =
            Array.TrueForAll(outcomes, site => site.Finished) ? ExitCode.Done
            : stopped ? ExitCode.Interrupted
            : ExitCode.Failed;
    }

    public RunLog Log { get; }

    public SiteOutcome[] Outcomes { get; }

    public int Code { get; }

    /// <param name="what">For the log.</param>
    /// <param name="slurm">Null to run here.</param>
    public static async Task<Execution> RunAsync(
        Terminal terminal,
        ArtifactCache cache,
        IReadOnlyList<Func<SitePlan>> plans,
        RunOptions options,
        string what,
        CancellationToken cancellation,
        SlurmOptions? slurm = null
    )
    {
        IDisposable cacheLock = await cache.LockAllAsync(
            shared: true,
            () => terminal.Note("waiting for exceed gc to finish"),
            cancellation
        );
        string project = Path.GetDirectoryName(cache.Root)!;
        var log = new RunLog(project, what);
        SiteOutcome[] outcomes;
        try
        {
            outcomes = await Progress.DuringAsync(terminal, log, events =>
                slurm is null
                    ? new Scheduler(cache, LocalExecutor.Create(options.SitesAtOnce), options, events).RunAsync(
                        plans,
                        cancellation
                    )
                    : new SlurmScheduler(
                        cache,
                        slurm,
                        log.JobFolder,
                        JobCommand.Line(project),
                        options,
                        events
                    ).RunAsync(plans, cancellation)
            );
        }
        catch (JobException)
        {
            log.Dispose();
            cacheLock.Dispose();
            throw;
        }
        var execution = new Execution(terminal, cacheLock, log, outcomes, cancellation.IsCancellationRequested);
        Array.ForEach(outcomes, execution.ExplainFailures);
        return execution;
    }

    private void ExplainFailures(SiteOutcome outcome)
    {
        // One lost job, or one fault of the data, may fail hundreds of parts alike.
        foreach (
            IGrouping<string, StageOutcome> alike in outcome
                .Stages.Where(stage => stage.Error is not null)
                .GroupBy(stage => Failures.Explain(stage.Error!))
        )
        {
            terminal.Error(
                $"{outcome.Site}: "
                    + $"{string.Join(", ", alike.Select(stage => stage.Stage).Distinct().Order(StringComparer.Ordinal))}: "
                    + $"{alike.Key}"
            );
        }
        if (outcome.FinishError is { } error)
        {
            terminal.Error($"{outcome.Site}: {Failures.Explain(error)}");
            Log.Error(outcome.Site, error);
        }
    }

    public void Dispose()
    {
        if (Code == ExitCode.Interrupted)
            terminal.Note("Stopped. What had finished is kept, and the same command goes on from there.");
        Log.Exit(Code);
        Log.Dispose();
        cacheLock.Dispose();
    }
}
