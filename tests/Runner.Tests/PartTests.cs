using System.Text;
using Exceed.Runner.Cache;
using Exceed.Runner.Execution;
using Exceed.Runner.Graph;
using Exceed.Runner.Slurm;

namespace Exceed.Runner.Tests;

[Slow]
public sealed class PartTests : IDisposable
{
    private readonly ToyPipeline pipeline = new();

    public void Dispose() => pipeline.Dispose();

    [Fact]
    public async Task Parts_take_turns_and_those_that_a_stage_no_longer_has_are_forgotten()
    {
        int most = 0;
        pipeline.During = _ => most = Math.Max(most, Directory.GetDirectories(pipeline.Cache.PartialFolder).Length);

        await pipeline.RunAsync(Plan(parts: 40), new RunOptions(2, []));
        SiteOutcome fewer = await pipeline.RunAsync(Plan(parts: 2), new RunOptions(2, []));

        Assert.InRange(most, 1, 2);
        Assert.Equal(
            ("slice slice", "whole"),
            (ToyPipeline.With(fewer, StageStatus.Reused), ToyPipeline.With(fewer, StageStatus.Ran))
        );
        Assert.Equal(["slice 0", "slice 1", "whole"], pipeline.Cache.History.Of("site").Recipes.Keys.Order());
    }

    [Fact]
    public void Jobs_hold_every_missing_stage_once_in_arrays_that_Slurm_accepts() =>
        Gen.Select(Gen.Int[0, 2500].Array[1, 4], Gen.Int[1, 40])
            .ForAll(20, drawn =>
            {
                (int[] counts, int group) = drawn;
                StagePlan[][] missing = Array.ConvertAll(counts, count =>
                    Plan(count % 3 == 0 ? 0 : count).Stages.ToArray()
                );

                List<JobArray> arrays = JobArray.Of(missing, _ => false, group);

                Assert.All(arrays, array => Assert.InRange(array.Jobs.Length, 1, 1000));
                foreach ((int site, StagePlan[] stages) in missing.Index())
                {
                    IEnumerable<string> In(JobArray array) =>
                        array
                            .Jobs.SelectMany(job => job)
                            .Where(some => some.Site == site)
                            .SelectMany(some => some.Stages);
                    Assert.Equal(stages.Select(stage => stage.Id), arrays.SelectMany(In));
                    Assert.Equal(
                        stages[^1].Needs,
                        arrays.Single(array => In(array).Contains("whole")).After is int need ? In(arrays[need]) : []
                    );
                }
            });

    // As on machines whose locks do not reach each other, and whose processors differ in a last digit.
    [Fact]
    public void Rivals_without_a_lock_all_go_on_with_one_artifact_that_never_moves()
    {
        for (int round = 0; round < 100; round++)
        {
            var recipe = new Recipe("stage", round, new Dictionary<string, string>(), new Dictionary<string, string>());
            var found = new string[6];
            var start = new Barrier(found.Length);
            Thread[] rivals =
            [
                .. found.Select((_, i) => new Thread(() => found[i] = PublishAndRead(recipe, i, start))),
            ];
            foreach (Thread rival in rivals)
                rival.Start();
            foreach (Thread rival in rivals)
                rival.Join();

            Assert.Equal([File.ReadAllText(pipeline.Cache.Find(recipe).Artifact.PathOf("out"))], found.Distinct());
        }
    }

    // Gives the text of the artifact that the rival goes on with, or else the message of its failure.
    private string PublishAndRead(Recipe recipe, int rival, Barrier start)
    {
        var job = new Job(null, recipe, null, pipeline.Cache.CreatePartial(recipe), _ => { });
        job.Write("out", Encoding.UTF8.GetBytes($"{rival}"));
        start.SignalAndWait();
        try
        {
            return File.ReadAllText(pipeline.Cache.Publish(job.ToArtifact(), replacing: null).PathOf("out"));
        }
        catch (Exception error)
        {
            return error.Message;
        }
    }

    private SitePlan Plan(int parts)
    {
        StagePlan Stage(string name, int label, string[] needs) =>
            new(
                name,
                1,
                needs,
                [.. needs.Select(need => new InputFile(need, "out"))],
                () => new Dictionary<string, string> { ["label"] = $"{label}" },
                job =>
                {
                    job.Write("out", [(byte)label]);
                    pipeline.During(job);
                }
            );
        StagePlan[] slices =
        [
            .. Enumerable.Range(0, parts).Select(i => Stage("slice", i, []) with { Part = new Part($"{i}", parts) }),
        ];
        return new SitePlan("site", "site", [.. slices, Stage("whole", 0, [.. slices.Select(slice => slice.Id)])]);
    }
}
