namespace Exceed.Runner.Slurm;

/// <summary>What each job asks of the cluster. Whatever is null is left to the cluster's default.</summary>
public sealed record SlurmOptions
{
    public string? Partition { get; init; }

    public string? Account { get; init; }

    public string? Time { get; init; }

    public string? Memory { get; init; }

    public int Cpus { get; init; } = 1;

    /// <summary>How many parts, or whole sites, make one job.</summary>
    public int Group { get; init; } = 32;

    /// <summary>The most jobs of one array that run together.</summary>
    public int? AtOnce { get; init; }
}

/// <summary>
/// Slurm refused or lost some work, or a stage failed in a job. The message gives the cause and the cure.
/// </summary>
public sealed class JobException(string message) : Exception(message);
