using System.CommandLine;
using Exceed.Cli.Output;
using Exceed.Runner.Execution;
using Exceed.Runner.Slurm;
using Exceed.Stages.Framework;
using Exceed.Stages.Planning;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

/// <summary>What each of Slurm's jobs runs. It is no command for users, and may change with any release.</summary>
internal sealed class JobCommand(SharedOptions shared, Terminal terminal)
    : Verb(CommandName, "Run one job that exceed run --executor slurm has submitted.", hidden: true)
{
    private const string CommandName = "slurm-job";

    private readonly Argument<string> folder = new("FOLDER");
    private readonly Argument<int> array = new("ARRAY");

    protected override Symbol[] Inputs => [folder, array];

    /// <summary>What starts this very program, whether it has a launcher of its own or runs under dotnet.</summary>
    public static string[] CommandLineFor(string projectFolder)
    {
        string host = WideProgram.NarrowPath;
        bool isUnderDotnet = Path.GetFileNameWithoutExtension(host) == "dotnet";
        string[] program = isUnderDotnet ? [host, Path.Combine(AppContext.BaseDirectory, "Exceed.Cli.dll")] : [host];
        return [.. program, CommandName, "-C", projectFolder];
    }

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (NumberInEnvironment("SLURM_ARRAY_TASK_ID") is not int job)
            throw new SettingsException($"{CommandName} is only for Slurm to start. Use exceed run --executor slurm.");
        int threads = NumberInEnvironment("SLURM_CPUS_PER_TASK") ?? 1;
        var planner = new Planner(shared.FolderOf(parsed));
        var events = new RunEvents(Started: (_, _) => { }, Progress: (_, _, _) => { }, LogWarning, LogEnd);
        var worker = new SlurmWorker(planner.Cache, planner.Restore, Failures.Explain, events);

        terminal.Note($"Exceed {Release.Version} on {Environment.MachineName}");

        // The command that submitted this job may have been killed, and then holds the cache no longer.
        using IDisposable cacheLock = await planner.Cache.LockAllAsync(
            shared: true,
            () => terminal.Note("waiting for exceed gc to finish"),
            cancellation
        );
        bool finished = await worker.RunAsync(
            parsed.GetValue(folder)!,
            parsed.GetValue(array),
            job,
            threads,
            cancellation
        );
        return ExitCode.OfRun(finished, cancellation);
    }

    // Slurm keeps what a job prints as the job's log.
    private void LogWarning(string site, string stage, string warning) =>
        terminal.Warning($"{site}: {stage}: {warning}");

    private void LogEnd(StageOutcome outcome)
    {
        string status = StageReport.NameOf(outcome.Status);
        string error = outcome.Error is null ? "" : $": {outcome.Error}";
        terminal.Note($"{outcome.Site}: {outcome.Id} {status} in {outcome.Seconds:0.00} s{error}");
    }

    private static int? NumberInEnvironment(string variable) =>
        int.TryParse(Environment.GetEnvironmentVariable(variable), out int number) ? number : null;
}
