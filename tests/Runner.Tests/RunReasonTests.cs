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
        AssertReason("first", "never run");
        AssertReason("last", "after left, right");
    }

    [Fact]
    public async Task A_stage_that_is_up_to_date_has_no_reason_unless_it_is_forced()
    {
        await pipeline.RunAsync();

        Assert.Null(Preview("left").Reason);
        AssertReason("left", "forced", new RunOptions(1, Forced: ["left"]));
    }

    [Fact]
    public async Task An_expired_artifact_is_a_reason_unless_it_is_to_be_kept()
    {
        pipeline.During = job => job.Expires = DateTime.UtcNow.AddHours(-1);
        await pipeline.RunAsync();

        AssertReason("first", "its preliminary data may have been revised");
        Assert.True(Preview("first").WouldReplace);
        Assert.Null(Preview("first", new RunOptions(1, [], KeepExpired: true)).Reason);
    }

    [Fact]
    public async Task A_damaged_artifact_is_told_from_one_that_is_gone()
    {
        Artifact first = (await pipeline.RunAsync()).Stages[0].Artifact;

        File.Delete(first.PathOf("out"));
        AssertReason("first", "its artifact is damaged (out is missing)");
        Directory.Delete(first.Folder, recursive: true);
        AssertReason("first", "no longer in the cache");
    }

    [Fact]
    public async Task A_new_setting_revision_or_input_is_named_as_a_change()
    {
        await pipeline.RunAsync();
        pipeline.Word = "pepper";
        pipeline.Revision = 2;

        AssertReason("first", "word salt -> pepper");

        await pipeline.RunAsync(pipeline.Plan().Only(stage => stage.Name == "first"), new RunOptions(1, []));
        AssertReason("left", "revision 1 -> 2; the result of first changed");
    }

    [Fact]
    public void A_stage_whose_key_cannot_be_made_would_fail()
    {
        var error = new IOException("no such file");
        var plan = new SitePlan("site", Origin: null, [StagePlan.Unplanned("first", error)]);

        StagePreview preview = Assert.Single(StagePreview.Of(plan, pipeline.Cache));

        Assert.Equal("would fail: no such file", preview.Reason);
        Assert.Same(error, preview.Error);
    }

    private StagePreview Preview(string stage, RunOptions options = null) =>
        StagePreview.Of(pipeline.Plan(), pipeline.Cache, options).Single(preview => preview.Stage == stage);

    private void AssertReason(string stage, string wording, RunOptions options = null) =>
        Assert.Equal(wording, Preview(stage, options).Reason);
}
