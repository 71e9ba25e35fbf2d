using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Tests;

/// <summary>Every stage, run once on a fixed, small, made-up site.</summary>
public sealed class SmallRun : IDisposable
{
    private readonly TempFolder folder = new();

    public SmallRun()
    {
        var at = new Origin("test");
        Dictionary<Setting, Node> given = new Dictionary<string, string>
        {
            ["data.kind"] = "synthetic",
            ["baseline.from"] = "1980",
            ["baseline.to"] = "1987",
            ["event.start"] = "1983-08-01T00:00",
            ["event.end"] = "1983-08-02T15:00",
            ["fit.knots"] = "5",
            ["hindcast.paths"] = "300",
            ["bootstrap.replicates"] = "20",
            ["bootstrap.paths"] = "500",
            ["counterfactual.paths"] = "3000",
        }.ToDictionary(entry => Catalogue.Settings.Single(setting => setting.Name == entry.Key), Node (entry) => new ScalarNode(at, entry.Value));
        DeclaredStage[] stages = [.. Catalogue.Stages.Select((stage, i) => new DeclaredStage(stage, [.. Catalogue.Stages[..i].Select(before => before.Name)]))];
        var cache = new ArtifactCache(folder["cache"]);
        var scheduler = new Scheduler(cache, LocalExecutor.Create(2), new RunOptions(1, []), new RunEvents((_, _) => { }, (_, _, _) => { }, (_, _, _) => { }, _ => { }));
        SiteOutcome outcome = scheduler.RunAsync([() => new Planner(folder.Root, cache).Plan(new Site("small", folder["small.yaml"], at, given), stages)], CancellationToken.None).Result[0];
        Artifacts = outcome.Stages.ToDictionary(stage => stage.Stage, stage => stage.Artifact ?? throw new InvalidOperationException(stage.Stage, stage.Error));
    }

    public Dictionary<string, Artifact> Artifacts { get; }

    public IEnumerable<string> Tables => Artifacts.Values.SelectMany(artifact => artifact.Files.Keys.Where(file => file.EndsWith(".parquet", StringComparison.Ordinal)).Select(artifact.PathOf));

    public void Dispose() => folder.Dispose();
}
