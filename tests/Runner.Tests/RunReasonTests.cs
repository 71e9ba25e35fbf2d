using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;

namespace Exceed.Runner.Tests;

public sealed class RunReasonTests : IDisposable
{
    private readonly ToyPipeline pipeline = new();

    public void Dispose() => pipeline.Dispose();

    [Fact]
    public void At_first_a_stage_has_never_run_or_comes_after_others()
    {
        AssertReason<RunReason.NeverRun>("first", "never run");
        Assert.Equal(["left", "right"], AssertReason<RunReason.AfterOthers>("last", "after left, right").Stages);
    }

    [Fact]
    public async Task A_stage_that_is_up_to_date_has_no_reason_unless_it_is_forced()
    {
        await pipeline.RunAsync();

        Assert.Null(Preview("left").Why);
        AssertReason<RunReason.Forced>("left", "forced", new RunOptions(1, Forced: ["left"]));
    }

    [Fact]
    public async Task An_expired_artifact_is_a_reason_unless_it_is_to_be_kept()
    {
        pipeline.During = job => job.Expires = DateTime.UtcNow.AddHours(-1);
        await pipeline.RunAsync();

        AssertReason<RunReason.Expired>("first", "its preliminary data may have been revised");
        Assert.Null(Preview("first", new RunOptions(1, [], KeepExpired: true)).Why);
    }

    [Fact]
    public async Task A_damaged_artifact_is_told_from_one_that_is_gone()
    {
        Artifact first = (await pipeline.RunAsync()).Stages[0].Artifact;

        File.Delete(first.PathOf("out"));
        AssertReason<RunReason.Damaged>("first", "its artifact is damaged (out is missing)");
        Directory.Delete(first.Folder, recursive: true);
        AssertReason<RunReason.NoLongerCached>("first", "no longer in the cache");
    }

    [Fact]
    public async Task A_new_setting_revision_or_input_is_named_as_a_change()
    {
        await pipeline.RunAsync();
        pipeline.Word = "pepper";
        pipeline.Revision = 2;

        var ofFirst = AssertReason<RunReason.Changed>("first", "word salt -> pepper");
        Assert.Equal([new RecipeChange.Setting("word", "\"salt\"", "\"pepper\"")], ofFirst.Changes);

        await pipeline.RunAsync(pipeline.Plan().Only(stage => stage.Name == "first"), new RunOptions(1, []));
        var ofLeft = AssertReason<RunReason.Changed>("left", "revision 1 -> 2; the result of first changed");
        Assert.Equal([new RecipeChange.Revision(1, 2), new RecipeChange.Input("first")], ofLeft.Changes);
    }

    [Fact]
    public void A_stage_whose_key_cannot_be_made_would_fail()
    {
        var error = new IOException("no such file");
        var plan = new SitePlan("site", Origin: null, [StagePlan.Unplanned("first", error)]);

        StagePreview preview = Assert.Single(StagePreview.Of(plan, pipeline.Cache));

        Assert.IsType<RunReason.WouldFail>(preview.Why);
        Assert.Equal("would fail: no such file", preview.Reason);
        Assert.Same(error, preview.Error);
    }

    private StagePreview Preview(string stage, RunOptions options = null) =>
        StagePreview.Of(pipeline.Plan(), pipeline.Cache, options).Single(preview => preview.Stage == stage);

    private T AssertReason<T>(string stage, string wording, RunOptions options = null)
    {
        StagePreview preview = Preview(stage, options);
        Assert.Equal(wording, preview.Reason);
        return Assert.IsType<T>(preview.Why);
    }
}
