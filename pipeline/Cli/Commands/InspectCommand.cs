using System.CommandLine;
using System.Globalization;
using System.Text;
using Exceed.Cli.Output;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Files;
using Exceed.Reanalysis.Tables;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class InspectCommand : Command
{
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
        this.terminal = terminal;
        Add(files);
        Array.ForEach<Option>([variable, at, units, timeZone, dateFormat, missing], Add);
        SetAction(
            (parsed, cancellation) =>
                Task.Run(() => Run(parsed, parsed.GetValue(shared.Folder) ?? "", cancellation), cancellation)
                    .WaitAsync(cancellation)
        );
    }

    private int Run(ParseResult parsed, string folder, CancellationToken cancellation)
    {
        NamedFile[] named = Array.ConvertAll(SharedOptions.WithoutStrayOptions(parsed, files), file => new NamedFile(
            Path.Exists(file) ? file : Path.Combine(folder, file),
            file
        ));
        ReadRequest request = RequestOf(parsed);
        try
        {
            if (request.Variables.Count == 0)
                FileReader.Describe(named, request, cancellation).ForEach(file => terminal.Print(Describe(file)));
            else
                Print(FileReader.Read(named, request, cancellation));
            return ExitCode.Done;
        }
        catch (ReadException error)
            when (Array.Find([units, timeZone, dateFormat, missing], (Option option) =>
                    error.Message.Contains(SettingOf(option), StringComparison.Ordinal)
                )
                    is { } option
            )
        {
            throw new ReadException($"{error.Message} (Here, {SettingOf(option)} is the option {option.Name}.)", error);
        }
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

    internal static Place PlaceOf(string text) =>
        text.Split(',') is [string north, string east]
        && double.TryParse(north, NumberStyles.Float, null, out double latitude)
        && double.TryParse(east, NumberStyles.Float, null, out double longitude)
        && Math.Abs(latitude) <= 90
        && longitude is >= -180 and <= 360
            ? new Place(latitude, longitude)
            : throw new SettingsException(
                $"--at must be a latitude and a longitude in degrees, as in --at 48.8,2.0, not \"{text}\"."
            );

    private void Print(Retrieval retrieval)
    {
        Series series = retrieval.Series[0];
        foreach (string note in retrieval.Notes)
            terminal.Warning(note);
        terminal.Note(
            $"{series.Variable}{(series.Units.Length > 0 ? $" in {series.Units}" : "")}{(series.Cell is null ? "" : $" at the cell {series.Cell}")}: "
                + $"{series.Times.Length:N0} values"
        );

        // Six decimals, or seven digits of a small number: all that single precision holds.
        var lines = new StringBuilder("time,value\n");
        foreach ((DateTime time, double value) in series.Times.Zip(series.Values))
            lines.Append($"{time:s}Z,{value.ToString(Math.Abs(value) is >= 1 and < 1e15 ? "0.######" : "G7")}\n");
        terminal.Out.Write(lines.ToString());
    }

    private static string Describe(FileSummary file)
    {
        static string Axis(string name, double[] values) =>
            values.Length == 1
                ? $"{name} {values[0]:0.####}"
                : $"{values.Length} {name}s from {values[0]:0.####} to {values[^1]:0.####}";
        static string Where(VariableSummary one) =>
            one.Latitudes.Length == 0 || one.Longitudes.Length == 0
                ? "one point"
                : $"{Axis("latitude", one.Latitudes)}, {Axis("longitude", one.Longitudes)}";
        static string When(VariableSummary one) =>
            one.Times switch
            {
                0 => "no times",
                1 => $"1 time, {one.First:s}Z",
                _ => $"{one.Times:N0} times from {one.First:s}Z to {one.Last:s}Z",
            };

        var text = new StringBuilder(
            $"{file.Label}: {file.Format}{(file.Variables.Count == 0 ? ", with no series in time" : "")}"
        );
        foreach (
            IGrouping<string, VariableSummary> alike in file.Variables.GroupBy(one =>
                $"{When(one)}\n  {Where(one)}"
                + (one.Levels.Length > 0 ? $"\n  levels {string.Join(", ", one.Levels)} hPa" : "")
            )
        )
        {
            text.Append($"\n  {alike.Key}")
                .AppendJoin(
                    "",
                    alike.Select(one => $"\n    {one.Name}{(one.Units.Length > 0 ? $" ({one.Units})" : "")}")
                );
        }
        return text.ToString();
    }
}
