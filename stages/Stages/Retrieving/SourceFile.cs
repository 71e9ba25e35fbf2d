using System.Text;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Files;
using Exceed.Reanalysis.Zarr;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Retrieving;

/// <summary>One of a site's data files, as it was when its hash went into a key.</summary>
/// <param name="Label">Its path from the site file, for messages.</param>
internal sealed record SourceFile(string Path, string Label, string Hash, string Stamp)
{
    /// <summary>Every file is hashed whole on every run: a size and a date are not proof.</summary>
    public static SourceFile[] Of(Site site)
    {
        string folder = System.IO.Path.GetDirectoryName(site.File)!;
        List<string> paths = [];
        foreach (string pattern in site.Get(SiteSettings.Paths))
        {
            string[] matches =
            [
                .. Glob.Expand(folder, pattern).Where(path => File.Exists(path) || ZarrFolder.IsStore(path)),
            ];
            if (matches.Length == 0)
            {
                throw new ReadException(
                    $"{site.OriginOf(SiteSettings.Paths)}: \"{pattern}\" in data.paths matches no file. "
                        + "Paths are taken from the site file's folder; for all the files in a folder, end with /*."
                );
            }
            paths.AddRange(matches);
        }
        return [.. paths.Distinct().Select(path => At(path, folder))];
    }

    /// <summary>Only the contents count, in no download, and a copy adds nothing.</summary>
    public static string ToJson(SourceFile[] files) =>
        JsonText.List(files.Select(file => JsonText.Of(file.Hash)).Distinct().Order(StringComparer.Ordinal));

    /// <summary>Without copies of the same file.</summary>
    public static NamedFile[] Named(SourceFile[] files) =>
        [.. files.DistinctBy(file => file.Hash).Select(file => new NamedFile(file.Path, file.Label))];

    /// <summary>Called after reading, so that new values cannot be cached under the old hash.</summary>
    public static void RequireUnchanged(SourceFile[] files)
    {
        if (Array.Find(files, file => StampOf(file.Path) != file.Stamp) is { } changed)
            throw new ReadException($"{changed.Label} changed while it was being read. Run again once it is complete.");
    }

    // The stamp is taken first, so that it shows a change during the hashing too.
    private static SourceFile At(string path, string siteFolder)
    {
        string stamp = StampOf(path);
        return new SourceFile(path, System.IO.Path.GetRelativePath(siteFolder, path), HashOf(path), stamp);
    }

    private static string StampOf(string path) =>
        OverStore(path, StampOf) ?? $"{new FileInfo(path).Length} {File.GetLastWriteTimeUtc(path).Ticks}";

    private static string HashOf(string path) => OverStore(path, Sha256.OfFile) ?? Sha256.OfFile(path);

    // A Zarr store is a folder, which stands for all its files under their names. Null for a plain file.
    private static string? OverStore(string path, Func<string, string> describe)
    {
        if (!Directory.Exists(path))
            return null;
        string Line(string file) => $"{System.IO.Path.GetRelativePath(path, file).Replace('\\', '/')} {describe(file)}";
        string[] files = Directory.GetFiles(path, "*", SearchOption.AllDirectories);
        string listing = string.Join('\n', files.Select(Line).Order(StringComparer.Ordinal));
        return Sha256.Of(Encoding.UTF8.GetBytes(listing));
    }
}
