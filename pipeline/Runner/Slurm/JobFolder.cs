using System.Text.Json;
using System.Text.Json.Serialization;
using Exceed.Runner.Execution;

namespace Exceed.Runner.Slurm;

/// <summary>Some stages of one site, for a job to run.</summary>
/// <param name="Site">The site's index among the run's sites.</param>
/// <param name="Forced">The stages that must run even if the cache has them.</param>
internal sealed record Assignment(int Site, string[] Stages, string[] Forced);

/// <summary>How one stage ended in a job.</summary>
/// <param name="Stage">The stage's id.</param>
internal sealed record StageResult(int Site, string Stage, StageStatus Status, double Seconds, string? Error);

[JsonSerializable(typeof(Assignment[][]))]
[JsonSerializable(typeof(StageResult))]
internal sealed partial class JobJson : JsonSerializerContext;

/// <summary>The files through which a run and its jobs speak. Each has one writer, so none needs a lock.</summary>
internal sealed class JobFolder(string root)
{
    public string Root => root;

    public void WriteSite(int site, string snapshot) => File.WriteAllText(SiteFile(site), snapshot);

    public string ReadSite(int site) => File.ReadAllText(SiteFile(site));

    public void WriteArray(int array, IEnumerable<Assignment[]> jobs) =>
        File.WriteAllText(ArrayFile(array), JsonSerializer.Serialize([.. jobs], JobJson.Default.AssignmentArrayArray));

    public Assignment[] ReadJob(int array, int job) =>
        JsonSerializer.Deserialize(File.ReadAllText(ArrayFile(array)), JobJson.Default.AssignmentArrayArray)![job];

    public void AddResult(int array, int job, StageResult result) =>
        File.AppendAllText(
            ResultFile(array, job),
            JsonSerializer.Serialize(result, JobJson.Default.StageResult) + "\n"
        );

    public StageResult[] ResultsOf(int array, int job)
    {
        string file = ResultFile(array, job);
        if (!File.Exists(file))
            return [];

        // A job that was killed may have left its last line unfinished.
        string[] wholeLines = File.ReadAllText(file).Split('\n')[..^1];
        return [.. wholeLines.Select(line => JsonSerializer.Deserialize(line, JobJson.Default.StageResult)!)];
    }

    private string SiteFile(int site) => Path.Combine(root, $"site-{site}.json");

    private string ArrayFile(int array) => Path.Combine(root, $"array-{array}.json");

    private string ResultFile(int array, int job) => Path.Combine(root, $"array-{array}-job-{job}.jsonl");
}
