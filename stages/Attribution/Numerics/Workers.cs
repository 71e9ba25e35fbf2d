using System.Runtime.ExceptionServices;

namespace Exceed.Attribution.Numerics;

/// <summary>
/// Shares numbered pieces of work among threads. Each piece writes only its own result, so the outcome does not
/// depend on how many threads there are. The caller works too, and never waits for a helper that has not started,
/// so stages that share a small pool cannot block each other.
/// </summary>
internal static class Workers
{
    public static void For(this ParallelOptions threads, int count, Action<int> piece) =>
        threads.For(count, () => piece, (index, action) => action(index));

    /// <param name="createScratch">Makes one thread's reusable buffers.</param>
    public static void For<TScratch>(
        this ParallelOptions threads,
        int count,
        Func<TScratch> createScratch,
        Action<int, TScratch> piece
    )
        where TScratch : class
    {
        int next = -1;
        int busy = 0;
        Exception? failure = null;
        object gate = new();
        void Work()
        {
            lock (gate)
                busy++;
            try
            {
                TScratch? scratch = null;
                while (failure is null)
                {
                    int index = Interlocked.Increment(ref next);
                    if (index >= count)
                        break;
                    threads.CancellationToken.ThrowIfCancellationRequested();
                    scratch ??= createScratch();
                    piece(index, scratch);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, error, null);
            }
            lock (gate)
            {
                busy--;
                Monitor.Pulse(gate);
            }
        }

        int limit = threads.MaxDegreeOfParallelism > 0 ? threads.MaxDegreeOfParallelism : Environment.ProcessorCount;
        int workers = Math.Min(count, limit);
        TaskScheduler scheduler = threads.TaskScheduler ?? TaskScheduler.Default;
        for (int helper = 1; helper < workers; helper++)
            Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.HideScheduler, scheduler);
        Work();
        lock (gate)
        {
            while (busy > 0)
                Monitor.Wait(gate);
        }
        // A helper that is still queued will find nothing to do, and must not keep the work's data alive.
        createScratch = null!;
        piece = null!;
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
    }
}
