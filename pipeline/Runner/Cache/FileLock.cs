namespace Exceed.Runner.Cache;

/// <summary>
/// A lock held as an open file. The operating system drops it when the process ends, however that happens.
/// </summary>
public static class FileLock
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(15);

    /// <param name="onWait">Called once, if the lock is not free at the first try.</param>
    /// <param name="shared">Any number of shared holders exclude only an exclusive one.</param>
    public static async Task<IDisposable> AcquireAsync(
        string path,
        Action? onWait,
        CancellationToken cancellation,
        bool shared = false
    )
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        FileAccess access = shared ? FileAccess.Read : FileAccess.ReadWrite;
        FileShare share = shared ? FileShare.ReadWrite : FileShare.None;
        bool hasWaited = false;
        while (true)
        {
            try
            {
                return File.OpenHandle(path, FileMode.OpenOrCreate, access, share);
            }
            catch (IOException error) when (IsHeldElsewhere(error))
            {
                if (!hasWaited)
                    onWait?.Invoke();
                hasWaited = true;
            }
            await Task.Delay(Poll, cancellation).ConfigureAwait(false);
        }
    }

    // EWOULDBLOCK on Linux, the same on macOS, and a sharing violation on Windows.
    private static bool IsHeldElsewhere(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);
}
