namespace Exceed.Stages.Publishing;

/// <summary>
/// Replaces results through links. What a link leads to is the user's, so no folder is swapped. Every new file is
/// written beside its place, then all the old go, and then the new come in: a kill can leave some missing, but never
/// old and new together.
/// </summary>
internal static class LinkedResults
{
    public static bool AreIn(string folder, IEnumerable<string> names) =>
        Links.IsLink(folder) || names.Any(name => Links.IsLink(Path.Combine(folder, name)));

    /// <summary>A link to nowhere may be to a disk that is not mounted, so its folder is not made.</summary>
    public static void RequireFolderIfLinked(string folder)
    {
        if (Links.IsLink(folder) && !Directory.Exists(Links.Follow(folder)))
            throw Unusable(folder);
    }

    /// <param name="dropped">Results that go, and have no successor.</param>
    public static void Replace(string folder, IReadOnlyDictionary<string, byte[]> files, IEnumerable<string> dropped)
    {
        Dictionary<string, string> places = files.Keys.ToDictionary(name => name, name => PlaceOf(folder, name));
        try
        {
            foreach ((string name, string place) in places)
                File.WriteAllBytes(Beside(place), files[name]);
            foreach (string old in places.Values.Concat(dropped.Select(name => Path.Combine(folder, name))))
                File.Delete(old);
            foreach (string place in places.Values)
                File.Move(Beside(place), place);
        }
        finally
        {
            foreach (string leftover in places.Values.Select(Beside).Where(File.Exists))
                File.Delete(leftover);
        }
    }

    private static string PlaceOf(string folder, string name)
    {
        string path = Path.Combine(folder, name);
        string place = Links.Follow(path);
        bool canHoldFile = Directory.Exists(Path.GetDirectoryName(place)) && !Directory.Exists(place);
        return canHoldFile ? place : throw Unusable(path);
    }

    private static string Beside(string place) =>
        Path.Combine(Path.GetDirectoryName(place)!, $".{Path.GetFileName(place)}.new");

    private static IOException Unusable(string link) =>
        new($"{link} leads to {Links.Follow(link)}, where results cannot go, so none were changed");
}
