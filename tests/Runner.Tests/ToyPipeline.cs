using System.Collections.Concurrent;
using System.Text;
using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Tests;

/// <summary>
/// A toy graph: "first" writes its setting's length, "left" and "right" read that, and "last" reads them both.
/// </summary>
internal sealed class ToyPipeline : IDisposable
{
    public ToyPipeline() => Cache = new ArtifactCache(Folder["cache"]);

    public TempFolder Folder { get; } = new();

    public ArtifactCache Cache { get; }

    public string Word { get; set; } = "salt";

    public int Revision { get; set; } = 1;

    /// <summary>Called inside every stage that runs, after it has written.</summary>
    public Action<Job> During { get; set; } = _ => { };

    public ConcurrentQueue<string> Warnings { get; } = [];

    public void Dispose() => Folder.Dispose();

    public SitePlan Plan(string site = "site", string word = null)
    {
        StagePlan Stage(string name, params string[] needs)
        {
            int revision = name == "left" ? Revision : 1;
            InputFile[] inputs = [.. needs.Select(need => new InputFile(need, "out"))];
            Dictionary<string, string> Settings() => name == "first" ? new() { ["word"] = $"\"{word ?? Word}\"" } : [];
            return new StagePlan(name, revision, needs, inputs, Settings, job => Run(job, word ?? Word));
        }
        return new SitePlan(
            site,
            site,
            [Stage("first"), Stage("left", "first"), Stage("right", "first"), Stage("last", "left", "right")]
        );
    }

    public Task<SiteOutcome[]> RunAsync(SitePlan[] sites, RunOptions options, CancellationToken cancellation)
    {
        var events = new RunEvents(
            (_, _) => { },
            (_, _, _) => { },
            (_, _, warning) => Warnings.Enqueue(warning),
            _ => { }
        );
        var scheduler = new Scheduler(Cache, LocalExecutor.Create(2), options, events);
        return scheduler.RunAsync([.. sites.Select<SitePlan, Func<SitePlan>>(site => () => site)], cancellation);
    }

    public async Task<SiteOutcome> RunAsync(SitePlan site, RunOptions options) =>
        (await RunAsync([site], options, Machine.Cancellation))[0];

    public Task<SiteOutcome> RunAsync(params string[] forced) => RunAsync(Plan(), new RunOptions(2, forced));

    /// <summary>The stages that ran, as one line.</summary>
    public async Task<string> RanAsync(params string[] forced) => With(await RunAsync(forced), StageStatus.Ran);

    public static string With(SiteOutcome site, StageStatus status) =>
        string.Join(' ', site.Stages.Where(stage => stage.Status == status).Select(stage => stage.Stage));

    private void Run(Job job, string word)
    {
        string Read(InputFile input) => File.ReadAllText(job.ArtifactOf(input).PathOf("out"));
        string inputs = string.Concat(job.Stage.Inputs.Select(Read));
        string text = job.Stage.Name == "first" ? $"{word.Length}" : $"{job.Stage.Name}({inputs})";
        job.Write("out", Encoding.UTF8.GetBytes(text));
        During(job);
    }
}
