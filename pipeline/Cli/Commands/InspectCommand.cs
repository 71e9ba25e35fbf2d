using System.CommandLine;
using Exceed.Cli.Output;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Files;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class InspectCommand(SharedOptions shared, Terminal terminal)
    : Verb("inspect", "Show what data files hold, or print one series. It needs no project.")
{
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
    private readonly ReadOptions reading = new("variable");

    protected override Symbol[] Inputs => [files, variable, at, .. reading.All];

    // Reading is done on another thread, so that Ctrl-C need not wait for a large file.
    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation) =>
        Task.Run(() => Run(parsed, cancellation), cancellation).WaitAsync(cancellation);

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        NamedFile[] named = FilesOf(parsed);
        ReadRequest request = RequestOf(parsed);
        if (request.Variables.Count == 0)
        {
            PrintContents(reading.Explaining(() => FileReader.Describe(named, request, cancellation)));
        }
        else
        {
            PrintSeries(
                reading.Explaining(() => FileReader.Read(named, request, cancellation, Environment.ProcessorCount))
            );
        }
        return ExitCode.Done;
    }

    private NamedFile[] FilesOf(ParseResult parsed)
    {
        string folder = parsed.GetValue(shared.Folder) ?? "";
        NamedFile Locate(string file) => new(Path.Exists(file) ? file : Path.Combine(folder, file), file);
        return [.. SharedOptions.WithoutStrayOptions(parsed, files).Select(Locate)];
    }

    private ReadRequest RequestOf(ParseResult parsed)
    {
        string? name = parsed.GetValue(variable);
        string? unit = parsed.GetValue(reading.Units);
        if (name is null && (parsed.GetValue(at) ?? unit) is not null)
            throw new SettingsException("--at and --units are for one series. Name it with --variable.");

        VariableName[] variables = name is null ? [] : [VariableName.Parse(name)];
        return reading.RequestOf(parsed, parsed.GetValue(at) is string place ? Coordinates.PlaceOf(place) : null) with
        {
            Variables = variables,
            Units = unit is null ? [] : variables.ToDictionary(one => one.Name, _ => unit),
        };
    }

    private void PrintContents(List<FileSummary> summaries)
    {
        foreach (FileSummary file in summaries)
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
