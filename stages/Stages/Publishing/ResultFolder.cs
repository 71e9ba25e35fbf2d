using Exceed.Runner.Cache;

namespace Exceed.Stages.Publishing;

/// <summary>
/// Replaces a site's results as a whole, so that no kill or failure can leave old and new files together.
/// </summary>
internal static class ResultFolder
{
    /// <summary>Keeps other runs away from results/NAME.</summary>
    public static Task<IDisposable> LockAsync(ArtifactCache cache, string name, CancellationToken cancellation) =>
        cache.LockAsync($"results.{name}", null, cancellation);

    /// <summary>Whatever else the user keeps in the folder stays. The caller holds the site's lock.</summary>
    /// <param name="outdated">Results that go if they are not among the new files.</param>
    public static void Replace(string folder, IReadOnlyDictionary<string, byte[]> files, string[] outdated)
    {
        string Beside(string suffix) =>
            Path.Combine(Path.GetDirectoryName(folder)!, $".{Path.GetFileName(folder)}.{suffix}");
        string fresh = Beside("new");
        string aside = Beside("old");

        LinkedResults.RequireFolderIfLinked(Path.GetDirectoryName(folder)!);
        LinkedResults.RequireFolderIfLinked(folder);

        // Clear up what a killed run left half done.
        Restore(aside, folder, outdated);
        if (Directory.Exists(fresh))
            Directory.Delete(fresh, recursive: true);
        if (Differing(folder, files, outdated).Length == 0)
            return;
        if (LinkedResults.AreIn(folder, files.Keys))
        {
            LinkedResults.Replace(folder, files, outdated.Except(files.Keys));
            return;
        }

        Directory.CreateDirectory(fresh);
        foreach ((string name, byte[] bytes) in files)
            File.WriteAllBytes(Path.Combine(fresh, name), bytes);
        if (Directory.Exists(folder))
            Directory.Move(folder, aside);
        Directory.Move(fresh, folder);
        Restore(aside, folder, outdated);
    }

    /// <summary>The names of the files that <see cref="Replace"/> would write anew or remove.</summary>
    public static string[] Differing(string folder, IReadOnlyDictionary<string, byte[]> files, string[] outdated)
    {
        string PlaceOf(string name) => Links.Follow(Path.Combine(folder, name));
        IEnumerable<string> changed = files.Keys.Where(name => !AtomicFile.Holds(PlaceOf(name), files[name]));
        IEnumerable<string> dropped = outdated.Except(files.Keys).Where(name => File.Exists(PlaceOf(name)));
        return [.. changed.Concat(dropped).Order(StringComparer.Ordinal)];
    }

    // Moves back what the folder has no newer version of.
    private static void Restore(string aside, string folder, string[] outdated)
    {
        if (!Directory.Exists(aside))
            return;
        if (!Directory.Exists(folder))
        {
            Directory.Move(aside, folder);
            return;
        }
        foreach (FileSystemInfo entry in new DirectoryInfo(aside).GetFileSystemInfos())
        {
            string home = Path.Combine(folder, entry.Name);
            if (!Path.Exists(home) && !outdated.Contains(entry.Name))
                Directory.Move(entry.FullName, home);
        }
        Directory.Delete(aside, recursive: true);
    }
}
