using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Stages.Sites;

namespace Exceed.Cli.Commands;

internal sealed class GcCommand : Command
{
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "List what would go, and remove nothing." };
    private readonly Option<bool> downloads = new("--downloads")
    {
        Description = "Remove all downloads too. They may take hours to fetch again.",
    };

    public GcCommand(SharedOptions shared, Terminal terminal)
        : base("gc", "Free the cache of what no site needs now or used in its last run.")
    {
        Add(dryRun);
        Add(downloads);
        SetAction(
            async (parsed, cancellation) =>
            {
                Project project = shared.ProjectOf(parsed);
                bool listOnly = parsed.GetValue(dryRun);
                using IDisposable? alone = listOnly
                    ? null
                    : await project.Cache.LockAllAsync(
                        shared: false,
                        () => terminal.Note("waiting for a run to finish"),
                        cancellation
                    );

                List<Garbage> garbage = Garbage.In(project.Cache, Registry.CachedStages, KeysInUse(project));
                if (parsed.GetValue(downloads) && Directory.Exists(project.Planner.DownloadsFolder))
                    garbage.Add(Garbage.At(project.Planner.DownloadsFolder));
                if (!listOnly)
                    Garbage.Free(project.Cache, garbage);

                foreach (Garbage item in garbage)
                    terminal.Print($"{Megabytes(item.Bytes), 10}  {Path.GetRelativePath(project.Folder, item.Folder)}");
                terminal.Print(
                    $"{(listOnly ? "Would free" : "Freed")} {Megabytes(garbage.Sum(item => item.Bytes))} in "
                        + $"{garbage.Count} folder{(garbage.Count == 1 ? "" : "s")}."
                );
                return ExitCode.Done;
            }
        );
    }

    // What each site's file asks for now, and what stands behind its published results, which --set may have made
    // different.
    private static HashSet<string> KeysInUse(Project project)
    {
        LastRun[] lastRuns =
        [
            .. project
                .Cache.History.All()
                .Where(run => Registry.IsEvidence(run.Site) || File.Exists(Path.Combine(project.Folder, run.Origin))),
        ];
        IEnumerable<string> files = project.SiteFiles.Union(
            lastRuns
                .Where(run => !Registry.IsEvidence(run.Site))
                .Select(run => Path.GetFullPath(Path.Combine(project.Folder, run.Origin)))
        );
        IEnumerable<StagePreview> current = files.SelectMany(file =>
            StagePreview.Of(project.Planner.Plan(project.Sites([file], [])[0], project.Pipeline.Stages), project.Cache)
        );
        return
        [
            .. current.Select(stage => stage.Key).OfType<string>(),
            .. lastRuns.SelectMany(run => run.Recipes.Values).Select(recipe => recipe.Key),
        ];
    }

    private static string Megabytes(long bytes) => $"{bytes / 1e6:0.0} MB";
}
