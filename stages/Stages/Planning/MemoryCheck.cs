using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Stages.Settings;
using Caps = System.Collections.Generic.Dictionary<Exceed.Stages.Settings.Setting<int>, int>;

namespace Exceed.Stages.Planning;

/// <summary>
/// Refuses a run whose paths cannot fit in memory, before any stage runs, and finds values that would.
/// </summary>
public sealed class MemoryCheck
{
    // The collector needs some room of its own. A value that is offered leaves more, so that it is sure to run.
    private const double UsableShare = 0.95;
    private const double OfferedShare = 0.85;

    // Measured: the libraries' buffers and the figures, and a thread's blocks of noise and sums.
    private const long ProgramBytes = 40_000_000;
    private const long ThreadBytes = 8_000_000;

    // So few paths or replicates are never what fills the memory.
    private const int SmallSize = 1000;

    private readonly IReadOnlyList<PendingWork> work;
    private readonly int jobs;
    private readonly long available;

    private MemoryCheck(IReadOnlyList<PendingWork> work, int jobs, long available)
    {
        this.work = work;
        this.jobs = jobs;
        this.available = available;
    }

    /// <param name="plans">One for each site.</param>
    /// <param name="available">The bytes that the stages may use.</param>
    /// <exception cref="SettingsException">The run cannot fit.</exception>
    public static void Require(
        IReadOnlyList<Site> sites,
        IReadOnlyList<Func<SitePlan>> plans,
        ArtifactCache cache,
        RunOptions options,
        long available
    )
    {
        // Most runs would fit with an empty cache, and so are spared a look at it.
        int jobs = options.SitesAtOnce;
        PendingWork[] everything = [.. sites.Select(site => PendingWork.Everything(site, jobs))];
        if (new MemoryCheck(everything, jobs, available).Fits([]))
            return;

        var check = new MemoryCheck(PendingWork.Uncached(sites, plans, cache, options), jobs, available);
        if (!check.Fits([]))
            throw check.Refusal();
    }

    private bool Fits(Caps caps) => Peak(caps) <= UsableShare * available;

    private MemoryNeed[][] Needs(Caps caps) =>
        [.. work.Select(pending => new SiteMemory(pending.Site, pending.Stages, caps).Needs().ToArray())];

    // The records' size is only a guess until they are read, so it never refuses a run by itself.
    private long Peak(Caps caps)
    {
        IEnumerable<long> records = work.SelectMany(pending =>
            Enumerable.Repeat(SiteMemory.OfRecord(pending.Site), pending.Site.IsRegion ? jobs + 1 : 1)
        );
        long besidesPaths = ProgramBytes + jobs * ThreadBytes + records.OrderDescending().Take(jobs).Sum();
        return Math.Min(besidesPaths, available / 2) + MemoryNeed.Peak(Needs(caps), jobs);
    }

    private SettingsException Refusal()
    {
        double needed = Peak([]) / UsableShare;
        string problem = $"this run needs about {Megabytes(needed)} of memory, and has {Megabytes(available)}.";
        Caps tooLarge = SizesThatMustFall();
        if (!Fits(tooLarge))
            return new SettingsException($"{problem} Give it more memory, or use fewer --jobs.");

        Caps offer = LargestThatFit(tooLarge);
        string lower = string.Join(", and ", offer.Select(size => $"{size.Key.Name} to {size.Value}"));
        bool fitsOneJob = new MemoryCheck(work, jobs: 1, available).Fits([]);
        string otherwise = fitsOneJob ? ", or run with --jobs 1" : "";

        Setting<int> first = offer.Keys.First();
        Site site = work.Select(pending => pending.Site).MaxBy(site => site.Get(first))!;
        return site.Refusal(first, $"{problem} Lower {lower}{otherwise}.");
    }

    // With every size made small, each gets its own value back if there is room, the cheapest first.
    private Caps SizesThatMustFall()
    {
        Caps caps = SiteMemory.Sizes.ToDictionary(size => size, _ => SmallSize);
        Caps Without(Setting<int> size) => caps.Where(cap => cap.Key != size).ToDictionary();
        Setting<int>[] cheapestFirst = [.. SiteMemory.Sizes.OrderBy(size => Peak(Without(size)))];
        foreach (Setting<int> size in cheapestFirst)
        {
            if (Fits(Without(size)))
                caps.Remove(size);
        }
        return caps;
    }

    // They all shrink by the same factor, in small steps.
    private Caps LargestThatFit(Caps smallest)
    {
        const double Step = 0.95;

        // Where the paths have little room anyway, the margin takes at most a third of it.
        double usable = UsableShare * available;
        double offered = Math.Max(OfferedShare * available, usable - (usable - Peak(smallest)) / 3);
        for (double factor = Step; ; factor *= Step)
        {
            Caps caps = smallest.Keys.ToDictionary(size => size, size => RoundDown(factor * LargestOf(size)));
            if (Peak(caps) <= offered || caps.Values.All(value => value == SmallSize))
                return caps;
        }
    }

    private int LargestOf(Setting<int> size) => work.Max(pending => pending.Site.Get(size));

    // To two digits.
    private static int RoundDown(double size)
    {
        if (size <= SmallSize)
            return SmallSize;
        int unit = (int)Math.Pow(10, Math.Floor(Math.Log10(size)) - 1);
        return (int)size / unit * unit;
    }

    private static string Megabytes(double bytes) => $"{bytes / 1e6:N0} MB";
}
