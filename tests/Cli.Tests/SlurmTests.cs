using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Exceed.Cli.Tests;

/// <summary>
/// Against the one-node cluster that .ci/slurm starts. The tests of one class take turns, so each has it alone.
/// </summary>
[Slow]
public sealed class SlurmTests : ProjectTest
{
    private const string Hostile = "'; touch pwned; echo \"$(touch pwned)`touch pwned` %j";

    public SlurmTests()
    {
        Project.Folder.Write("configs/land.yaml", TestRegion.Synthetic);
        File.AppendAllText(
            Project.Folder["pipeline.yaml"],
            "slurm: {partition: test, account: heat, time: 10:00, memory: 1G, group: 2}\n"
        );
    }

    [Fact]
    public async Task A_run_gives_the_local_runs_files_and_no_text_reaches_a_shell()
    {
        RequireCluster();
        string[] sites = ["land", "town", Hostile];
        string[] common = ["run", .. sites, "--set", $"title=A {Hostile}", "--json"];
        TestRegion.WriteFiles(Project);
        Project.Folder.Write(
            $"configs/{Hostile}.yaml",
            "region: {north: 48, south: 46, west: -2, east: 2}\n" + TestRegion.OnFiles
        );
        Assert.Equal(0, (await Project.CallAsync(common)).Code);
        string[] local = Array.ConvertAll(sites, Project.Results);
        Project.DeleteCacheAndResults();
        string odd = Directory.CreateDirectory(Project.Folder[Hostile]).FullName;
        Directory.Move(Project.Folder["configs"], Path.Combine(odd, "configs"));
        File.Move(Project.Folder["pipeline.yaml"], Path.Combine(odd, "pipeline.yaml"));
        string[] onSlurm = [.. common, "--executor", "slurm", "-C", odd];

        Finished run = Machine.Run(Project.Command(onSlurm));

        Assert.True(run.Code == 0, run.Err);
        Assert.Equal(local, sites.Select(site => Project.Results($"../{Hostile}/results/{site}")));
        Assert.Equal(TestProject.AllStages, TestProject.StagesOf(run, "ran", "town"));
        Assert.Empty(Directory.GetFiles(Project.Folder.Root, "pwned", SearchOption.AllDirectories));
        Assert.Matches(
            @"(?s)Account=heat.*TimeLimit=00:10:00.*Partition=test.*MinMemoryNode=1G",
            Slurm("scontrol", "show", "job", Regex.Match(run.Err, @"submitted (\d+)").Groups[1].Value)
        );
        Assert.DoesNotContain("submitted", Machine.Run(Project.Command(onSlurm)).Err);
        Finished forced = Machine.Run(Project.Command([.. onSlurm, "--force", "fit"]));
        Assert.Equal("fit", TestProject.StagesOf(forced, "ran", "town"));
    }

    [Fact]
    public async Task After_a_cancelled_job_only_what_is_missing_is_submitted_and_the_numbers_are_the_local_runs()
    {
        RequireCluster();
        await Project.RanAsync("land");
        string local = Project.Results("land");
        Project.DeleteCacheAndResults();

        (Finished first, string array) = await WhileHeldAsync(
            Project.Command("run", "land", "--executor", "slurm", "--json"),
            array => Slurm("scancel", $"{array}_0")
        );

        Assert.Equal(1, first.Code);
        Assert.Contains($"land: tile: Slurm's job {array}_0 was cancelled", first.Err);
        Assert.False(Directory.Exists(Project.Folder["results/land"]));
        Finished second = Machine.Run(Project.Command("run", "land", "--executor", "slurm", "--json"));
        Assert.True(second.Code == 0, second.Err);
        Assert.Equal(2, TestRegion.Parts(first, "tile", "failed").Length);
        Assert.Equal(TestRegion.Parts(first, "tile", "failed"), TestRegion.Parts(second, "tile", "ran"));
        Assert.Equal(
            (2, 0),
            (
                Directory.GetFiles(Directory.GetDirectories(Project.Folder["logs"]).Order().Last(), "*.log").Length,
                TestRegion.Parts(second, "area", "ran").Length
            )
        );
        Assert.Equal(local, Project.Results("land"));
    }

