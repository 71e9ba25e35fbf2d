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
    public static void For<TScratch>(this ParallelOptions threads, int count, Func<TScratch> createScratch, Action<int, TScratch> piece)
        where TScratch : class
    {
        int next = -1;
        int workers = threads.MaxDegreeOfParallelism > 0 ? threads.MaxDegreeOfParallelism : Environment.ProcessorCount;
        try
        {
            Parallel.For(0, Math.Min(workers, count), threads, _ =>
            {
                TScratch? scratch = null;
                for (int index; (index = Interlocked.Increment(ref next)) < count;)
                {
                    threads.CancellationToken.ThrowIfCancellationRequested();
                    piece(index, scratch ??= createScratch());
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
