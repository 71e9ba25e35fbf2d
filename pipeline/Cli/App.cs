using System.CommandLine;
using System.CommandLine.Parsing;
using Exceed.Cli.Commands;
using Exceed.Cli.Output;
using Exceed.Stages.Settings;

namespace Exceed.Cli;

internal static class App
{
    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        var shared = new SharedOptions(terminal);
        var root = new Command("exceed", "How much more likely did dry soil make this heatwave?")
        {
            new System.CommandLine.Help.HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
            shared.Folder,
            new InitCommand(shared, terminal),
            new NewCommand(shared, terminal),
            new EventsCommand(shared, terminal),
            new RunCommand(shared, terminal),
            new SweepCommand(shared, terminal),
            new StatusCommand(shared, terminal),
            new GraphCommand(shared, terminal),
            new InspectCommand(shared, terminal),
            new GcCommand(shared, terminal),
            new TestbedCommand(shared, terminal),
            new ValidateCommand(shared, terminal),
            new JobCommand(shared, terminal),
        };

        // An argument such as "z@500" or "@home.yaml" is never a file of more arguments.
        ParseResult parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Errors.Count > 0)
        {
            foreach (ParseError error in parsed.Errors)
                terminal.Error(error.Message);
            terminal.Note(
                "See \"exceed "
                    + $"{(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help\"."
            );
            return ExitCode.BadUsage;
        }

        try
        {
            var configuration = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Err,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception error)
        {
            terminal.Error(Failures.Explain(error));
            return error is SettingsException ? ExitCode.BadUsage : ExitCode.Failed;
        }
    }
}
