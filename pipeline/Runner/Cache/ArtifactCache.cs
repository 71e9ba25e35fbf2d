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
            if (Manifest.Parse(File.ReadAllBytes(Path.Combine(folder, Manifest.FileName)), recipe, folder) is not { } artifact)
                return new Lookup(null, $"{Manifest.FileName} is damaged");
            foreach ((string file, FileHashes hashes) in artifact.Files)
            {
                if (Sha256.OfFile(artifact.PathOf(file)) != hashes.Bytes)
                    return new Lookup(null, $"{file} fails its hash");
            }
            return new Lookup(artifact, null);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return new Lookup(null, $"{Path.GetFileName((error as FileNotFoundException)?.FileName) ?? "a file"} is missing");
        }
    }

    /// <summary>A new, empty folder for a stage to write in.</summary>
    internal string CreatePartial(Recipe recipe) => Directory.CreateDirectory(NewPartialName(recipe)).FullName;

    /// <summary>Moves a finished partial folder under its key, in place of whatever is there.</summary>
    internal Artifact Publish(Artifact partial)
    {
        Recipe recipe = partial.Recipe;
        string folder = FolderOf(recipe);

        // Another run may be reading an artifact that was forced or had expired; if nothing changed, it need not move.
        if (Find(recipe).Artifact is { } standing && standing.HasSameContentAs(partial))
        {
            Artifact renewed = standing with { Expires = partial.Expires };
            AtomicFile.Write(renewed.PathOf(Manifest.FileName), Manifest.Of(renewed));
            return renewed;
        }

        File.WriteAllBytes(partial.PathOf(Manifest.FileName), Manifest.Of(partial));
        Directory.CreateDirectory(Path.GetDirectoryName(folder)!);
        if (Directory.Exists(folder))
            Discard(folder);
        try
        {
            Directory.Move(partial.Folder, folder);
            return partial with { Folder = folder };
        }
        catch (IOException) when (Find(recipe).Artifact is { } rival)
        {
            // Where locks do not reach across machines, another may have got there first with the same result.
            return rival;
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

    private string NewPartialName(Recipe recipe) => Path.Combine(PartialFolder, $"{recipe.Stage}.{Path.GetRandomFileName()}");

    private string FolderOf(Recipe recipe) => Path.Combine(root, recipe.Stage, recipe.Key);
}
