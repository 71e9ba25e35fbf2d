using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Cli.Commands;

internal sealed class GcCommand(SharedOptions shared, Terminal terminal)
    : Verb("gc", "Free the cache of what no site needs now or used in its last run.")
{
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "List what would go, and remove nothing." };
    private readonly Option<bool> downloads = new("--downloads")
    {
        Description = "Remove all downloads too. They may take hours to fetch again.",
    };

    protected override Symbol[] Inputs => [dryRun, downloads];

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Project project = shared.ProjectOf(parsed);
        bool listOnly = parsed.GetValue(dryRun);
        using IDisposable? cacheLock = listOnly ? null : await LockOutRunsAsync(project.Cache, cancellation);

        List<Garbage> garbage = Garbage.In(project.Cache, Registry.CachedStages, KeysInUse(project));
        if (parsed.GetValue(downloads) && Directory.Exists(project.Planner.DownloadsFolder))
            garbage.Add(Garbage.At(project.Planner.DownloadsFolder, IsDownload));
        if (!listOnly)
            Garbage.Free(project.Cache, garbage);

        foreach (Garbage item in garbage)
            terminal.Print($"{Megabytes(item.Bytes), 10}  {Path.GetRelativePath(project.Folder, item.Folder)}");
        terminal.Print(DescribeTotal(garbage, listOnly));
        return ExitCode.Done;
    }

    private static bool IsDownload(string file) =>
        file.EndsWith(".piece", StringComparison.Ordinal) || file.EndsWith(".piece.partial", StringComparison.Ordinal);

    private Task<IDisposable> LockOutRunsAsync(ArtifactCache cache, CancellationToken cancellation) =>
        cache.LockAllAsync(shared: false, () => terminal.Note("waiting for a run to finish"), cancellation);

    // Both count: what each site's file asks for now, and what its published results came from, which --set may have
    // made different.
    private static HashSet<string> KeysInUse(Project project)
    {
        string FileOf(LastRun run) => Path.Combine(project.Folder, run.Origin);
        bool StillExists(LastRun run) => Registry.IsEvidence(run.Site) || File.Exists(FileOf(run));

        LastRun[] lastRuns = [.. project.Cache.History.All().Where(StillExists)];
        HashSet<string> keys = [.. lastRuns.SelectMany(run => run.Recipes.Values).Select(recipe => recipe.Key)];

        // A site that was run by its path may lie outside configs/.
        IEnumerable<string> filesRun = lastRuns
            .Where(run => !Registry.IsEvidence(run.Site))
            .Select(run => Path.GetFullPath(FileOf(run)));
        foreach (string file in project.SiteFiles.Union(filesRun))
        {
            Site site = project.SiteIn(file);
            if (!site.HasEvent)
                continue;
            List<StagePreview> stages = SitePreview.Of(site, project).Previews;
            keys.UnionWith(stages.Select(stage => stage.Key).OfType<string>());
        }
        return keys;
    }

    private static string DescribeTotal(List<Garbage> garbage, bool listOnly)
    {
        string verb = listOnly ? "Would free" : "Freed";
        string folders = garbage.Count == 1 ? "folder" : "folders";
        return $"{verb} {Megabytes(garbage.Sum(item => item.Bytes))} in {garbage.Count} {folders}.";
    }

    private static string Megabytes(long bytes) => $"{bytes / 1e6:0.0} MB";
}
