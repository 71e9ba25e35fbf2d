using Exceed.Reporting;
using Exceed.Reporting.Comparing;
using Exceed.Runner.Cache;

namespace Exceed.Stages.Publishing;

/// <summary>Keeps results/index.html and the figure of the sites together up to date.</summary>
/// <param name="root">The folder results/.</param>
/// <param name="readFile">Reads one of a site's files.</param>
internal sealed class SiteIndex(string root, ArtifactCache cache, Func<string, byte[]> readFile, Action<string> warn)
{
    private const string PageFile = "index.html";

    private static readonly string[] FigureFiles =
    [
        $"{SitesFigure.Name}.png",
        $"{SitesFigure.Name}.svg",
        $"{SitesFigure.Name}.pdf",
    ];

    public static bool Writes(string name) =>
        name.Equals(PageFile, StringComparison.OrdinalIgnoreCase)
        || FigureFiles.Contains(name, StringComparer.OrdinalIgnoreCase);

    public async Task UpdateAsync(ParallelOptions threads)
    {
        CancellationToken cancellation = threads.CancellationToken;
        using IDisposable indexLock = await ResultFolder.LockAsync(cache, PageFile, cancellation).ConfigureAwait(false);
        (List<ListedSite> sites, string fingerprint) = await ListAsync(cancellation).ConfigureAwait(false);
        if (sites.Count == 0)
            return;

        byte[] page = IndexPage.Render(sites, fingerprint);
        bool hasFigure = SitesFigure.IsDrawnFor(sites.Count);
        if (IsUpToDate(page, hasFigure))
            return;

        Dictionary<string, byte[]> files = hasFigure ? await DrawAsync(sites, threads).ConfigureAwait(false) : [];
        files[PageFile] = page;
        ResultFolder.Replace(root, files, FigureFiles, warn);
    }

    // The page changes whenever the figure should, so the figure need not be drawn to be compared.
    private bool IsUpToDate(byte[] page, bool hasFigure)
    {
        if (!AtomicFile.Holds(Links.Follow(Path.Combine(root, PageFile)), page))
            return false;
        var ledger = new Ledger(root);
        return Array.TrueForAll(FigureFiles, name => ledger.Lists(name) == hasFigure);
    }

    /// <summary>The folders that have a site's summary and an event.csv, and a hash of those summaries.</summary>
    private async Task<(List<ListedSite> Sites, string Fingerprint)> ListAsync(CancellationToken cancellation)
    {
        List<ListedSite> sites = [];
        List<byte> summaries = [];
        string[] folders = Directory.GetDirectories(root);
        Array.Sort(folders, StringComparer.Ordinal);
        foreach (string folder in folders)
        {
            string name = Path.GetFileName(folder);
            string summaryFile = Path.Combine(folder, FindingsStage.SummaryFile);
            if (name.StartsWith('.') || Publisher.IsReserved(name) || !File.Exists(summaryFile))
                continue;
            using IDisposable siteLock = await ResultFolder.LockAsync(cache, name, cancellation).ConfigureAwait(false);
            try
            {
                byte[] summary = readFile(summaryFile);

                // Opening it shows that the figure could read it.
                File.OpenHandle(Path.Combine(folder, FindingsStage.EventFile)).Dispose();
                sites.Add(new ListedSite(name, new SiteSummary(summary)));
                summaries.AddRange(summary);
            }
            catch (Exception error) when (IsUnreadable(error) || Json.IsMalformed(error))
            {
                // A folder of the user's own.
            }
        }
        return (sites, Sha256.Of([.. summaries]));
    }

    private async Task<Dictionary<string, byte[]>> DrawAsync(List<ListedSite> sites, ParallelOptions threads)
    {
        List<DrawnSite> drawn = [];
        foreach (ListedSite site in sites.Take(SitesFigure.MostSites))
        {
            byte[] table = await ReadEventAsync(site.Name, threads.CancellationToken).ConfigureAwait(false);
            drawn.Add(new DrawnSite(site.Summary, EventTable.Read(table, site.Summary.End.Calendar)));
        }
        return new SitesFigure(drawn)
            .Render(sites.Count, threads)
            .ToDictionary(format => $"{SitesFigure.Name}.{format.Key}", format => format.Value);
    }

    private async Task<byte[]> ReadEventAsync(string site, CancellationToken cancellation)
    {
        using IDisposable siteLock = await ResultFolder.LockAsync(cache, site, cancellation).ConfigureAwait(false);
        try
        {
            return readFile(Path.Combine(root, site, FindingsStage.EventFile));
        }
        catch (Exception error) when (IsUnreadable(error))
        {
            // The site's results have changed since they were listed, so the next update will draw again.
            return [];
        }
    }

    private static bool IsUnreadable(Exception error) => error is IOException or UnauthorizedAccessException;
}
