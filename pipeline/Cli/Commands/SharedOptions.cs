using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

/// <summary>The options that mean the same in several commands.</summary>
internal sealed class SharedOptions(Terminal terminal)
{
    public Option<string> Folder { get; } = new("-C") { Description = "The project's folder: the one with pipeline.yaml.", HelpName = "DIR", Recursive = true };

    public Argument<string[]> Sites { get; } = new("SITE") { Description = "A name in configs/, or the path of a site file. All of configs/ if none is given.", Arity = ArgumentArity.ZeroOrMore };

    public Option<string[]> Overrides { get; } = new("--set") { Description = "Override a setting, as in --set fit.knots=20. Repeatable.", HelpName = "KEY=VALUE" };

    public Option<bool> Json { get; } = new("--json") { Description = "Print only a JSON list of the stages on standard output." };

    public Option<string> Jobs { get; } = new("--jobs") { Description = "Threads to use; all cores by default. No result depends on it.", HelpName = "N" };

    public string FolderOf(ParseResult parsed) => Path.GetFullPath(parsed.GetValue(Folder) is { Length: > 0 } folder ? folder : ".") is var full && Directory.Exists(full)
        ? Path.TrimEndingDirectorySeparator(full)
        : throw new SettingsException($"there is no folder {full}. Check what follows -C.");

    public Project ProjectOf(ParseResult parsed) => new(FolderOf(parsed), terminal.Warning);

    public int JobsOf(ParseResult parsed) => parsed.GetValue(Jobs) is not string count ? Environment.ProcessorCount
        : int.TryParse(count, out int given) && given is >= 1 and <= 4096 ? given
        : throw new SettingsException($"--jobs must be a whole number from 1 to 4096, not \"{count}\".");

    public List<Site> SitesOf(ParseResult parsed, Project project) => project.Sites(WithoutStrayOptions(parsed, Sites), parsed.GetValue(Overrides) ?? []);

    /// <summary>The parser takes an option that it does not know for an argument.</summary>
    public static string[] WithoutStrayOptions(ParseResult parsed, Argument<string[]> argument)
    {
        string[] values = parsed.GetValue(argument) ?? [];
        return Array.Find(values, value => value.StartsWith('-') || value.Length == 0) is string option
            ? throw new SettingsException(Spelling.Unknown("option", option, [.. parsed.CommandResult.Command.Options.Select(known => known.Name)]))
            : values;
    }
}
