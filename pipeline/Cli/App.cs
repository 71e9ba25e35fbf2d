using System.CommandLine;
using System.CommandLine.Parsing;
using Exceed.Cli.Commands;
using Exceed.Cli.Output;
using Exceed.Stages.Settings;

namespace Exceed.Cli;

/// <summary>Parses the command line, runs the command that it names, and turns any failure into an exit code.</summary>
internal static class App
{
    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        // An argument such as "z@500" or "@home.yaml" is never a file of more arguments.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        Command root = CreateCommands(terminal);
        ParseResult parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, parsing);
        if (parsed.Errors.Count == 0)
            return await InvokeAsync(parsed, terminal, cancellation);

        foreach (ParseError error in parsed.Errors)
            terminal.Error(error.Message);
        Command command = parsed.CommandResult.Command;
        string help = command == root ? "exceed --help" : $"exceed {command.Name} --help";
        terminal.Note($"See \"{help}\".");
        return ExitCode.BadUsage;
    }

    private static Command CreateCommands(Terminal terminal)
    {
        var shared = new SharedOptions(terminal);
        return new Command("exceed", "How much more likely did dry soil make this heatwave?")
        {
            new System.CommandLine.Help.HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
            shared.Folder,
            new InitCommand(shared, terminal).ToCommand(),
            new NewCommand(shared, terminal).ToCommand(),
            new EventsCommand(shared, terminal).ToCommand(),
            new RunCommand(shared, terminal).ToCommand(),
            new SweepCommand(shared, terminal).ToCommand(),
            new RobustnessCommand(shared, terminal).ToCommand(),
            new CompareCommand(shared, terminal).ToCommand(),
            new RarityCommand(shared, terminal).ToCommand(),
            new SynthesisCommand(shared, terminal).ToCommand(),
            new CatalogueCommand(shared, terminal).ToCommand(),
            new StatusCommand(shared, terminal).ToCommand(),
            new GraphCommand(shared, terminal).ToCommand(),
            new InspectCommand(shared, terminal).ToCommand(),
            new GcCommand(shared, terminal).ToCommand(),
            new TestbedCommand(shared, terminal).ToCommand(),
            new ValidateCommand(shared, terminal).ToCommand(),
            new JobCommand(shared, terminal).ToCommand(),
        };
    }

    private static async Task<int> InvokeAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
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
