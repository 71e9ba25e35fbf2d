using System.Diagnostics;

namespace Exceed.Cli.Tests;

/// <summary>However a run is disturbed, the result files end the same to the byte.</summary>
[Slow]
public class DisturbedRunTests : ProjectTest
{
    [Fact]
    public async Task Any_number_of_jobs_gives_the_same_bytes()
    {
        HashSet<string> results = [];
        foreach (string jobs in new[] { "1", "2", "7" })
        {
            Project.DeleteCacheAndResults();
            await Project.RanAsync("--jobs", jobs);
            results.Add(Project.Results());
        }
        Assert.Single(results);
    }

    [Fact]
    public async Task Stages_that_read_their_inputs_from_disk_give_the_same_bytes()
    {
        string expected = await CleanResultsAsync();
        foreach (string stage in TestProject.AllStages.Split(' '))
            Assert.Equal(stage, await Project.RanAsync("--until", stage));
        Assert.Equal(expected, Project.Results());
    }

    [Fact]
    public async Task More_sites_than_jobs_can_all_read_from_the_cache()
    {
        await Project.RanAsync("--until", "retrieve");
        foreach (int year in new[] { 1981, 1982, 1985 })
        {
            Project.Folder.Write(
                $"configs/in-{year}.yaml",
                TestProject.Town.Replace("1983-", $"{year}-").Replace("peak_by", "end")
            );
        }
        await Project.RanAsync("--jobs", "1").WaitAsync(TimeSpan.FromMinutes(2), Machine.Cancellation);
        Assert.Equal(4, Directory.GetDirectories(Project.Folder["results"]).Length);
    }

    [Fact]
    public async Task A_truncated_artifact_is_computed_again_with_a_warning()
    {
        await Project.HaveRunAsync();
        string expected = Project.Results();
        foreach (string stage in TestProject.AllStages.Split(' '))
        {
            string largest = Directory
                .GetFiles(Project.Folder[$"cache/{stage}"], "*", SearchOption.AllDirectories)
                .MaxBy(file => new FileInfo(file).Length);
            File.WriteAllBytes(largest, File.ReadAllBytes(largest)[..100]);

            Finished run = await Project.CallAsync("run", "--json");

            Assert.Equal(stage, TestProject.StagesOf(run, "ran"));
            Assert.Contains($"warning: town: {stage}: the cached artifact", run.Err);
            Assert.Equal(expected, Project.Results());
        }
    }

    [Fact]
    public async Task Two_processes_at_once_share_the_work()
    {
        string expected = await CleanResultsAsync();
        Process[] both =
        [
            Machine.Start(Project.Command("run", "--json")),
            Machine.Start(Project.Command("run", "--json")),
        ];
        Finished[] runs = Array.ConvertAll(both, Machine.Finish);

        Assert.All(runs, run => Assert.True(run.Code == 0, run.Err));
        Assert.Equal(
            TestProject.AllStages.Split(' ').Order(),
            runs.SelectMany(run => TestProject.StagesOf(run, "ran").Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Order()
        );
        Assert.Equal(expected, Project.Results());
    }

    [Fact]
    public async Task A_kill_at_any_moment_leaves_no_mixture_and_loses_nothing_finished()
    {
        string expected = await CleanResultsAsync();
        var random = new Random(1);
        for (int stagesDone = 0; stagesDone <= 9; stagesDone++)
        {
            // An earlier run's results stand, but none of its artifacts.
            await Project.RanAsync("--set", "fit.knots=3");
            string earlier = Project.Results();
            Directory.Delete(Project.Folder["cache"], recursive: true);

            using Process process = Machine.Start(Project.Command("run"));
            List<string> finished = [];
            while (finished.Count < stagesDone)
                finished.Add((await process.StandardError.ReadLineAsync(Machine.Cancellation)).Split(' ')[1]);
            await Task.Delay(random.Next(stagesDone == 0 ? 400 : 25), Machine.Cancellation);
            process.Kill();
            await process.WaitForExitAsync(Machine.Cancellation);

            Assert.True(
                !Directory.Exists(Project.Folder["results/town"])
                    || Project.Results() == earlier
                    || Project.Results() == expected
            );
            Finished next = await Project.CallAsync("run", "--json");
            Assert.Subset(TestProject.StagesOf(next, "reused").Split(' ').ToHashSet(), finished.ToHashSet());
            Assert.DoesNotContain("damaged", next.Err);
            Assert.Equal(expected, Project.Results());
        }
    }

    [Fact]
    public async Task Ctrl_C_stops_a_long_run_and_keeps_what_had_finished()
    {
        // A process that starts with the signal ignored, as under a background shell, could not be sent it.
        Machine.Require(Machine.Succeeds("env", "--default-signal=INT", "true"), "GNU env");
        ProcessStartInfo endless = Project.Command(
            "run",
            "--jobs",
            "4",
            "--set",
            "bootstrap.replicates=100000",
            "--set",
            "bootstrap.paths=2000000"
        );
        Process process = Machine.Start(
            new ProcessStartInfo("env", ["--default-signal=INT", endless.FileName, .. endless.ArgumentList])
            {
                WorkingDirectory = endless.WorkingDirectory,
            }
        );
        for (int finished = 0; finished < 9; finished++)
            Assert.Contains(" ran in ", await process.StandardError.ReadLineAsync(Machine.Cancellation));

        Assert.True(Machine.Succeeds("sh", "-c", $"kill -INT {process.Id}"));
        Finished stopped = Machine.Finish(process);

        Assert.Equal((130, true), (stopped.Code, stopped.Err.Contains("Stopped.")));
        Assert.Equal("bootstrap budget findings figures", await Project.RanAsync());
    }

    private async Task<string> CleanResultsAsync()
    {
        await Project.RanAsync();
        string results = Project.Results();
        Project.DeleteCacheAndResults();
        return results;
    }
}
