using System.Runtime.ExceptionServices;

namespace Exceed.Reanalysis;

/// <summary>Works on several files at a time, with the results, or the fault, that one thread would give.</summary>
public static class SideBySide
{
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work, int threads)
    {
        if (threads == 1 || items.Count == 1)
            return [.. items.Select(work)];
        var results = new TResult[items.Count];
        var faults = new ExceptionDispatchInfo?[items.Count];
        void Try(int index, ParallelLoopState loop)
        {
            try
            {
                results[index] = work(items[index]);
            }
            catch (Exception fault)
            {
                // All the earlier items still finish, so the fault that is reported is always the first.
                faults[index] = ExceptionDispatchInfo.Capture(fault);
                loop.Break();
            }
        }
        Parallel.For(0, items.Count, new ParallelOptions { MaxDegreeOfParallelism = threads }, Try);
        Array.Find(faults, fault => fault is not null)?.Throw();
        return results;
    }
}
