namespace Exceed.Runner.Cache;

/// <summary>What the cache holds under a key: an artifact, a damaged folder, or nothing.</summary>
/// <param name="Damage">What is wrong with the key's folder, if it is there but cannot be used.</param>
public sealed record Lookup(Artifact? Artifact, string? Damage)
{
    internal static readonly Lookup Absent = new(null, null);

    internal static Lookup Damaged(string damage) => new(null, damage);
}

/// <summary>The folder of artifacts: STAGE/KEY/, each put there whole by one rename.</summary>
public sealed class ArtifactCache(string root)
{
    public string Root => root;

    public RunHistory History { get; } = new(Path.Combine(root, ".sites"));

    internal string PartialFolder => Path.Combine(root, ".partial");

    internal string LockFolder => Path.Combine(root, ".locks");

    /// <summary>Every run holds this shared; freeing the cache holds it alone.</summary>
    public Task<IDisposable> LockAllAsync(bool shared, Action onWait, CancellationToken cancellation) =>
        CacheLock.AcquireAsync(root, shared, onWait, cancellation);

    public Task<IDisposable> LockAsync(string name, Action? onWait, CancellationToken cancellation) =>
        FileLock.AcquireAsync(Path.Combine(LockFolder, name), onWait, cancellation);

    /// <summary>The artifact for a recipe, only if every one of its files has the hash that was recorded.</summary>
    public Lookup Find(Recipe recipe)
    {
        string folder = FolderOf(recipe);
        if (!Directory.Exists(folder))
            return Lookup.Absent;
        try
        {
            if (Manifest.ArtifactIn(folder, recipe) is not { } artifact)
                return Lookup.Damaged($"{Manifest.FileName} is damaged");
            foreach ((string file, FileHashes hashes) in artifact.Files)
            {
                if (Sha256.OfFile(artifact.PathOf(file)) != hashes.Bytes)
                    return Lookup.Damaged($"{file} fails its hash");
            }
            return new Lookup(artifact, null);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            string missing = Path.GetFileName((error as FileNotFoundException)?.FileName) ?? "a file";
            return Lookup.Damaged($"{missing} is missing");
        }
    }

    /// <summary>A new, empty folder for a stage to write in.</summary>
    internal string CreatePartial(Recipe recipe) => Directory.CreateDirectory(NewPartialName(recipe)).FullName;

    /// <summary>
    /// Moves a finished partial folder under its key. It relies on no lock, since those may not reach across machines:
    /// a rename onto a folder that has files fails, so of two rivals the first wins, and both go on with its result.
    /// </summary>
    /// <param name="replacing">The forced or expired artifact that was under the key when the work began.</param>
    internal Artifact Publish(Artifact partial, Artifact? replacing)
    {
        const int Attempts = 8;
        string folder = FolderOf(partial.Recipe);
        File.WriteAllBytes(partial.PathOf(Manifest.FileName), Manifest.Of(partial));
        Directory.CreateDirectory(Path.GetDirectoryName(folder)!);
        for (int attempt = 1; ; attempt++)
        {
            (Artifact? existing, string? damage) = Find(partial.Recipe);
            if (existing is not null)
            {
                // Another run may be reading it, so it stays in place if nothing has changed.
                if (existing.HasSameContentAs(partial))
                    return Renew(existing, partial.Expires);
                bool isRivalsResult = replacing is null || !replacing.HasSameContentAs(existing);
                if (isRivalsResult)
                    return existing;
            }
            try
            {
                if (existing is not null || damage is not null)
                    Discard(folder);
                Directory.Move(partial.Folder, folder);
                return partial with { Folder = folder };
            }
            catch (IOException) when (attempt < Attempts)
            {
                // A rival moved something meanwhile, so look again.
            }
        }
    }

    /// <summary>Renames before deleting, so that a kill cannot leave half an artifact under a key.</summary>
    internal void Discard(string folder)
    {
        Directory.CreateDirectory(PartialFolder);
        string discarded = Path.Combine(PartialFolder, Path.GetRandomFileName());
        Directory.Move(folder, discarded);
        Directory.Delete(discarded, recursive: true);
    }

    private static Artifact Renew(Artifact artifact, DateTime? expires)
    {
        Artifact renewed = artifact with { Expires = expires };
        AtomicFile.Write(renewed.PathOf(Manifest.FileName), Manifest.Of(renewed));
        return renewed;
    }

    private string NewPartialName(Recipe recipe) =>
        Path.Combine(PartialFolder, $"{recipe.Stage}.{Path.GetRandomFileName()}");

    private string FolderOf(Recipe recipe) => Path.Combine(root, recipe.Stage, recipe.Key);
}
