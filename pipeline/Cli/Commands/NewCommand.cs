using System.CommandLine;
using Exceed.Cli.Configuration;
using Exceed.Cli.Output;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Reanalysis.Tables;
using Exceed.Stages.Drafting;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

internal sealed class NewCommand(SharedOptions shared, Terminal terminal)
    : Verb("new", "Write a commented site file into configs/.")
{
    private const string Files = "files";
    private readonly Argument<string> name = new("NAME") { Description = "The site's name, as in paris-2019." };
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "For --data files: data files, globs or folders. The project's folder data, if left out.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> at = new("--at")
    {
        Description = "Degrees north and east. Files of one point need none.",
        HelpName = "LAT,LON",
    };
    private readonly Option<string> region = new("--region")
    {
        Description = "The edges of a map, for files, arco or synthetic.",
        HelpName = "NORTH,SOUTH,WEST,EAST",
    };
    private readonly Option<string> start = new("--start")
    {
        Description =
            "When the event's window starts, in UTC: some days before the peak. "
            + "For files, the hottest spell's if left out.",
        HelpName = "DATE",
    };
    private readonly Option<string> data = new Option<string>("--data")
    {
        Description = "Where the data comes from: open-meteo if left out, or files if some are named.",
    }.AcceptOnlyFromAmong("open-meteo", "arco", "cds", "synthetic", Files);
    private readonly Option<string> target = new("--target")
    {
        Description = "For files: the air temperature, if its name is not a known one.",
        HelpName = "NAME[@LEVEL]",
    };
    private readonly Option<string> source = new("--source")
    {
        Description = "For files: the soil moisture, likewise.",
        HelpName = "NAME[@LEVEL]",
    };
    private readonly Option<string[]> controls = new("--control")
    {
        Description =
            "For files: a variable to hold as a control, beside the upper air or the pressure and wind. Repeatable.",
        HelpName = "NAME=COLUMN",
    };
    private readonly ReadOptions reading = new("target");

    protected override Symbol[] Inputs => [name, files, at, region, start, data, .. OnlyForFiles];

    private Option[] OnlyForFiles => [target, source, controls, .. reading.All];

    // Files are read on another thread, so that Ctrl-C need not wait for a large one.
    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation) =>
        Task.Run(() => Run(parsed, cancellation), cancellation).WaitAsync(cancellation);

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        Project project = shared.ProjectOf(parsed);
        string site = SharedOptions.NoStrayOption(parsed, parsed.GetValue(name)!);
        string file = project.FileForNew(site);
        string[] paths = [.. SharedOptions.WithoutStrayOptions(parsed, files)];
        string kind = parsed.GetValue(data) ?? (paths.Length > 0 ? Files : "open-meteo");
        Place? place = parsed.GetValue(at) is string degrees ? Coordinates.PlaceOf(degrees) : null;
        Region? area = parsed.GetValue(region) is string edges ? RegionOf(edges, kind) : null;

        (string dataText, SiteDraft draft) =
            kind == Files
                ? OnFiles(parsed, PathsOf(paths, project.Folder, file), place, area, cancellation)
                : OnService(parsed, kind, hasPlace: place is not null || area is not null);

        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        File.WriteAllText(file, SiteTemplate.Of(site, place ?? draft.Place, area, dataText, draft));
        Array.ForEach(draft.Warnings, terminal.Warning);
        terminal.Print($"Wrote {Project.Label(file)}. Read it through, then give its name to \"exceed run\".");
        return ExitCode.Done;
    }

    private (string, SiteDraft) OnService(ParseResult parsed, string kind, bool hasPlace)
    {
        if (parsed.GetValue(files) is [string stray, ..])
            throw new SettingsException($"\"{stray}\" is taken for a file, but --data is {kind}. Remove one of them.");
        if (Array.Find(OnlyForFiles, option => parsed.GetResult(option) is not null) is { } idle)
            throw new SettingsException($"{idle.Name} is only for --data files. Remove it, or name the files.");
        if (!hasPlace)
            throw new SettingsException("--at is required. Give the place, as in --at 48.8,2.3.");
        string date = parsed.GetValue(start)
            ?? throw new SettingsException("--start is required. Give a date, as in --start 2019-07-20.");
        var draft = SiteDraft.OfService(HourOf(date, kind), DateTime.UtcNow);
        if (kind == "open-meteo")
            draft = draft.WithKeylessControls();
        return (SiteTemplate.ServiceData(kind, draft), draft);
    }

    private (string, SiteDraft) OnFiles(
        ParseResult parsed,
        DraftPaths paths,
        Place? place,
        Region? area,
        CancellationToken cancellation
    )
    {
        Stamp? from = parsed.GetValue(start) is string date ? TimeSpelling.StampOf(date) ?? throw NoDate(date) : null;
        Place? middle = area is null
            ? null
            : new Place((area.North + area.South) / 2, area.West + area.Width / 2).Tidied();
        ReadRequest options = reading.RequestOf(parsed, place ?? middle);
        var survey = new FileSurvey(paths.Files, options, cancellation)
        {
            Target = parsed.GetValue(target),
            Source = parsed.GetValue(source),
            Controls = DraftControl.Parse(parsed.GetValue(controls) ?? []),
            TargetUnits = parsed.GetValue(reading.Units),
        };
        try
        {
            SiteDraft draft = reading.Explaining(() => survey.Draft(from, isRegion: area is not null));
            return (SiteTemplate.FileData(paths.Patterns, options, survey.TargetUnits, draft), draft);
        }
        catch (ReadException error) when (place is null && middle is not null)
        {
            throw new ReadException(
                $"{error.Message} (That was at the region's middle. --at names another place in it.)",
                error
            );
        }
    }

    private static DraftPaths PathsOf(string[] paths, string project, string siteFile)
    {
        string usual = Path.Combine(project, "data");
        if (paths.Length == 0 && !Directory.Exists(usual))
        {
            throw new SettingsException(
                "--data files needs files. Name them after the site, as in exceed new run1 --data files cmip/*.nc."
            );
        }
        string[] folders = [Environment.CurrentDirectory, project];
        return DraftPaths.Of(paths.Length > 0 ? paths : [usual], folders, project, Path.GetDirectoryName(siteFile)!);
    }

    private static Region RegionOf(string text, string kind)
    {
        if (kind is "open-meteo" or "cds")
        {
            throw new SettingsException(
                $"{kind} gives one place at a time. With --region, set --data to arco, files or synthetic."
            );
        }
        return Coordinates.RegionOf(text);
    }

    private static DateTime HourOf(string text, string kind)
    {
        if (TimeSpelling.Unambiguous(text) is not { Year: >= 1000 and <= 8999 } time)
            throw NoDate(text);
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

    private static SettingsException NoDate(string text) =>
        new($"--start must be a date like 2019-07-20, or a UTC time like 2019-07-20T06:00, not \"{text}\".");
}
