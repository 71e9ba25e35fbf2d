using System.Runtime.ExceptionServices;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Reanalysis.Services;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Regions;

/// <summary>Fetches a region's tiles from its service, once each, before the parts that read them run.</summary>
internal sealed class RegionDownload(GridData data, DownloadCache downloads)
{
    private readonly HashSet<Tile> planned = [];
    private readonly HashSet<Tile> fetched = [];

    // Once the service has refused one part, the others need not trouble it.
    private ExceptionDispatchInfo? refusal;

    /// <returns>Null if the data needs no service.</returns>
    public Action<Action<string>, CancellationToken>? FetchOf(Tile[] tiles)
    {
        if (!data.NeedsService)
            return null;
        planned.UnionWith(tiles);
        return (report, cancellation) => Fetch(tiles, report, cancellation);
    }

    public DownloadSize Estimate(IEnumerable<Tile> tiles) =>
        data.Service(downloads, _ => { }).EstimateDownload(tiles.Select(tile => tile.Whole));

    private void Fetch(Tile[] tiles, Action<string> report, CancellationToken cancellation)
    {
        // The region's own parts take turns all the time, which is no news.
        using IDisposable turn = downloads.TakeTurn(DataKind.Arco, _ => { }, cancellation);
        refusal?.Throw();
        try
        {
            bool isFirst = fetched.Count == 0 && !downloads.Offline;
            if (isFirst && Estimate(planned).BulkAdvice is string advice)
                report(advice);
            Patch[] missing = [.. tiles.Where(tile => !fetched.Contains(tile)).Select(tile => tile.Whole)];
            if (missing.Length > 0)
                data.Service(downloads, report).Fetch(missing, cancellation);
            fetched.UnionWith(tiles);
        }
        catch (ReadException error) when (!downloads.Offline)
        {
            refusal = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }
}
