namespace Exceed.Runner.Cache;

/// <summary>A folder of the cache that can go.</summary>
public sealed record Garbage(string Folder, long Bytes)
{
    /// <summary>
    /// Artifacts under other keys than those to keep, and what killed runs left. Nothing else in the cache is touched.
    /// </summary>
    public static List<Garbage> In(ArtifactCache cache, IEnumerable<string> stages, IReadOnlySet<string> keysToKeep)
    {
        IEnumerable<string> artifacts = stages
            .SelectMany(stage => FoldersIn(Path.Combine(cache.Root, stage)))
            .Where(folder => IsKey(Path.GetFileName(folder)) && !keysToKeep.Contains(Path.GetFileName(folder)));
        return [.. artifacts.Concat(FoldersIn(cache.PartialFolder)).Select(At)];
    }

    public static Garbage At(string folder)
    {
        IEnumerable<FileInfo> files = new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories);
        return new Garbage(folder, files.Sum(file => file.Length));
    }

    /// <summary>The caller holds the whole cache's lock, so the keys' own lock files can go too.</summary>
    public static void Free(ArtifactCache cache, IEnumerable<Garbage> garbage)
    {
        foreach (Garbage item in garbage)
            cache.Discard(item.Folder);
        if (Directory.Exists(cache.LockFolder))
            Directory.Delete(cache.LockFolder, recursive: true);
    }

    private static IEnumerable<string> FoldersIn(string folder) =>
        Directory.Exists(folder) ? Directory.GetDirectories(folder).Order(StringComparer.Ordinal) : [];

    private static bool IsKey(string name) => name.Length == 64 && name.All(char.IsAsciiHexDigitLower);
}
