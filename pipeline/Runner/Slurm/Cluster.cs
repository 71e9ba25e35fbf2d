using System.ComponentModel;
using System.Diagnostics;

namespace Exceed.Runner.Slurm;

/// <param name="Cluster">Null for the cluster that we are on.</param>
internal sealed record SubmittedArray(string Id, string? Cluster);

/// <summary>
/// Slurm's own commands. Every value reaches them, and the job, as an argument: none is ever part of a script.
/// </summary>
internal static class Cluster
{
    private const string Script = "job.sh";

    private static string OwnJobs => $"--user={Environment.UserName}";

    public static void RequireInstalled() => Call("sbatch", ["--version"]);

    /// <param name="command">What each job runs, in <paramref name="folder"/>.</param>
    /// <param name="after">An array that must succeed first.</param>
    /// <param name="cluster">Null leaves the choice to Slurm.</param>
    public static SubmittedArray Submit(
        SlurmOptions options,
        string folder,
        int jobs,
        string? after,
        string? cluster,
        IEnumerable<string> command
    )
    {
        if (folder.Contains('\\', StringComparison.Ordinal))
        {
            throw new JobException(
                $"Slurm cannot write a log under a path with a backslash in it ({folder}). Rename that folder."
            );
        }
        File.WriteAllText(Path.Combine(folder, Script), "#!/bin/sh\nexec \"$@\"\n");
        string[] flags = [.. SbatchFlags(options, folder, jobs, after), .. On(cluster)];
        Reply reply = Call("sbatch", ["--parsable", "--no-requeue", .. flags, Script, .. command], folder);

        // The reply is ID or ID;CLUSTER, and a site's own plugin may print lines before it.
        string[] fields = reply.Output.Trim().Split('\n')[^1].Split(';', StringSplitOptions.TrimEntries);
        string id = fields[0];
        if (reply.Code == 0 && id.Length > 0 && id.All(char.IsAsciiDigit))
            return new SubmittedArray(id, fields is [_, { Length: > 0 } name, ..] ? name : null);
        string said = (reply.Errors + reply.Output).Trim().ReplaceLineEndings(" ");
        throw new JobException($"Slurm refused a job ({said}). Check the settings under slurm in pipeline.yaml.");
    }

    public static string LogOf(string job) => $"{job}.log";

    /// <summary>The state of each job, by an id such as 12_3. Slurm forgets a job some minutes after it ends.</summary>
    /// <returns>Null if the controller does not answer.</returns>
    public static Dictionary<string, JobState>? StatesOf(IEnumerable<string> arrays, string? cluster)
    {
        // Without a user, squeue loads the whole cluster's table of jobs in order to pick out ours.
        string[] ours = [OwnJobs, $"--jobs={string.Join(',', arrays)}", .. On(cluster)];
        (int code, string output, string errors) = Call(
            "squeue",
            ["--noheader", "--array", "--states=all", "--format=%i|%T|%r", .. ours]
        );
        if (code != 0)
            return errors.Contains("Invalid job id", StringComparison.Ordinal) ? [] : null;
        Dictionary<string, JobState> states = [];
        foreach (string line in output.Split('\n'))
        {
            if (line.Trim().Split('|', 3) is [string job, string state, string reason])
                states[job] = new JobState(state, reason);
        }
        return states;
    }

    /// <summary>The name that all the jobs of one run have, and no others.</summary>
    public static string NameOf(string folder) => $"exceed-{Path.GetFileNameWithoutExtension(folder)}";

    /// <summary>Cancels by name, which also reaches a job whose sbatch was interrupted before it gave the id.</summary>
    /// <returns>Whether Slurm took the request.</returns>
    public static bool Cancel(string folder, string? cluster) =>
        Call("scancel", ["--quiet", .. CancelFlags(folder, cluster)]).Code == 0;

    /// <param name="cluster">
    /// Null if sbatch has named none. The jobs are then wherever it was told to send them.
    /// </param>
    public static string[] CancelFlags(string folder, string? cluster)
    {
        cluster ??= Environment.GetEnvironmentVariable("SBATCH_CLUSTERS");
        return [$"--name={NameOf(folder)}", OwnJobs, .. On(cluster)];
    }

    private static string[] On(string? cluster) => string.IsNullOrEmpty(cluster) ? [] : [$"--clusters={cluster}"];

    private static string[] SbatchFlags(SlurmOptions options, string folder, int jobs, string? after)
    {
        string limit = options.AtOnce is int most ? $"%{most}" : "";

        // Slurm takes the whole path for a pattern, in which % is special.
        string logPattern = Path.Combine(folder.Replace("%", "%%", StringComparison.Ordinal), LogOf("%A_%a"));
        (string Name, string? Value)[] flags =
        [
            ("job-name", NameOf(folder)),
            ("array", $"0-{jobs - 1}{limit}"),
            ("ntasks", "1"),
            ("cpus-per-task", $"{options.Cpus}"),
            ("output", logPattern),
            ("partition", options.Partition),
            ("account", options.Account),
            ("time", options.Time),
            ("mem", options.Memory),
            ("dependency", after is null ? null : $"afterok:{after}"),
            // Without this, a job whose need has failed would wait for ever.
            ("kill-on-invalid-dep", after is null ? null : "yes"),
        ];
        return [.. flags.Where(flag => flag.Value is not null).Select(flag => $"--{flag.Name}={flag.Value}")];
    }

    // A user's filters could hide our jobs. And Slurm stores a job's environment, where a key has no business.
    private static bool IsWithheld(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal)
        || variable is "SBATCH_WAIT" or "CDSAPI_KEY";

    private static Reply Call(string program, string[] arguments, string folder = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        foreach (string variable in start.Environment.Keys.Where(IsWithheld).ToList())
            start.Environment.Remove(variable);
        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.Close();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new Reply(process.ExitCode, output, errors.GetAwaiter().GetResult());
        }
        catch (Win32Exception)
        {
            throw new JobException(
                $"Slurm's {program} is not on the path. Run from a cluster's login node, or leave out --executor slurm."
            );
        }
    }

    private sealed record Reply(int Code, string Output, string Errors);
}
