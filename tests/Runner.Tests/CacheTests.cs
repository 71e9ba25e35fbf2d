using Exceed.Runner.Cache;
using Exceed.Runner.Execution;

namespace Exceed.Runner.Tests;

public sealed class CacheTests : IDisposable
{
    private readonly ToyPipeline pipeline = new();

    public void Dispose() => pipeline.Dispose();

    [Fact]
    public void A_key_is_the_hash_of_its_recipe_in_one_fixed_spelling()
    {
        var recipe = new Recipe(
            "fit",
            2,
            new Dictionary<string, string> { ["b"] = "[1,2]", ["a"] = "\"é\"" },
            new Dictionary<string, string> { ["extract/x"] = "00" }
        );
        Assert.Equal(
            Sha256.Of("""{"stage":"fit","revision":2,"settings":{"a":"é","b":[1,2]},"inputs":{"extract/x":"00"}}"""u8),
            recipe.Key
        );
    }

    [Theory]
    [InlineData("out", "cut")]
    [InlineData("out", "flip")]
    [InlineData("out", "delete")]
    [InlineData("manifest.json", "cut")]
    [InlineData("manifest.json", "flip")]
    [InlineData("manifest.json", "delete")]
    public async Task A_damaged_artifact_is_computed_again_with_a_warning(string file, string harm)
    {
        Artifact artifact = (await pipeline.RunAsync()).Stages[1].Artifact;
        string path = artifact.PathOf(file);
        string text = File.ReadAllText(path);
        File.WriteAllText(
            path,
            harm == "cut"
                ? text[..(text.Length / 2)]
                : text.Replace(file == "out" ? "4" : artifact.Files["out"].Content, "5")
        );
        if (harm == "delete")
            File.Delete(path);

        Assert.Contains("damaged", StagePreview.Of(pipeline.Plan(), pipeline.Cache)[1].Reason);
        Assert.Equal("left", await pipeline.RanAsync());
        Assert.Contains("damaged", Assert.Single(pipeline.Warnings));
        Assert.Equal(text, File.ReadAllText(path));
    }

    [Fact]
    public async Task Nothing_stands_under_a_key_until_its_stage_has_finished()
    {
        pipeline.During = job =>
            Assert.False(Directory.Exists(pipeline.Folder[$"cache/{job.Stage.Name}/{job.Recipe.Key}"]));
        Assert.True((await pipeline.RunAsync()).Finished);
    }

    [Fact]
    public async Task A_preview_says_why_and_changes_nothing()
    {
        Assert.Equal(
            ["never run", "after first", "after first", "after left, right"],
            StagePreview.Of(pipeline.Plan(), pipeline.Cache).Select(stage => stage.Reason)
        );
        Assert.False(Directory.Exists(pipeline.Cache.Root));
        await pipeline.RunAsync();
        Assert.All(StagePreview.Of(pipeline.Plan(), pipeline.Cache), stage => Assert.Null(stage.Reason));
        pipeline.Word = "pepper";
        pipeline.Revision = 2;
        Assert.Equal(
            ["word salt -> pepper", "revision 1 -> 2; after first"],
            StagePreview.Of(pipeline.Plan(), pipeline.Cache).Take(2).Select(stage => stage.Reason)
        );
    }

    [Fact]
    public async Task Garbage_is_other_keys_and_leftovers_and_nothing_of_the_users()
    {
        await pipeline.RunAsync();
        pipeline.Word = "pepper";
        HashSet<string> keep = [.. (await pipeline.RunAsync()).Stages.Select(stage => stage.Key)];
        pipeline.Folder.Write("cache/.partial/killed/out", "x");
        string own = pipeline.Folder.Write("cache/left/notes/mine.txt", "x");

        List<Garbage> garbage = Garbage.In(pipeline.Cache, ["first", "left", "right", "last"], keep);
        Garbage.Free(pipeline.Cache, garbage);

        Assert.Equal(5, garbage.Count);
        Assert.DoesNotContain(garbage, item => Directory.Exists(item.Folder));
        Assert.True(File.Exists(own));
        Assert.Equal("", await pipeline.RanAsync());
    }

    [Fact]
    public async Task Runs_share_the_cache_but_freeing_it_waits_for_them()
    {
        var waiting = new TaskCompletionSource();
        Task<IDisposable> alone;
        using (await pipeline.Cache.LockAllAsync(shared: true, () => Assert.Fail("It waited."), Machine.Cancellation))
        {
            using (
                await pipeline.Cache.LockAllAsync(shared: true, () => Assert.Fail("It waited."), Machine.Cancellation)
            )
            {
                alone = pipeline.Cache.LockAllAsync(shared: false, waiting.SetResult, Machine.Cancellation);
                Assert.True(waiting.Task.IsCompleted && !alone.IsCompleted);
            }
        }
        (await alone).Dispose();
    }

    [Theory]
    [InlineData("shared", false, true)]
    [InlineData("alone", true, true)]
    [InlineData("shared", true, false)]
    public async Task A_lease_keeps_freeing_and_running_apart_where_no_lock_reaches(
        string theirs,
        bool shared,
        bool waits
    )
    {
        string lease = WriteLease($"{theirs}.0.1.another.machine");
        bool hasWaited = false;

        Task<IDisposable> ours = pipeline.Cache.LockAllAsync(shared, () => hasWaited = true, Machine.Cancellation);

        Assert.Equal((waits, !waits), (hasWaited, ours.IsCompleted));
        File.Delete(lease);
        (await ours).Dispose();
        Assert.Empty(Directory.GetFiles(Path.GetDirectoryName(lease)));
    }

    [Fact]
    public async Task The_lease_of_a_lost_machine_or_of_a_killed_process_holds_nothing()
    {
        string lost = WriteLease("shared.0.1.another.machine");
        File.SetLastWriteTimeUtc(lost, DateTime.UtcNow - 1.1 * Lease.Term);
        string killed = WriteLease($"shared.0.{int.MaxValue - 3}.{Environment.MachineName}");

        using (await pipeline.Cache.LockAllAsync(shared: false, () => Assert.Fail("It waited."), Machine.Cancellation))
            Assert.False(File.Exists(lost) || File.Exists(killed));
    }

    private string WriteLease(string name)
    {
        string file = Path.Combine(
            Directory.CreateDirectory(Path.Combine(pipeline.Cache.Root, CacheLock.LeaseFolder)).FullName,
            name
        );
        File.WriteAllText(file, "");
        return file;
    }
}
