using System.CommandLine;
using System.Globalization;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reanalysis.Tables;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class NewCommand : Command
{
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
        Add(name);
        Array.ForEach<Option>([at, start, data.AcceptOnlyFromAmong("open-meteo", "arco", "cds", "synthetic")], Add);
        SetAction(parsed =>
        {
            Project project = shared.ProjectOf(parsed);
            string site = SharedOptions.NoStrayOption(parsed, parsed.GetValue(name)!);
            string kind = parsed.GetValue(data)!;
            string file = project.FileForNew(site);
            (double latitude, double longitude) = Place(parsed.GetValue(at)!);
            string text = SiteTemplate.Of(
                site,
                latitude,
                longitude,
                Start(parsed.GetValue(start)!, kind),
                kind,
                DateTime.UtcNow
            );
            Directory.CreateDirectory(Path.GetDirectoryName(file)!);
            File.WriteAllText(file, text);
            terminal.Print($"Wrote {Project.Label(file)}. Read it through, then give its name to \"exceed run\".");
        });
    }

    private static (double Latitude, double Longitude) Place(string text) =>
        Array.ConvertAll(text.Split(','), part =>
            double.TryParse(part, NumberStyles.Float, null, out double degrees) ? degrees : double.NaN
        )
            is [>= -90 and <= 90 and var north, >= -180 and <= 360 and var east]
            ? (north, east)
            : throw new SettingsException(
                "--at must be a latitude from -90 to 90 and a longitude from -180 to 360, "
                    + $"as in --at 48.8,2.3, not \"{text}\"."
            );

    private static DateTime Start(string text, string kind) =>
        TimeSpelling.Unambiguous(text) switch
        {
            not { Year: >= 1000 and <= 8999 } => throw new SettingsException(
                $"--start must be a date like 2019-07-20, or a UTC time like 2019-07-20T06:00, not \"{text}\"."
            ),
            DateTime time when kind != "synthetic" && (time.Year < 1950 || time > DateTime.UtcNow) =>
                throw new SettingsException(
                    $"ERA5-Land runs from 1950 to the present. Give --start within that, not \"{text}\"."
                ),
            DateTime time when time.Ticks % TimeSpan.TicksPerHour != 0 => throw new SettingsException(
                $"the data is hourly. Give --start on a whole UTC hour, not \"{text}\"."
            ),
            DateTime time => time,
        };
}
