using Exceed.Runner.Cache;

namespace Exceed.Stages.Publishing;

/// <summary>
/// Replaces a site's results as a whole, so that no kill or failure can leave old and new files together.
/// </summary>
internal static class ResultFolder
{
    /// <summary>Whatever else the user keeps in the folder stays. The caller holds the site's lock.</summary>
    /// <param name="optional">Results that go if they are not among the new files.</param>
    public static void Replace(string folder, IReadOnlyDictionary<string, byte[]> files, string[] optional)
    {
        string Beside(string suffix) =>
            Path.Combine(Path.GetDirectoryName(folder)!, $".{Path.GetFileName(folder)}.{suffix}");
        string fresh = Beside("new");
        string aside = Beside("old");

        // What a killed run left half done.
        Restore(aside, folder, optional);
        if (Directory.Exists(fresh))
            Directory.Delete(fresh, recursive: true);
        if (
            files.All(file => AtomicFile.Holds(Path.Combine(folder, file.Key), file.Value))
            && !optional.Except(files.Keys).Any(name => File.Exists(Path.Combine(folder, name)))
        )
        {
            return;
        }

        Directory.CreateDirectory(fresh);
        foreach ((string name, byte[] bytes) in files)
            File.WriteAllBytes(Path.Combine(fresh, name), bytes);
        if (Directory.Exists(folder))
            Directory.Move(folder, aside);
        Directory.Move(fresh, folder);
        Restore(aside, folder, optional);
    }

    // Moves back what the folder has no newer version of.
    private static void Restore(string aside, string folder, string[] optional)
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
            if (!Path.Exists(home) && !optional.Contains(entry.Name))
                Directory.Move(entry.FullName, home);
        }
        Directory.Delete(aside, recursive: true);
    }
}