    [Fact]
    public async Task Downloads_are_done_before_any_job_starts_and_a_later_edit_reaches_none()
    {
        RequireCluster();
        using var arco = new ArcoRegion(Project);
        int asked = 0;

        (Finished run, _) = await WhileHeldAsync(arco.Command("run", "coast", "spot", "--executor", "slurm"), _ =>
        {
            asked = arco.Services.Server.Requests.Count;
            File.WriteAllText(Project.Folder["configs/coast.yaml"], "edited: [");
        });

        Assert.True(run.Code == 0, run.Err);
        Assert.Equal(
            (asked, 6),
            (arco.Services.Server.Requests.Count, (int)Project.Summary("coast")["region"]["attributed_cells"])
        );
        Assert.DoesNotContain(Directory.GetFiles(Project.Folder.Root, "*", SearchOption.AllDirectories), file =>
            File.ReadAllText(file).Contains(FakeServices.Key)
        );
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_running_job_is_cancelled_by_Ctrl_C_or_else_reported_with_its_log(bool interrupt)
    {
        RequireCluster();
        string[] endless = ["--set", "bootstrap.replicates=100000", "--set", "bootstrap.paths=1000000"];
        using Process process = Machine.Start(Project.Command(["run", "town", "--executor", "slurm", .. endless]));
        string array = await SubmittedAsync(process);
        string log = Path.Combine(Directory.GetDirectories(Project.Folder["logs"])[0], $"{array}_0.log");
        await UntilAsync(() => File.Exists(log) && File.ReadAllText(log).Contains("fit ran"));

        Assert.True(
            interrupt ? Machine.Succeeds("sh", "-c", $"kill -INT {process.Id}") : Machine.Succeeds("scancel", array)
        );
        Finished stopped = Machine.Finish(process);

        Assert.Equal(interrupt ? 130 : 1, stopped.Code);
        Assert.Contains(interrupt ? "Stopped." : $"was cancelled. Its log is {log}.", stopped.Err);
        await UntilAsync(() =>
            Slurm("squeue", "--noheader", "--states=all", "--format=%T", $"--jobs={array}").Trim() == "CANCELLED"
        );
    }

    [Fact]
    public void A_stage_that_fails_in_a_job_and_a_job_that_is_refused_each_give_their_cause()
    {
        RequireCluster();
        Finished failed = Machine.Run(Project.Command("run", "town", "--executor", "slurm", "--set", "fit.knots=600"));
        Project.Edit("pipeline.yaml", "partition: test", "partition: absent");
        Finished refused = Machine.Run(Project.Command("run", "town", "--executor", "slurm"));

        Assert.Equal((1, 1), (failed.Code, refused.Code));
        Assert.Matches(@"town: fit: Too few increments.* The log of its job, \d+_0, is .*\.log", failed.Err);
        Assert.Matches("(?i)Slurm refused a job .*invalid partition.*pipeline.yaml", refused.Err);
    }

    [Theory]
    [InlineData("time: 10:00", "time: soon", "slurm.time must be a time as Slurm writes it")]
    [InlineData("account: heat", "account: a b", "slurm.account must be a name without spaces")]
    [InlineData("memory:", "memroy:", "did you mean \"memory\"")]
    public async Task A_wrong_setting_is_refused_before_anything_runs(string old, string replacement, string message)
    {
        Project.Edit("pipeline.yaml", old, replacement);

        Finished run = await Project.CallAsync("run", "--executor", "slurm");

        Assert.Equal(2, run.Code);
        Assert.Contains(message, run.Err);
    }

    private static void RequireCluster() =>
        Machine.Require(
            Environment.GetEnvironmentVariable("EXCEED_TEST_SLURM") is { } own
                && own == Environment.GetEnvironmentVariable("SLURM_CONF"),
            "a Slurm of its own, which .ci/slurm starts"
        );

    private static string Slurm(string program, params string[] arguments)
    {
        Finished finished = Machine.Run(new ProcessStartInfo(program, arguments));
        Assert.True(finished.Code == 0, finished.Err);
        return finished.Out;
    }

    // The first array's id.
    private static async Task<string> SubmittedAsync(Process process)
    {
        List<string> lines = [];
        while (await process.StandardError.ReadLineAsync(Machine.Cancellation) is string line)
        {
            if (Regex.Match(line, @"submitted (\d+)") is { Success: true } match)
                return match.Groups[1].Value;
            lines.Add(line);
        }
        throw new InvalidOperationException(string.Join('\n', lines));
    }

    private static async Task UntilAsync(Func<bool> holds)
    {
        var clock = Stopwatch.StartNew();
        while (!holds())
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), "It did not happen.");
            await Task.Delay(100, Machine.Cancellation);
        }
    }

    // Acts when the jobs have been submitted and none has started.
    private static async Task<(Finished Run, string Array)> WhileHeldAsync(ProcessStartInfo command, Action<string> act)
    {
        Slurm("scontrol", "update", "PartitionName=test", "State=DOWN");
        Process process = Machine.Start(command);
        string array;
        try
        {
            array = await SubmittedAsync(process);
            act(array);
        }
        finally
        {
            Slurm("scontrol", "update", "PartitionName=test", "State=UP");
        }
        return (Machine.Finish(process), array);
    }
}
