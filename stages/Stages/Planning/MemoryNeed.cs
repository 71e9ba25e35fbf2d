namespace Exceed.Stages.Planning;

/// <summary>The bytes that one stage takes for its paths and replicates.</summary>
/// <param name="Working">While it runs.</param>
internal sealed record MemoryNeed(long Working)
{
    /// <summary>For each thread that works on it.</summary>
    public long PerThread { get; init; }

    /// <summary>How many threads it can keep busy.</summary>
    public int MostThreads { get; init; }

    /// <summary>Its results, which stay until its site has finished.</summary>
    public long Kept { get; init; }

    /// <summary>
    /// The most that sites take together. A thread works on one stage at a time, and so many sites are open.
    /// </summary>
    /// <param name="sites">The needs of each site's stages.</param>
    public static long Peak(IReadOnlyList<MemoryNeed[]> sites, int threads)
    {
        long Largest(IEnumerable<long> bytes) => bytes.OrderDescending().Take(threads).Sum();
        MemoryNeed[] stages = [.. sites.SelectMany(site => site)];
        long kept = Largest(sites.Select(site => site.Sum(stage => stage.Kept)));
        long working = Largest(stages.Select(stage => stage.Working));
        long ofThreads = Largest(stages.SelectMany(stage => Enumerable.Repeat(stage.PerThread, stage.MostThreads)));
        return kept + working + ofThreads;
    }
}
