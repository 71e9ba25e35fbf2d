namespace Exceed.Runner.Cache;

/// <param name="Damage">What is wrong with the folder that stands under the key, if one does.</param>
public sealed record Lookup(Artifact? Artifact, string? Damage);

/// <summary>The folder of artifacts: STAGE/KEY/, each put there whole by one rename.</summary>
public sealed class ArtifactCache(string root)
{
    public string Root => root;

    public RunHistory History { get; } = new(Path.Combine(root, ".sites"));

    internal string PartialFolder => Path.Combine(root, ".partial");

    internal string LockFolder => Path.Combine(root, ".locks");

    /// <summary>Every run holds this shared; freeing the cache holds it alone.</summary>
    public Task<IDisposable> LockAllAsync(bool shared, Action onWait, CancellationToken cancellation) =>
        FileLock.AcquireAsync(Path.Combine(root, ".lock"), onWait, cancellation, shared);

    public Task<IDisposable> LockAsync(string name, Action? onWait, CancellationToken cancellation) =>
        FileLock.AcquireAsync(Path.Combine(LockFolder, name), onWait, cancellation);

    /// <summary>The artifact for a recipe, only if every one of its files has the hash that was recorded.</summary>
    public Lookup Find(Recipe recipe)
    {
        string folder = FolderOf(recipe);
        if (!Directory.Exists(folder))
            return new Lookup(null, null);
        try
        {
            if (
                Manifest.Parse(File.ReadAllBytes(Path.Combine(folder, Manifest.FileName)), recipe, folder)
                is not { } artifact
            )
            {
                return new Lookup(null, $"{Manifest.FileName} is damaged");
            }
            foreach ((string file, FileHashes hashes) in artifact.Files)
            {
                if (Sha256.OfFile(artifact.PathOf(file)) != hashes.Bytes)
                    return new Lookup(null, $"{file} fails its hash");
            }
            return new Lookup(artifact, null);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return new Lookup(
                null,
                $"{Path.GetFileName((error as FileNotFoundException)?.FileName) ?? "a file"} is missing"
            );
        }
    }

    /// <summary>A new, empty folder for a stage to write in.</summary>
    internal string CreatePartial(Recipe recipe) => Directory.CreateDirectory(NewPartialName(recipe)).FullName;

    /// <summary>
    /// Moves a finished partial folder under its key. It relies on no lock, since those may not reach across machines:
    /// a rename onto a folder that has files fails, so of two rivals the first wins, and both go on with its result.
    /// </summary>
    /// <param name="replacing">What stood under the key when the work began, forced or expired.</param>
    internal Artifact Publish(Artifact partial, Artifact? replacing)
    {
        const int Attempts = 8;
        string folder = FolderOf(partial.Recipe);
        File.WriteAllBytes(partial.PathOf(Manifest.FileName), Manifest.Of(partial));
        Directory.CreateDirectory(Path.GetDirectoryName(folder)!);
        for (int attempt = 1; ; attempt++)
        {
            (Artifact? standing, string? damage) = Find(partial.Recipe);
            // Another run may be reading it; if nothing changed, it need not move.
            if (standing is not null && standing.HasSameContentAs(partial))
            {
                Artifact renewed = standing with { Expires = partial.Expires };
                AtomicFile.Write(renewed.PathOf(Manifest.FileName), Manifest.Of(renewed));
                return renewed;
            }
            if (standing is not null && replacing?.HasSameContentAs(standing) != true)
                return standing;
            try
            {
                if (standing is not null || damage is not null)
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

    private string NewPartialName(Recipe recipe) =>
        Path.Combine(PartialFolder, $"{recipe.Stage}.{Path.GetRandomFileName()}");

    private string FolderOf(Recipe recipe) => Path.Combine(root, recipe.Stage, recipe.Key);
}
