using Exceed.Runner.Execution;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Tests;

public sealed class SchedulerTests : IDisposable
{
    private const string All = "first left right last";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private readonly ToyPipeline pipeline = new();

    public void Dispose() => pipeline.Dispose();

    [Fact]
    public void Stages_are_ordered_after_their_needs_and_a_cycle_is_named()
    {
        Dictionary<string, string[]> needs = new()
        {
            ["a"] = ["c"],
            ["b"] = [],
            ["c"] = ["b"],
        };
        Assert.Equal(["b", "c", "a"], StageGraph.Order(["a", "b"], stage => needs[stage]));
        needs["b"] = ["c"];
        Assert.Equal(
            ["c", "b", "c"],
            Assert.Throws<CycleException>(() => StageGraph.Order(["a"], stage => needs[stage])).Cycle
        );
    }

    [Fact]
    public async Task A_second_run_and_a_setting_changed_back_run_nothing()
    {
        Assert.Equal(All, await pipeline.RanAsync());
        Assert.Equal("", await pipeline.RanAsync());
        pipeline.Word = "pepper";
        Assert.Equal(All, await pipeline.RanAsync());
        pipeline.Word = "salt";
        Assert.Equal("", await pipeline.RanAsync());
    }

    [Fact]
    public async Task What_follows_a_rerun_with_the_same_content_is_reused()
    {
        await pipeline.RunAsync();
        pipeline.Word = "sage";
        Assert.Equal("first", await pipeline.RanAsync());
        pipeline.Revision = 2;
        Assert.Equal("left", await pipeline.RanAsync());
        Assert.Equal("right", await pipeline.RanAsync("right"));
    }

    [Fact]
    public async Task Independent_stages_run_side_by_side()
    {
        using var both = new Barrier(2);
        pipeline.During = job => Assert.True(job.Stage.Name is "first" or "last" || both.SignalAndWait(Patience));
        Assert.Equal(All, await pipeline.RanAsync());
    }

    [Fact]
    public async Task Sites_run_side_by_side_and_a_failure_stops_only_what_follows_from_it()
    {
        using var both = new Barrier(2);
        pipeline.During = job =>
        {
            Assert.True(job.Stage.Name != "first" || both.SignalAndWait(Patience));
            if (job.Stage.Name == "left" && File.ReadAllText(job.ArtifactOf(job.Stage.Inputs[0]).PathOf("out")) == "3")
                throw new InvalidDataException("bad input");
        };

        SiteOutcome[] sites = await pipeline.RunAsync(
            [pipeline.Plan("bad", "egg"), pipeline.Plan("good")],
            new RunOptions(2, []),
            Machine.Cancellation
        );

        Assert.Equal(
            ("first right", "left", "last", false),
            (
                ToyPipeline.With(sites[0], StageStatus.Ran),
                ToyPipeline.With(sites[0], StageStatus.Failed),
                ToyPipeline.With(sites[0], StageStatus.Skipped),
                sites[0].Finished
            )
        );
        Assert.True(sites[1].Finished);
        Assert.Single(Directory.GetDirectories(pipeline.Folder["cache/left"]));
        Assert.Empty(Directory.GetDirectories(pipeline.Folder["cache/.partial"]));
    }

    [Fact]
    public async Task A_second_run_of_the_same_work_waits_and_then_reuses()
    {
        int runs = 0;
        pipeline.During = _ =>
        {
            Interlocked.Increment(ref runs);
            Thread.Sleep(40);
        };
        SiteOutcome[] both = await Task.WhenAll(pipeline.RunAsync(), pipeline.RunAsync());
        Assert.Equal(4, runs);
        Assert.All(both, site => Assert.True(site.Finished));
    }

    [Fact]
    public async Task Cancelling_returns_while_a_stage_is_still_busy_and_keeps_what_had_finished()
    {
        using var stop = new CancellationTokenSource();
        var release = new TaskCompletionSource();
        pipeline.During = job =>
        {
            if (job.Stage.Name != "last")
                return;
            _ = stop.CancelAsync();
            release.Task.Wait(Patience);
        };

        SiteOutcome stopped = (await pipeline.RunAsync([pipeline.Plan()], new RunOptions(1, []), stop.Token))[0];
        release.SetResult();

        Assert.Equal("last", ToyPipeline.With(stopped, StageStatus.Skipped));
        Assert.Equal("last", await pipeline.RanAsync());
    }

    [Fact]
    public async Task A_stage_cannot_reach_an_input_that_is_not_in_its_key()
    {
        pipeline.During = job => job.ArtifactOf(new InputFile("first", "out"));
        Assert.Contains("without declaring", (await pipeline.RunAsync()).Stages[0].Error.Message);
    }

    [Fact]
    public async Task An_expired_artifact_is_made_again_unless_that_is_impossible()
    {
        pipeline.During = job => job.Expires = job.Stage.Name == "first" ? DateTime.UtcNow.AddHours(-1) : null;
        await pipeline.RunAsync();
        SiteOutcome offline = await pipeline.RunAsync(pipeline.Plan(), new RunOptions(1, [], KeepExpired: true));
        Assert.Equal("", ToyPipeline.With(offline, StageStatus.Ran));
        pipeline.During = _ => { };
        Assert.Equal("first", await pipeline.RanAsync());
        Assert.Equal("", await pipeline.RanAsync());
    }
}
