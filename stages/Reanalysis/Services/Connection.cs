namespace Exceed.Reanalysis.Services;

/// <summary>How long to keep trying.</summary>
public sealed record RetryPolicy
{
    public int Retries { get; init; } = 6;

    /// <summary>Before the first retry or poll. Later waits grow from it.</summary>
    public TimeSpan FirstWait { get; init; } = TimeSpan.FromSeconds(0.5);

    /// <summary>The longest Retry-After that is waited out.</summary>
    public TimeSpan LongestWait { get; init; } = TimeSpan.FromMinutes(15);

    /// <summary>A reply that sends nothing for this long has stalled.</summary>
    public TimeSpan Silence { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>For one whole reply, however steadily it trickles.</summary>
    public TimeSpan Reply { get; init; } = TimeSpan.FromMinutes(30);

    /// <summary>For a job in the CDS's queue.</summary>
    public TimeSpan Queue { get; init; } = TimeSpan.FromHours(24);
}

/// <summary>
/// Everything about a download that comes from the machine and the command, and never from a site file.
/// </summary>
/// <param name="Folder">
/// Where the pieces are kept. The caller sees to it that only one download uses a service's part at a time.
/// </param>
public sealed record Connection(string Folder, bool Offline, Action<string> Report)
{
    public Func<string, string?> Environment { get; init; } = System.Environment.GetEnvironmentVariable;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public RetryPolicy RetryPolicy { get; init; } = new();

    /// <summary>A provisional piece that is younger than this is not asked for again.</summary>
    internal TimeSpan Recent { get; init; }

    internal DateTime Now => Clock.GetUtcNow().UtcDateTime;

    internal string? Variable(string name) => Environment(name)?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>A service's root, without a closing slash.</summary>
    internal static Uri Address(string text, string setting) =>
        Uri.TryCreate(text.TrimEnd('/'), UriKind.Absolute, out Uri? address)
        && address.Scheme is "http" or "https"
        && address.UserInfo.Length == 0
            ? address
            : throw new ReadException(
                $"{setting} is not a web address. It should start with https://, and hold no user name."
            );
}

/// <summary>What a site needs of a service.</summary>
/// <param name="Request">With a place, and the periods.</param>
/// <param name="EventEnd">The data is of no use unless it reaches this far.</param>
public sealed record Order(ReadRequest Request, DateTime EventEnd)
{
    internal Place Place => Request.Place!;

    internal IReadOnlyList<Period> Periods => Request.Periods!;

    /// <summary>The nearest point of a regular grid, with its longitude in [−180, 180).</summary>
    internal Place CellOf(double spacing)
    {
        double Snap(double degrees) => Math.Floor((degrees + Datasets.Grid.Noise) / spacing + 0.5) * spacing;
        return new Place(Snap(Place.Latitude), Snap(Place.Longitude)).Tidied();
    }
}

/// <param name="Expires">When to ask again, if some of it may yet be revised or completed.</param>
public sealed record Delivery(Retrieval Retrieval, DateTime? Expires);
