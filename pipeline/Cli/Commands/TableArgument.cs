using System.CommandLine;

namespace Exceed.Cli.Commands;

/// <summary>The table of a command that needs no project.</summary>
internal sealed class TableArgument(SharedOptions shared, string description)
{
    public Argument<string> Argument { get; } = new("TABLE") { Description = description };

    /// <returns>Where it is, from here or else from the folder of -C; and its name as it was typed.</returns>
    public (string File, string Label) Of(ParseResult parsed)
    {
        string typed = SharedOptions.NoStrayOption(parsed, parsed.GetValue(Argument)!);
        return (Path.Exists(typed) ? typed : Path.Combine(shared.FolderOf(parsed), typed), typed);
    }
}
