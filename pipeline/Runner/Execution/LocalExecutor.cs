using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <summary>Runs jobs in this process. Stages and their inner loops share one pool of threads.</summary>
public static class LocalExecutor
{
    // The pool is hidden from the stage, or a library's own tasks would wait for the thread that is waiting for them.
    private const TaskCreationOptions StageTask =
        TaskCreationOptions.HideScheduler | TaskCreationOptions.RunContinuationsAsynchronously;

    /// <param name="threads">The most threads that work at once.</param>
    public static Executor Create(int threads)
    {
        // The runtime adds threads slowly, and the scheduler's own bookkeeping must not queue behind the stages.
        ThreadPool.GetMinThreads(out int workers, out int ports);
        ThreadPool.SetMinThreads(Math.Max(workers, 2 * threads + 2), ports);
        TaskScheduler pool = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        return (job, started, cancellation) => ExecuteAsync(job, started, pool, cancellation);
    }

    private static async Task ExecuteAsync(Job job, Action started, TaskScheduler pool, CancellationToken cancellation)
    {
        // A download mostly waits, so it takes no thread of the pool.
        if (job.Stage.Fetch is { } fetch)
        {
            Task download = Task.Run(() => fetch(job.Report, cancellation), cancellation);
            await download.WaitAsync(cancellation).ConfigureAwait(false);
        }

        job.Threads = new ParallelOptions
        {
            TaskScheduler = pool,
            MaxDegreeOfParallelism = pool.MaximumConcurrencyLevel,
            CancellationToken = cancellation,
        };
        Task work = Task.Factory.StartNew(() => Run(job, started), cancellation, StageTask, pool);

        // A stage that is slow to notice the signal is abandoned: nothing of it has been published.
        await work.WaitAsync(cancellation).ConfigureAwait(false);
    }

    private static void Run(Job job, Action started)
    {
        started();
        job.Stage.Run(job);
    }
}
