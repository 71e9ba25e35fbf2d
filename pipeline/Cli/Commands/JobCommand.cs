using System.CommandLine;
using Exceed.Cli.Output;
using Exceed.Runner.Execution;
using Exceed.Runner.Slurm;
using Exceed.Stages.Planning;
using Exceed.Stages.Settings;
using Exceed.Stages.Sites;

namespace Exceed.Cli.Commands;

/// <summary>What each of Slurm's jobs runs. It is no command for users, and may change with any release.</summary>
internal sealed class JobCommand : Command
{
    private const string CommandName = "slurm-job";

    public JobCommand(SharedOptions shared, Terminal terminal)
        : base(CommandName, "Run one job that exceed run --executor slurm has submitted.")
    {
        Argument<string> folder = new("FOLDER");
        Argument<int> array = new("ARRAY");
        Hidden = true;
        Add(folder);
        Add(array);
        SetAction(
            async (parsed, cancellation) =>
            {
                int job = Number("SLURM_ARRAY_TASK_ID")
                    ?? throw new SettingsException(
                        $"{CommandName} is only for Slurm to start. Use exceed run --executor slurm."
                    );
                var planner = new Planner(shared.FolderOf(parsed));
                var events = new RunEvents(
                    (_, _) => { },
                    (_, _, _) => { },
                    (site, stage, warning) => terminal.Warning($"{site}: {stage}: {warning}"),
                    outcome =>
                        terminal.Note(
                            $"{outcome.Site}: {outcome.Id} {StageReport.NameOf(outcome.Status)} in "
                                + $"{outcome.Seconds:0.00} s{(outcome.Error is null ? "" : $": {outcome.Error}")}"
                        )
                );
                terminal.Note($"Exceed {Registry.Version} on {Environment.MachineName}");
                bool finished = await new SlurmWorker(
                    planner.Cache,
                    planner.Restore,
                    Failures.Explain,
                    events
                ).RunAsync(
                    parsed.GetValue(folder)!,
                    parsed.GetValue(array),
                    job,
                    threads: Number("SLURM_CPUS_PER_TASK") ?? 1,
                    cancellation
                );
                return finished ? ExitCode.Done
                    : cancellation.IsCancellationRequested ? ExitCode.Interrupted
                    : ExitCode.Failed;
            }
        );
    }

    /// <summary>Starts this very program, whether it has a launcher of its own or runs under dotnet.</summary>
    public static string[] Line(string projectFolder)
    {
        string host = Environment.ProcessPath!;
        return
        [
            host,
            .. Path.GetFileNameWithoutExtension(host) == "dotnet"
                ? [typeof(JobCommand).Assembly.Location]
                : Array.Empty<string>(),
            CommandName,
            "-C",
            projectFolder,
        ];
    }

    private static int? Number(string variable) =>
        int.TryParse(Environment.GetEnvironmentVariable(variable), out int number) ? number : null;
}
