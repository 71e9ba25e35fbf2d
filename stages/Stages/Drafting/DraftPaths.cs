using Exceed.Reanalysis.Files;
using Exceed.Reanalysis.Zarr;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Drafting;

/// <summary>The files that a user names on the command line, and how a site file names the same.</summary>
/// <param name="Patterns">For data.paths.</param>
public sealed record DraftPaths(NamedFile[] Files, string[] Patterns)
{
    /// <param name="given">Files, globs, or folders of files.</param>
    /// <param name="folders">Those that they may be relative to, in the order to try them.</param>
    /// <param name="project">Paths inside it are written relative, so that it can be moved whole.</param>
    public static DraftPaths Of(string[] given, string[] folders, string project, string siteFolder)
    {
        string[] patterns = [.. given.Select(path => Locate(path, folders)).Distinct()];
        string Written(string pattern) =>
            Path.GetRelativePath(project, pattern).StartsWith("..", StringComparison.Ordinal)
                ? pattern
                : Path.GetRelativePath(siteFolder, pattern);
        IEnumerable<string> files = patterns.SelectMany(pattern => SourceFile.Matching(siteFolder, pattern)).Distinct();
        return new DraftPaths(
            [.. files.Select(file => new NamedFile(file, Path.GetRelativePath(folders[0], file)))],
            Array.ConvertAll(patterns, pattern => Written(pattern).Replace('\\', '/'))
        );
    }

    private static string Locate(string path, string[] folders)
    {
        foreach (string folder in folders)
        {
            string full = path.StartsWith("~/", StringComparison.Ordinal) ? path : Path.GetFullPath(path, folder);

            // An archive of model output is a tree of NetCDF files, with scripts and lists among them.
            bool isFolder = Directory.Exists(full) && !ZarrFolder.IsStore(full);
            string[] patterns = isFolder ? [Path.Combine(full, "**", "*.nc"), Path.Combine(full, "*")] : [full];
            if (Array.Find(patterns, pattern => SourceFile.Matching(folder, pattern).Length > 0) is string found)
                return found;
        }
        throw new SettingsException($"\"{path}\" matches no file. Check its spelling, and the folder that you are in.");
    }
}
