using System.Diagnostics;

namespace Exceed.Runner.Cache;

/// <summary>
/// A file by which a process says that it is using the cache, where file locks may not reach from one machine to another.
/// Its holder keeps writing it, so that of a lost machine lapses.
/// </summary>
internal sealed class Lease : IDisposable
{
    /// <summary>Well over the minute for which a network file system may show an old date.</summary>
    public static readonly TimeSpan Term = TimeSpan.FromMinutes(3);

    private const string Shared = "shared";
    private const string Alone = "alone";
    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(20);

    private readonly string path;
    private readonly bool isShared;
    private readonly Timer timer;
    private bool hasEnded;

    public Lease(string folder, bool shared)
    {
        isShared = shared;
        string name =
            $"{(shared ? Shared : Alone)}.{Guid.NewGuid():N}.{Environment.ProcessId}.{Environment.MachineName}";
        path = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
        Write();
        timer = new Timer(_ => Renew(), null, Renewal, Renewal);
    }

    /// <summary>Each side writes its own lease before it looks, so of two rivals at least one sees the other.</summary>
    public bool HasRival() => Others().Any(other => !(isShared && other.IsShared) && IsHeld(other));

    public void RemoveLapsed()
    {
        foreach (Other other in Others().Where(other => !IsHeld(other)))
            File.Delete(other.Path);
    }

    public void Dispose()
    {
        lock (timer)
        {
            hasEnded = true;
            timer.Dispose();
            if (File.Exists(path))
                File.Delete(path);
        }
    }

    private static bool IsRunning(int id)
    {
        try
        {
            Process.GetProcessById(id).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    // The file server dates both files, so the machines' clocks need not agree.
    private bool IsHeld(Other other) =>
        File.GetLastWriteTimeUtc(path) - File.GetLastWriteTimeUtc(other.Path) < Term
        && (other.Machine != Environment.MachineName || IsRunning(other.Process));

    private IEnumerable<Other> Others()
    {
        foreach (string file in Directory.GetFiles(Path.GetDirectoryName(path)!).Except([path]))
        {
            if (
                Path.GetFileName(file).Split('.', 4) is [var kind and (Shared or Alone), _, string id, string machine]
                && int.TryParse(id, out int process)
            )
            {
                yield return new Other(file, kind == Shared, process, machine);
            }
        }
    }

    private void Write() => File.WriteAllText(path, "\n");

    private void Renew()
    {
        lock (timer)
        {
            try
            {
                if (!hasEnded)
                    Write();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // The next renewal tries again.
            }
        }
    }

    private sealed record Other(string Path, bool IsShared, int Process, string Machine);
}
