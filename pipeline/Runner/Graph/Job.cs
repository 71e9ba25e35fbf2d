using Exceed.Runner.Cache;

namespace Exceed.Runner.Graph;

/// <summary>One stage of one site that has to run: what it may read, and where it writes.</summary>
public sealed class Job(
    StagePlan stage,
    Recipe recipe,
    IReadOnlyDictionary<string, Artifact> finished,
    string folder,
    Action<string> report
)
{
    private readonly Dictionary<string, FileHashes> written = [];

    public StagePlan Stage => stage;

    public Recipe Recipe => recipe;

    /// <summary>The threads that the stage may use, and the signal to stop. The executor sets them.</summary>
    public ParallelOptions Threads { get; internal set; } = new();

    /// <summary>Set by a stage whose result holds data that its publisher may still revise.</summary>
    public DateTime? Expires { get; set; }

    /// <summary>Whether a file is among this job's inputs: an optional one may not be.</summary>
    public bool Reads(InputFile input) => Stage.Inputs.Contains(input);

    /// <summary>Only declared inputs can be reached, so that nothing outside the key can affect a result.</summary>
    public Artifact ArtifactOf(InputFile input) =>
        Reads(input)
            ? finished[input.Stage]
            : throw new InvalidOperationException($"The stage {Stage.Name} reads {input} without declaring it.");

    /// <param name="contentHash">For a file that also holds provenance: the hash of the rest.</param>
    public void Write(string name, ReadOnlySpan<byte> bytes, string? contentHash = null)
    {
        File.WriteAllBytes(Path.Combine(folder, name), bytes);
        Note(name, Sha256.Of(bytes), contentHash);
    }

    /// <summary>The same for a file that may be too large to be held in memory beside what it is made from.</summary>
    public void Write(string name, Action<Stream> write, string? contentHash = null)
    {
        string path = Path.Combine(folder, name);
        using (FileStream file = File.Create(path, bufferSize: 1 << 16))
            write(file);
        Note(name, Sha256.OfFile(path), contentHash);
    }

    /// <summary>Tells the user how a long stage is getting on.</summary>
    public void Report(string progress) => report(progress);

    internal Artifact ToArtifact() => new(Recipe, folder, written, Expires);

    private void Note(string name, string hash, string? contentHash)
    {
        lock (written)
            written.Add(name, new FileHashes(hash, contentHash ?? hash));
    }
}
