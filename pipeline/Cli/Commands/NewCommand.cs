using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Tables;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class NewCommand : Command
{
    private readonly SharedOptions shared;
    private readonly Terminal terminal;
    private readonly Argument<string> name = new("NAME") { Description = "The site's name, as in paris-2019." };
    private readonly Option<string> at = new("--at")
    {
        Description = "Degrees north and east.",
        HelpName = "LAT,LON",
        Required = true,
    };
    private readonly Option<string> start = new("--start")
    {
        Description = "When the event's window starts, in UTC: some days before the peak.",
        HelpName = "DATE",
        Required = true,
    };
    private readonly Option<string> data = new("--data")
    {
        Description = "Where the data comes from.",
        DefaultValueFactory = _ => "open-meteo",
    };

    public NewCommand(SharedOptions shared, Terminal terminal)
        : base("new", "Write a commented site file into configs/.")
    {
        this.shared = shared;
        this.terminal = terminal;
        Add(name);
        Add(at);
        Add(start);
        Add(data.AcceptOnlyFromAmong("open-meteo", "arco", "cds", "synthetic"));
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        Project project = shared.ProjectOf(parsed);
        string site = SharedOptions.NoStrayOption(parsed, parsed.GetValue(name)!);
        string kind = parsed.GetValue(data)!;
        string file = project.FileForNew(site);
        Place place = PlaceOf(parsed.GetValue(at)!);
        DateTime startTime = StartOf(parsed.GetValue(start)!, kind);

        string text = SiteTemplate.Of(site, place.Latitude, place.Longitude, startTime, kind, DateTime.UtcNow);
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        File.WriteAllText(file, text);
        terminal.Print($"Wrote {Project.Label(file)}. Read it through, then give its name to \"exceed run\".");
    }

    private static Place PlaceOf(string text) =>
        Coordinates.Parse(text)
        ?? throw new SettingsException(
            "--at must be a latitude from -90 to 90 and a longitude from -180 to 360, "
                + $"as in --at 48.8,2.3, not \"{text}\"."
        );

    private static DateTime StartOf(string text, string kind)
    {
        if (TimeSpelling.Unambiguous(text) is not { Year: >= 1000 and <= 8999 } time)
        {
            throw new SettingsException(
                $"--start must be a date like 2019-07-20, or a UTC time like 2019-07-20T06:00, not \"{text}\"."
            );
        }
        if (kind != "synthetic" && (time.Year < 1950 || time > DateTime.UtcNow))
        {
            throw new SettingsException(
                $"ERA5-Land runs from 1950 to the present. Give --start within that, not \"{text}\"."
            );
        }
        if (time.Ticks % TimeSpan.TicksPerHour != 0)
            throw new SettingsException($"the data is hourly. Give --start on a whole UTC hour, not \"{text}\".");
        return time;
    }
}
