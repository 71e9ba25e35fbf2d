using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Exceed.Cli.Tests;

/// <summary>
/// What Slurm's commands are asked, with scripts in their place that put the jobs on another cluster.
/// </summary>
[Slow]
public sealed class SlurmCommandTests : ProjectTest
{
    // Runs an array's jobs at once, and takes only as many arrays as the file "room" says.
    private const string Sbatch = """
        [ "$1" = --version ] && exit 0
        id=$(grep -c '^sbatch --parsable' "$here/calls")
        [ "$id" -gt "$(cat "$here/room")" ] && { echo "no room" >&2; exit 1; }
        while [ "$1" != job.sh ]; do
            case "$1" in --array=*) last=${1#--array=0-};; esac
            shift
        done
        for task in $(seq 0 "$last"); do
            [ -e "$here/hold" ] || SLURM_ARRAY_TASK_ID=$task sh "$@" > "${id}_$task.log" 2>&1
        done
        echo "$id;far"
        """;

    public SlurmCommandTests()
    {
        Machine.Require(!OperatingSystem.IsWindows(), "a POSIX shell");
        WriteScript("sbatch", Sbatch);
        WriteScript("squeue", "echo 'CLUSTER: far'; echo '1_0|COMPLETED|None'");
        WriteScript("scancel", "");
    }

    [Fact]
    public void Jobs_are_watched_on_the_cluster_that_took_them_and_as_the_users_own()
    {
        Project.Folder.Write("bin/room", "1");

        Finished run = RunOnSlurm("town");

        Assert.True(run.Code == 0, run.Err);
        Assert.EndsWith($"--user={Environment.UserName} --jobs=1 --clusters=far", Assert.Single(Calls("squeue")));
        Assert.True(File.Exists(Project.Folder["results/town/summary.json"]));
    }

    [Fact]
    public void A_later_array_and_a_cancellation_go_to_the_first_arrays_cluster()
    {
        Project.Folder.Write("configs/land.yaml", TestRegion.Synthetic);
        Project.Folder.Write("bin/room", "1");
        Project.Folder.Write("bin/hold", "");

        Assert.Contains("no room", RunOnSlurm("land").Err);

        Assert.Matches("--dependency=afterok:1 .*--clusters=far job.sh", Calls("sbatch")[^1]);
        Assert.EndsWith("--clusters=far", Assert.Single(Calls("scancel")));
    }

    [Fact]
    public void A_job_asks_for_more_time_and_memory_the_more_work_it_has()
    {
        Project.Folder.Write("bin/room", "0");
        (int Minutes, int Megabytes) AskedWith(string map)
        {
            Project.Folder.Write("configs/land.yaml", TestRegion.Synthetic.Replace("{paths: 500}", map));
            RunOnSlurm("land");
            GroupCollection asked = Regex.Match(Calls("sbatch")[^1], @"--time=(\d+) --mem=(\d+)M").Groups;
            return (int.Parse(asked[1].Value), int.Parse(asked[2].Value));
        }

        (int Minutes, int Megabytes) small = AskedWith("{replicates: 0}");
        (int Minutes, int Megabytes) large = AskedWith("{paths: 2000000}");

        Assert.InRange(small.Minutes, 10, 20);
        Assert.InRange(small.Megabytes, 500, 1000);
        Assert.True(large.Minutes > 10 * small.Minutes && large.Megabytes > small.Megabytes + 400, $"{large}");
    }

    private Finished RunOnSlurm(string site)
    {
        ProcessStartInfo command = Project.Command("run", site, "--executor", "slurm");
        command.Environment["PATH"] = $"{Project.Folder["bin"]}:{command.Environment["PATH"]}";
        return Machine.Run(command);
    }

    private string[] Calls(string program) =>
        [
            .. File.ReadLines(Project.Folder["bin/calls"])
                .Where(line => line.StartsWith(program, StringComparison.Ordinal)),
        ];

    private void WriteScript(string name, string body)
    {
        string head = $"#!/bin/sh\nhere=$(dirname \"$0\")\necho {name} \"$@\" >> \"$here/calls\"\n";
        string path = Project.Folder.Write($"bin/{name}", $"{head}{body}\n");
        Assert.True(Machine.Succeeds("chmod", "+x", path));
    }
}
