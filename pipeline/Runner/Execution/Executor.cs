using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <summary>
/// The seam between deciding what to run and running it. The scheduler has the key's lock and a folder to write in;
/// an executor gets the stage's work done there, somewhere and somehow.
/// </summary>
/// <param name="started">To be called when the job stops waiting and starts working.</param>
public delegate Task Executor(Job job, Action started, CancellationToken cancellation);

public static class LocalExecutor
{
    /// <summary>
    /// Runs jobs in this process. Stages and their inner loops share one pool of at most <paramref name="threads"/>
    /// threads.
    /// </summary>
    public static Executor Create(int threads)
    {
        // The runtime adds threads slowly, and the scheduler's own bookkeeping must not queue behind the stages.
        ThreadPool.GetMinThreads(out int workers, out int ports);
        ThreadPool.SetMinThreads(Math.Max(workers, 2 * threads + 2), ports);

        // The pool is hidden from the stage, or a library's own tasks would wait for the thread that is waiting for
        // them.
        const TaskCreationOptions Options =
            TaskCreationOptions.HideScheduler | TaskCreationOptions.RunContinuationsAsynchronously;
        TaskScheduler pool = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        return async (job, started, cancellation) =>
        {
            if (job.Stage.Fetch is { } fetch)
            {
                await Task.Run(() => fetch(job.Report, cancellation), cancellation)
                    .WaitAsync(cancellation)
                    .ConfigureAwait(false);
            }
            job.Threads = new ParallelOptions
            {
                TaskScheduler = pool,
                MaxDegreeOfParallelism = threads,
                CancellationToken = cancellation,
            };
            Task work = Task.Factory.StartNew(
                () =>
                {
                    started();
                    job.Stage.Run(job);
                },
                cancellation,
                Options,
                pool
            );

            // A stage that is slow to notice the signal is abandoned: nothing of it has been published.
            await work.WaitAsync(cancellation).ConfigureAwait(false);
        };
    }
}
