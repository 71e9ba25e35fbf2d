using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Runner.Execution;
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

    public string FolderOf(ParseResult parsed)
    {
        string? given = parsed.GetValue(Folder);
        string folder = Path.GetFullPath(string.IsNullOrEmpty(given) ? "." : given);
        if (!Directory.Exists(folder))
            throw new SettingsException($"there is no folder {folder}. Check what follows -C.");
        return Path.TrimEndingDirectorySeparator(folder);
    }

    public Project ProjectOf(ParseResult parsed) => new(FolderOf(parsed), terminal.Warning);

    public int JobsOf(ParseResult parsed) => CountOf(parsed, Jobs, most: 4096) ?? Environment.ProcessorCount;

    public ParallelOptions ThreadsOf(ParseResult parsed, CancellationToken cancellation) =>
        new() { MaxDegreeOfParallelism = JobsOf(parsed), CancellationToken = cancellation };

    /// <returns>Null if the option is not given.</returns>
    public static int? CountOf(ParseResult parsed, Option<string> option, int most)
    {
        if (parsed.GetValue(option) is not string text)
            return null;
        if (int.TryParse(text, out int count) && count >= 1 && count <= most)
            return count;
        throw new SettingsException($"{option.Name} must be a whole number from 1 to {most}, not \"{text}\".");
    }

    /// <summary>What --jobs and --offline ask for. Offline, an expired download cannot be made again.</summary>
    public RunOptions RunOptionsOf(ParseResult parsed) =>
        new(SitesAtOnce: JobsOf(parsed), Forced: [], KeepExpired: parsed.GetValue(Offline));

    /// <summary>Shows a result on standard output, unless that is kept for JSON.</summary>
    public void ShowResult(ParseResult parsed, string text)
    {
        if (parsed.GetValue(Json))
            terminal.Note(text);
        else
            terminal.Print(text);
    }

    /// <summary>Each has an event. Where none is named, those that are only for a catalogue are passed over.</summary>
    public List<Site> SitesOf(ParseResult parsed, Project project)
    {
        string[] names = WithoutStrayOptions(parsed, Sites);
        List<Site> sites = project.Sites(names, parsed.GetValue(Overrides) ?? []);
        if (names.Length > 0 || !sites.Exists(site => site.HasEvent))
            return sites.ConvertAll(site => site.RequireEvent());
        foreach (Site site in sites.Where(site => !site.HasEvent))
            terminal.Note($"{site.Name}: passed over, because it has no event.start");
        return sites.FindAll(site => site.HasEvent);
    }

    /// <param name="assignments">More overrides, which are applied after those of --set.</param>
    public Site SiteOf(ParseResult parsed, Project project, params string[] assignments)
    {
        string name = NoStrayOption(parsed, parsed.GetValue(OneSite)!);
        string[] overrides = parsed.GetValue(Overrides) ?? [];
        return project.Sites([name], [.. overrides, .. assignments])[0];
    }

    public static string[] WithoutStrayOptions(ParseResult parsed, Argument<string[]> argument) =>
        Array.ConvertAll(parsed.GetValue(argument) ?? [], value => NoStrayOption(parsed, value));

    /// <summary>Refuses a misspelt option, which the parser has taken for an argument.</summary>
    public static string NoStrayOption(ParseResult parsed, string value)
    {
        if (value.Length > 0 && !value.StartsWith('-'))
            return value;
        string[] known = [.. parsed.CommandResult.Command.Options.Select(option => option.Name), "--help"];
        throw new SettingsException(Spelling.Unknown("option", value, known));
    }
}
