using System.ComponentModel;
using System.Diagnostics;

namespace Exceed.Runner.Slurm;

/// <summary>Where one job of an array stands.</summary>
/// <param name="Reason">Why it waits.</param>
internal sealed record JobState(string State, string Reason)
{
    public bool HasEnded =>
        State
            is "COMPLETED"
                or "FAILED"
                or "CANCELLED"
                or "TIMEOUT"
                or "PREEMPTED"
                or "OUT_OF_MEMORY"
                or "NODE_FAIL"
                or "BOOT_FAIL"
                or "DEADLINE"
                or "REVOKED";
}

/// <summary>
/// Slurm's own commands. Every value reaches them, and the job, as an argument: none is ever part of a script.
/// </summary>
internal static class Cluster
{
    private const string Script = "job.sh";

    public static void RequireInstalled() => Call("sbatch", ["--version"]);

    /// <param name="command">What each job runs, in <paramref name="folder"/>.</param>
    /// <param name="after">An array that must succeed first.</param>
    /// <returns>The array's id.</returns>
    public static string Submit(
        SlurmOptions options,
        string folder,
        int jobs,
        string? after,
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
        (string Name, string? Value)[] asked =
        [
            ("job-name", NameOf(folder)),
            ("array", $"0-{jobs - 1}{(options.AtOnce is int most ? $"%{most}" : "")}"),
            ("ntasks", "1"),
            ("cpus-per-task", $"{options.Cpus}"),
            // Slurm takes the whole path for a pattern.
            ("output", Path.Combine(folder.Replace("%", "%%", StringComparison.Ordinal), LogOf("%A_%a"))),
            ("partition", options.Partition),
            ("account", options.Account),
            ("time", options.Time),
            ("mem", options.Memory),
            // Without this, a job whose need has failed would wait for ever.
            ("dependency", after is null ? null : $"afterok:{after}"),
            ("kill-on-invalid-dep", after is null ? null : "yes"),
        ];
        (int code, string output, string errors) = Call(
            "sbatch",
            [
                "--parsable",
                "--no-requeue",
                .. asked.Where(option => option.Value is not null).Select(option => $"--{option.Name}={option.Value}"),
                Script,
                .. command,
            ],
            folder
        );
        // A federation adds the cluster's name, and a site's own plugin may print lines before it.
        return
            code == 0 && output.Trim().Split('\n')[^1].Split(';')[0] is { Length: > 0 } id && id.All(char.IsAsciiDigit)
            ? id
            : throw new JobException(
                $"Slurm refused a job ({(errors + output).Trim().ReplaceLineEndings(" ")}). "
                    + "Check the settings under slurm in pipeline.yaml."
            );
    }

    public static string LogOf(string job) => $"{job}.log";

    /// <summary>By job, as in 12_3. Slurm forgets one some minutes after it ends.</summary>
    /// <returns>Null if the controller does not answer.</returns>
    public static Dictionary<string, JobState>? StatesOf(IEnumerable<string> arrays)
    {
        (int code, string output, string errors) = Call(
            "squeue",
            ["--noheader", "--array", "--states=all", "--format=%i|%T|%r", $"--jobs={string.Join(',', arrays)}"]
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

    /// <summary>That of all the jobs of one run, and of no others.</summary>
    public static string NameOf(string folder) => $"exceed-{Path.GetFileNameWithoutExtension(folder)}";

    /// <summary>By name, which also reaches a job whose sbatch was interrupted before it gave the id.</summary>
    /// <returns>Whether Slurm took the request.</returns>
    public static bool Cancel(string folder) =>
        Call("scancel", ["--quiet", $"--name={NameOf(folder)}", $"--user={Environment.UserName}"]).Code == 0;

    private static (int Code, string Output, string Errors) Call(string program, string[] arguments, string folder = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        // A user's filters could hide our jobs. And Slurm stores a job's environment, where a key has no business.
        foreach (
            string name in start
                .Environment.Keys.Where(name =>
                    name.StartsWith("SQUEUE_", StringComparison.Ordinal)
                    || name.StartsWith("SCANCEL_", StringComparison.Ordinal)
                    || name is "SBATCH_WAIT" or "CDSAPI_KEY"
                )
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }
        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.Close();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, errors.GetAwaiter().GetResult());
        }
        catch (Win32Exception)
        {
            throw new JobException(
                $"Slurm's {program} is not on the path. Run from a cluster's login node, or leave out --executor slurm."
            );
        }
    }
}
