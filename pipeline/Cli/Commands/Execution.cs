using Exceed.Cli.Output;
using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;

namespace Exceed.Cli.Commands;

/// <summary>What every command that runs stages does: hold the cache, keep a log, show progress, and explain failures.</summary>
internal sealed class Execution : IDisposable
{
    private readonly Terminal terminal;
    private readonly IDisposable cacheLock;

    private Execution(Terminal terminal, IDisposable cacheLock, RunLog log, SiteOutcome[] outcomes, bool stopped) =>
        (this.terminal, this.cacheLock, Log, Outcomes, Code) = (terminal, cacheLock, log, outcomes,
            Array.TrueForAll(outcomes, site => site.Finished) ? ExitCode.Done : stopped ? ExitCode.Interrupted : ExitCode.Failed);

    public RunLog Log { get; }

    public SiteOutcome[] Outcomes { get; }

    public int Code { get; }

    /// <param name="what">For the log.</param>
    public static async Task<Execution> RunAsync(
        Terminal terminal, ArtifactCache cache, IReadOnlyList<Func<SitePlan>> plans, RunOptions options, string what, CancellationToken cancellation)
    {
        IDisposable cacheLock = await cache.LockAllAsync(shared: true, () => terminal.Note("waiting for exceed gc to finish"), cancellation);
        var log = new RunLog(Path.GetDirectoryName(cache.Root)!, what);
        SiteOutcome[] outcomes = await Progress.DuringAsync(terminal, log, events => new Scheduler(cache, LocalExecutor.Create(options.SitesAtOnce), options, events).RunAsync(plans, cancellation));
        var execution = new Execution(terminal, cacheLock, log, outcomes, cancellation.IsCancellationRequested);
        Array.ForEach(outcomes, execution.ExplainFailures);
        return execution;
    }

    private void ExplainFailures(SiteOutcome outcome)
    {
        foreach (StageOutcome failed in outcome.Stages.Where(stage => stage.Error is not null))
            terminal.Error($"{outcome.Site}: {failed.Stage}: {Failures.Explain(failed.Error!)}");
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
