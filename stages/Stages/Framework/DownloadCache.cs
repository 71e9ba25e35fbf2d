using Exceed.Reanalysis.Services;
using Exceed.Runner.Cache;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Framework;

/// <summary>Where downloads are kept, and whether more may be made.</summary>
internal sealed record DownloadCache(ArtifactCache Cache, string Folder, bool Offline)
{
    /// <summary>
    /// One download at a time for each service: its limits are per user, and the next may need the same pieces.
    /// </summary>
    public IDisposable TakeTurn(DataKind service, Action<string> report, CancellationToken cancellation) =>
        Cache
            .LockAsync($"download.{service}", () => report("waiting for another download"), cancellation)
            .GetAwaiter()
            .GetResult();

    public Connection Connect(Action<string> report) => new(Folder, Offline, report);
}
