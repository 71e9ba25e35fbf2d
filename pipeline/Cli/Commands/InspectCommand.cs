using System.CommandLine;
using Exceed.Cli.Output;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Files;
using Exceed.Reanalysis.Tables;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class InspectCommand : Command
{
    private readonly SharedOptions shared;
    private readonly Terminal terminal;
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Data files or Zarr stores.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> variable = new("--variable")
    {
        Description = "Print this series as CSV, as a run would read it.",
        HelpName = "NAME[@LEVEL]",
    };
    private readonly Option<string> at = new("--at") { Description = "The place, for a grid.", HelpName = "LAT,LON" };
    private readonly Option<string> units = new("--units")
    {
        Description = "The variable's unit, as data.units in a site file.",
        HelpName = "UNIT",
    };
    private readonly Option<string> timeZone = new("--time-zone")
    {
        Description = "As data.time_zone.",
        HelpName = "ZONE",
    };
    private readonly Option<string> dateFormat = new("--date-format")
    {
        Description = "As data.date_format.",
        HelpName = "FORMAT",
    };
    private readonly Option<string[]> missing = new("--missing")
    {
        Description = "As data.missing. Repeatable.",
        HelpName = "MARKER",
    };

    public InspectCommand(SharedOptions shared, Terminal terminal)
        : base("inspect", "Show what data files hold, or print one series. It needs no project.")
    {
        this.shared = shared;
        this.terminal = terminal;
        Add(files);
        Add(variable);
        Add(at);
        Add(units);
        Add(timeZone);
        Add(dateFormat);
        Add(missing);
        SetAction(RunAsync);
    }

    // Reading is done on another thread, so that Ctrl-C need not wait for a large file.
    private Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation) =>
        Task.Run(() => Run(parsed, cancellation), cancellation).WaitAsync(cancellation);

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        NamedFile[] named = FilesOf(parsed);
        ReadRequest request = RequestOf(parsed);
        try
        {
            if (request.Variables.Count == 0)
                PrintContents(named, request, cancellation);
            else
                PrintSeries(FileReader.Read(named, request, cancellation));
            return ExitCode.Done;
        }
        catch (ReadException error) when (OptionMeantBy(error) is { } option)
        {
            throw new ReadException($"{error.Message} (Here, {SettingOf(option)} is the option {option.Name}.)", error);
        }
    }

    private NamedFile[] FilesOf(ParseResult parsed)
    {
        string folder = parsed.GetValue(shared.Folder) ?? "";
        NamedFile Locate(string file) => new(Path.Exists(file) ? file : Path.Combine(folder, file), file);
        return [.. SharedOptions.WithoutStrayOptions(parsed, files).Select(Locate)];
    }

    // The readers' messages name a site file's settings, for which this command has options.
    private Option? OptionMeantBy(ReadException error)
    {
        Option[] options = [units, timeZone, dateFormat, missing];
        return Array.Find(options, option => error.Message.Contains(SettingOf(option), StringComparison.Ordinal));
    }

    private static string SettingOf(Option option) => "data." + option.Name[2..].Replace('-', '_');

    private ReadRequest RequestOf(ParseResult parsed)
    {
        string? name = parsed.GetValue(variable);
        string? zone = parsed.GetValue(timeZone);
        string? format = parsed.GetValue(dateFormat);
        if (zone is not null && !Zones.IsKnown(zone))
            throw new SettingsException($"--time-zone must be {Zones.Expected}, not \"{zone}\".");
        if (format is not null && TimeSpelling.ProblemWith(format) is string expected)
            throw new SettingsException($"--date-format must be {expected}, not \"{format}\".");
        if (name is null && (parsed.GetValue(at) ?? parsed.GetValue(units)) is not null)
            throw new SettingsException("--at and --units are for one series. Name it with --variable.");

        VariableName[] variables = name is null ? [] : [VariableName.Parse(name)];
        return new ReadRequest(variables, parsed.GetValue(at) is string place ? PlaceOf(place) : null)
        {
            Units = parsed.GetValue(units) is string unit ? variables.ToDictionary(one => one.Name, _ => unit) : [],
            TimeZone = zone,
            DateFormat = format,
            Missing = parsed.GetValue(missing) ?? [],
        };
    }

    private static Place PlaceOf(string text) =>
        Coordinates.Parse(text)
        ?? throw new SettingsException(
            $"--at must be a latitude and a longitude in degrees, as in --at 48.8,2.0, not \"{text}\"."
        );

    private void PrintContents(NamedFile[] named, ReadRequest request, CancellationToken cancellation)
    {
        foreach (FileSummary file in FileReader.Describe(named, request, cancellation))
            terminal.Print(DataText.ContentsOf(file));
    }

    private void PrintSeries(Retrieval retrieval)
    {
        Series series = retrieval.Series[0];
        foreach (string note in retrieval.Notes)
            terminal.Warning(note);
        terminal.Note(DataText.HeadingOf(series));
        terminal.Out.Write(DataText.CsvOf(series));
    }
}
