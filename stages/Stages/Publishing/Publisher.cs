using Exceed.Reporting.Comparing;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Stages.Publishing;

/// <summary>All that is written under results/.</summary>
public sealed class Publisher(string projectFolder, ArtifactCache cache)
{
    private readonly string root = Path.Combine(projectFolder, "results");

    /// <summary>Whether results/ has another use for a name.</summary>
    public static bool IsReserved(string name) =>
        Registry.IsEvidence(name.ToLowerInvariant()) || SiteIndex.Writes(name);

    public string FolderOf(string name) => Path.Combine(root, name);

    /// <summary>Sets files beside a site's results.</summary>
    public Task AddAsync(string name, IReadOnlyDictionary<string, byte[]> files, CancellationToken cancellation) =>
        ReplaceAsync(name, files, [], cancellation);

    /// <summary>
    /// Lists every site that has results, whichever run made them. It draws nothing unless one has changed.
    /// </summary>
    public Task UpdateIndexAsync(ParallelOptions threads) =>
        new SiteIndex(root, cache, File.ReadAllBytes).UpdateAsync(threads);

    internal Task PublishAsync(string name, Artifact artifact, CancellationToken cancellation) =>
        ReplaceAsync(name, SiteFiles.In(artifact), [], cancellation);

    internal async Task<TerminalReport> PublishAsync(
        Site site,
        IReadOnlyDictionary<string, Artifact> artifacts,
        CancellationToken cancellation
    )
    {
        (Dictionary<string, byte[]> files, TerminalReport report) = SiteFiles.Of(site, artifacts);
        string[] outdated = SiteFiles.Outdated(site, FolderOf(site.Name));
        await ReplaceAsync(site.Name, files, outdated, cancellation).ConfigureAwait(false);
        return report;
    }

    private async Task ReplaceAsync(
        string name,
        IReadOnlyDictionary<string, byte[]> files,
        string[] outdated,
        CancellationToken cancellation
    )
    {
        using (await ResultFolder.LockAsync(cache, name, cancellation).ConfigureAwait(false))
            ResultFolder.Replace(FolderOf(name), files, outdated);
    }
}
