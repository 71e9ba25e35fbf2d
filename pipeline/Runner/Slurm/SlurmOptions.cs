using Exceed.Runner.Graph;

namespace Exceed.Runner.Slurm;

/// <summary>What each job asks of the cluster. A partition or an account that is null is left to the cluster.</summary>
public sealed record SlurmOptions
{
    // The program itself, and the time to start it from a busy file system.
    private const double FixedMegabytes = 500;
    private const double FixedMinutes = 10;

    // A node may be this much slower than the machine that the efforts were measured on.
    private const double Slowness = 4;

    public string? Partition { get; init; }

    public string? Account { get; init; }

    public string? Time { get; init; }

    public string? Memory { get; init; }

    public int Cpus { get; init; } = 1;

    /// <summary>How many parts, or whole sites, make one job.</summary>
    public int Group { get; init; } = 32;

    /// <summary>The most jobs of one array that run together.</summary>
    public int? AtOnce { get; init; }

    /// <summary>With the time and the memory that these jobs need, unless the user has named them.</summary>
    internal SlurmOptions SizedFor(Effort[] jobs) =>
        this with
        {
            Time = Time ?? $"{Math.Ceiling(FixedMinutes + Slowness * jobs.Max(job => job.Seconds) / 60)}",
            Memory = Memory ?? $"{Math.Ceiling(FixedMegabytes + Cpus * jobs.Max(job => job.Bytes) / 1e6)}M",
        };
}

/// <summary>
/// Slurm refused or lost some work, or a stage failed in a job. The message gives the cause and the cure.
/// </summary>
public sealed class JobException(string message) : Exception(message);
