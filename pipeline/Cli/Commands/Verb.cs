using System.CommandLine;

namespace Exceed.Cli.Commands;

/// <summary>One of the commands that may follow "exceed": what it takes, and what it does.</summary>
internal abstract class Verb(string name, string description, bool hidden = false)
{
    /// <summary>Its arguments and options, in the order of its help.</summary>
    protected abstract Symbol[] Inputs { get; }

    /// <returns>An <see cref="ExitCode"/>.</returns>
    protected abstract Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation);

    public Command ToCommand()
    {
        var command = new Command(name, description) { Hidden = hidden };
        foreach (Argument argument in Inputs.OfType<Argument>())
            command.Add(argument);
        foreach (Option option in Inputs.OfType<Option>())
            command.Add(option);
        command.SetAction(RunAsync);
        return command;
    }
}
