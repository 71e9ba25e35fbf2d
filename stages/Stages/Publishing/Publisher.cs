using Exceed.Reporting.Comparing;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Stages.Publishing;

/// <summary>All that is written under results/.</summary>
public sealed class Publisher(string projectFolder, ArtifactCache cache)
{
    private const string Index = "index.html";
    private static readonly string[] SharedFigures =
    [
        $"{Overview.FigureName}.png",
        $"{Overview.FigureName}.svg",
        $"{Overview.FigureName}.pdf",
    ];

    private readonly string root = Path.Combine(projectFolder, "results");

    /// <summary>Whether results/ has another use for a name.</summary>
    public static bool IsReserved(string name) =>
        Registry.IsEvidence(name.ToLowerInvariant())
        || ((string[])[Index, .. SharedFigures]).Contains(name, StringComparer.OrdinalIgnoreCase);

    public string FolderOf(string name) => Path.Combine(root, name);

    /// <summary>Sets files beside a site's results.</summary>
    public Task AddAsync(string name, IReadOnlyDictionary<string, byte[]> files, CancellationToken cancellation) =>
        ReplaceAsync(name, files, [], cancellation);

    /// <summary>
    /// Lists every site that has results, whichever run made them. It draws nothing unless one has changed.
    /// </summary>
    public async Task UpdateIndexAsync(ParallelOptions threads)
    {
        using IDisposable alone = await cache
            .LockAsync($"results.{Index}", null, threads.CancellationToken)
            .ConfigureAwait(false);
        List<ListedSite> sites = [];
        List<byte> summaries = [];
        string[] folders = Directory.GetDirectories(root);
        Array.Sort(folders, StringComparer.Ordinal);
        foreach (string folder in folders)
        {
            string name = Path.GetFileName(folder);
            if (
                name.StartsWith('.')
                || IsReserved(name)
                || !File.Exists(Path.Combine(folder, FiguresStage.SummaryFile))
            )
            {
                continue;
            }
            using IDisposable whole = await cache
                .LockAsync($"results.{name}", null, threads.CancellationToken)
                .ConfigureAwait(false);
            try
            {
                byte[] summary = File.ReadAllBytes(Path.Combine(folder, FiguresStage.SummaryFile));
                sites.Add(
                    new ListedSite(
                        name,
                        new SiteSummary(summary),
                        File.ReadAllBytes(Path.Combine(folder, FiguresStage.EventFile))
                    )
                );
                summaries.AddRange(summary);
            }
            catch (Exception error)
                when (error is IOException or UnauthorizedAccessException || Json.IsMalformed(error))
            {
                // A folder of the user's own.
            }
        }
        if (sites.Count > 0)
            Write(new Overview(sites), Sha256.Of([.. summaries]), threads);
    }

    internal Task PublishAsync(string name, Artifact artifact, CancellationToken cancellation) =>
        ReplaceAsync(name, SiteFiles.In(artifact), [], cancellation);

    internal async Task<TerminalReport> PublishAsync(
        Site site,
        IReadOnlyDictionary<string, Artifact> artifacts,
        CancellationToken cancellation
    )
    {
        (Dictionary<string, byte[]> files, TerminalReport report) = SiteFiles.Of(site, artifacts);
        await ReplaceAsync(site.Name, files, SiteFiles.Outdated(site, FolderOf(site.Name)), cancellation)
            .ConfigureAwait(false);
        return report;
    }

    private async Task ReplaceAsync(
        string name,
        IReadOnlyDictionary<string, byte[]> files,
        string[] optional,
        CancellationToken cancellation
    )
    {
        using (await cache.LockAsync($"results.{name}", null, cancellation).ConfigureAwait(false))
            ResultFolder.Replace(FolderOf(name), files, optional);
    }

    // The page goes last, so that a killed run leaves it out of date and the next draws again.
    private void Write(Overview overview, string fingerprint, ParallelOptions threads)
    {
        byte[] page = overview.Index(fingerprint);
        if (
            AtomicFile.Holds(FolderOf(Index), page)
            && Array.TrueForAll(SharedFigures, name => File.Exists(FolderOf(name)) == overview.HasFigure)
        )
        {
            return;
        }
        Array.ForEach(SharedFigures, name => File.Delete(FolderOf(name)));
        foreach ((string extension, byte[] bytes) in overview.HasFigure ? overview.Figure(threads) : [])
            AtomicFile.Write(FolderOf($"{Overview.FigureName}.{extension}"), bytes);
        AtomicFile.Write(FolderOf(Index), page);
    }
}
