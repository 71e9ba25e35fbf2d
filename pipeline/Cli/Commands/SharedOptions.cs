using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

/// <summary>The options that mean the same in several commands.</summary>
internal sealed class SharedOptions(Terminal terminal)
{
    public Option<string> Folder { get; } =
        new("-C")
        {
            Description = "The project's folder: the one with pipeline.yaml.",
            HelpName = "DIR",
            Recursive = true,
        };

    public Argument<string[]> Sites { get; } =
        new("SITE")
        {
            Description = "A name in configs/, or the path of a site file. All of configs/ if none is given.",
            Arity = ArgumentArity.ZeroOrMore,
        };

    public Argument<string> OneSite { get; } =
        new("SITE") { Description = "A name in configs/, or the path of a site file." };

    public Option<bool> Offline { get; } =
        new("--offline") { Description = "Download nothing: use only what is in the cache." };

    public Option<string[]> Overrides { get; } =
        new("--set")
        {
            Description = "Override a setting, as in --set fit.knots=20. Repeatable.",
            HelpName = "KEY=VALUE",
        };

    public Option<bool> Json { get; } =
        new("--json") { Description = "Print only a JSON list of the stages on standard output." };

    public Option<string> Jobs { get; } =
        new("--jobs")
        {
            Description = "Threads to use; all cores by default. No result depends on it.",
            HelpName = "N",
        };

    public string FolderOf(ParseResult parsed) =>
        Path.GetFullPath(parsed.GetValue(Folder) is { Length: > 0 } folder ? folder : ".") is var full
        && Directory.Exists(full)
            ? Path.TrimEndingDirectorySeparator(full)
            : throw new SettingsException($"there is no folder {full}. Check what follows -C.");

    public Project ProjectOf(ParseResult parsed) => new(FolderOf(parsed), terminal.Warning);

    public int JobsOf(ParseResult parsed) =>
        parsed.GetValue(Jobs) is not string count ? Environment.ProcessorCount
        : int.TryParse(count, out int given) && given is >= 1 and <= 4096 ? given
        : throw new SettingsException($"--jobs must be a whole number from 1 to 4096, not \"{count}\".");

    /// <summary>Shows a result: on standard output, unless that is kept for JSON.</summary>
    public void Tell(ParseResult parsed, string text) =>
        (parsed.GetValue(Json) ? terminal.Note : (Action<string>)terminal.Print)(text);

    public List<Site> SitesOf(ParseResult parsed, Project project) =>
        project.Sites(WithoutStrayOptions(parsed, Sites), parsed.GetValue(Overrides) ?? []);

    /// <param name="assignments">Laid over those of --set.</param>
    public Site SiteOf(ParseResult parsed, Project project, params string[] assignments) =>
        project.Sites(
            [NoStrayOption(parsed, parsed.GetValue(OneSite)!)],
            [.. parsed.GetValue(Overrides) ?? [], .. assignments]
        )[0];

    public static string[] WithoutStrayOptions(ParseResult parsed, Argument<string[]> argument) =>
        Array.ConvertAll(parsed.GetValue(argument) ?? [], value => NoStrayOption(parsed, value));

    /// <summary>The parser takes an option that it does not know for an argument.</summary>
    public static string NoStrayOption(ParseResult parsed, string value) =>
        value.StartsWith('-') || value.Length == 0
            ? throw new SettingsException(
                Spelling.Unknown(
                    "option",
                    value,
                    [.. parsed.CommandResult.Command.Options.Select(known => known.Name), "--help"]
                )
            )
            : value;
}
