namespace Exceed.Runner.Cache;

/// <summary>A hold on the whole cache: a file lock, which is prompt, and a <see cref="Lease"/>, which every machine sees.</summary>
internal sealed class CacheLock(IDisposable fileLock, Lease lease) : IDisposable
{
    public const string LeaseFolder = ".leases";

    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(1);

    /// <param name="onWait">Called once, if the cache is not free at the first try.</param>
    public static async Task<IDisposable> AcquireAsync(
        string root,
        bool shared,
        Action onWait,
        CancellationToken cancellation
    )
    {
        bool hasWaited = false;
        void Wait()
        {
            if (!hasWaited)
                onWait();
            hasWaited = true;
        }

        while (true)
        {
            IDisposable fileLock = await FileLock
                .AcquireAsync(Path.Combine(root, ".lock"), Wait, cancellation, shared)
                .ConfigureAwait(false);
            var lease = new Lease(Path.Combine(root, LeaseFolder), shared);
            var held = new CacheLock(fileLock, lease);
            if (!lease.HasRival())
            {
                if (!shared)
                    lease.RemoveLapsed();
                return held;
            }

            // Nothing is held during the wait, since the rival may itself be waiting for a job on this machine.
            held.Dispose();
            Wait();
            await Task.Delay(Poll * (0.5 + Random.Shared.NextDouble()), cancellation).ConfigureAwait(false);
        }
    }

    public void Dispose()
    {
        lease.Dispose();
        fileLock.Dispose();
    }
}
