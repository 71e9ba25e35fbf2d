using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Exceed.Attribution.Numerics;

/// <summary>
/// Shares numbered pieces of work among threads. Each piece writes only its own result, so the outcome does not
/// depend on how many threads there are.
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
        // A worker gives way to other stages now and then, and its successor takes over its buffers.
        ConcurrentStack<TScratch> idle = new();
        TScratch TakeScratch() => idle.TryPop(out TScratch? scratch) ? scratch : createScratch();
        TScratch Work(int index, ParallelLoopState _, TScratch scratch)
        {
            // The pool is hidden from the piece, or a library's own tasks would wait for the thread that waits for them.
            var task = new Task(() => piece(index, scratch));
            task.RunSynchronously(TaskScheduler.Default);
            task.GetAwaiter().GetResult();
            return scratch;
        }

        // Pieces differ in length, so they are handed out one at a time.
        var indices = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
        try
        {
            Parallel.ForEach(indices, threads, TakeScratch, Work, idle.Push);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        finally
        {
            // While every thread is busy, the pool's queue keeps the call for a helper that never came, and all that it refers to.
            (piece, createScratch) = (null!, null!);
            idle.Clear();
        }
    }
}
