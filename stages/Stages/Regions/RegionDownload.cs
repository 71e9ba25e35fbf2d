using System.Runtime.ExceptionServices;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Reanalysis.Services;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Regions;

/// <summary>Fetches a region's tiles from its services, once each, before the parts that read them run.</summary>
internal sealed class RegionDownload(GridData data, DownloadCache downloads)
{
    private readonly HashSet<Tile> planned = [];
    private readonly HashSet<Tile> fetched = [];
    private readonly HashSet<Place> fetchedAloft = [];
    private readonly Lock ownTurn = new();

    // Once the service has refused one part, the others need not trouble it.
    private ExceptionDispatchInfo? refusal;

    private bool IsFirst => fetched.Count == 0 && !downloads.Offline;

    /// <returns>Null if the data needs no service.</returns>
    public Action<Action<string>, CancellationToken>? FetchOf(Tile[] tiles)
    {
        if (!data.Spec.Data.Downloads)
            return null;
        planned.UnionWith(tiles);
        return (report, cancellation) => Fetch(tiles, report, cancellation);
    }

    public DownloadSize Estimate(IEnumerable<Tile> tiles) =>
        data.Service(downloads, _ => { }).EstimateDownload(tiles.Select(tile => tile.Whole));

    private void Fetch(Tile[] tiles, Action<string> report, CancellationToken cancellation)
    {
        using Lock.Scope turn = ownTurn.EnterScope();
        refusal?.Throw();
        try
        {
            Patch[] missing = [.. tiles.Where(tile => !fetched.Contains(tile)).Select(tile => tile.Whole)];
            if (missing.Length > 0 && data.NeedsService)
                FetchGround(missing, report, cancellation);
            if (missing.Length > 0 && data.Aloft is { } aloft)
                FetchAloft(aloft, missing, report, cancellation);
            fetched.UnionWith(tiles);
        }
        catch (ReadException error) when (!downloads.Offline)
        {
            refusal = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }

    private void FetchGround(Patch[] patches, Action<string> report, CancellationToken cancellation)
    {
        using IDisposable turn = downloads.TakeTurn(DataKind.Arco, report, cancellation);
        if (IsFirst && Estimate(planned).BulkAdvice is string advice)
            report(advice);
        data.Service(downloads, report).Fetch(patches, cancellation);
    }

    private void FetchAloft(GridAloft aloft, Patch[] patches, Action<string> report, CancellationToken cancellation)
    {
        using IDisposable turn = downloads.TakeTurn(DataKind.Ncep, report, cancellation);
        if (IsFirst)
            report(aloft.DescribeFetch(GridAloft.CellsOver(planned.Select(tile => tile.Whole)).Count()));
        foreach (Place cell in GridAloft.CellsOver(patches).Where(cell => !fetchedAloft.Contains(cell)))
        {
            aloft.Fetch(cell, downloads, progress => report($"at {cell}, {progress}"), cancellation);
            fetchedAloft.Add(cell);
        }
    }
}
