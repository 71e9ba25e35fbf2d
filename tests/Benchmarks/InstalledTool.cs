namespace Exceed.Benchmarks;

/// <summary>
/// The tool as a user has it: packed, installed, and with a project folder of its own. EXCEED_PROGRAM names one that is
/// already built, such as an earlier release.
/// </summary>
internal sealed class InstalledTool : IDisposable
{
    public InstalledTool()
    {
        Program = Environment.GetEnvironmentVariable("EXCEED_PROGRAM") ?? Install();

        // The NumPy implementation has only the paper's model, so a run that wants another names it.
        string pipeline = File.ReadAllText("pipeline.yaml").Replace("model: extended", "model: paper");
        File.WriteAllText(Path.Combine(Folder, "pipeline.yaml"), pipeline);
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("exceed-benchmark-").FullName;

    public string Program { get; }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    /// <summary>With nothing in the cache but downloads. Every stage must really run.</summary>
    public Measured Cold(params string[] arguments)
    {
        foreach (
            string folder in Directory
                .CreateDirectory(Path.Combine(Folder, "cache"))
                .GetDirectories()
                .Where(stage => stage.Name != "downloads")
                .Select(stage => stage.FullName)
                .Append(Path.Combine(Folder, "results"))
                .Where(Directory.Exists)
        )
        {
            Directory.Delete(folder, recursive: true);
        }
        return Run("ran", arguments);
    }

    public Measured Again(params string[] arguments) => Run("reused", arguments);

    private string Install()
    {
        string feed = Path.Combine(Folder, "feed");
        Measured.Of("dotnet", "pack", "pipeline/Cli", "-c", "Release", "-o", feed, "--disable-build-servers");
        Measured.Of(
            "dotnet",
            "tool",
            "install",
            "Exceed",
            "--tool-path",
            Path.Combine(Folder, "tools"),
            "--source",
            feed
        );
        return Path.Combine(Folder, "tools", "exceed");
    }

    private Measured Run(string expected, string[] arguments)
    {
        var run = Measured.Of([Program, "run", "--json", "-C", Folder, .. arguments]);
        return run.Stages.All(stage => stage.Status == expected)
            ? run
            : throw new InvalidOperationException($"Not every stage was \"{expected}\": {run.Out}");
    }
}
