using System.Collections.Concurrent;

namespace Exceed.Reanalysis.Datasets;

/// <summary>
/// The places of several tiles, and the copies of their series that those tiles share. The copies' files close when it
/// is collected.
/// </summary>
public sealed record Neighbourhood(Place[] Places)
{
    private readonly ConcurrentDictionary<((int, int), string), Lazy<SeriesCopy?>> copies = new();
    private int starts;

    /// <summary>Which of the files' datasets is being read, since each has copies of its own.</summary>
    internal (int File, int Member) Dataset { get; init; }

    /// <summary>From 0. Steps of the golden ratio keep successive starts far apart.</summary>
    internal int NextStartAmong(int files) => (int)((Interlocked.Increment(ref starts) - 1) * 0.618 % 1 * files);

    /// <summary>The first tile to ask makes the copy, and the others wait for it.</summary>
    internal SeriesCopy? CopyOf(string series, Func<SeriesCopy?> make) =>
        copies.GetOrAdd((Dataset, series), new Lazy<SeriesCopy?>(make)).Value;
}
