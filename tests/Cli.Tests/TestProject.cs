using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Exceed.Cli.Output;
using Exceed.Reanalysis.Synthetic;

namespace Exceed.Cli.Tests;

/// <summary>
/// A project folder with the repository's graph and its default model at small sizes, and one site, "town", on a made-up table.
/// </summary>
internal sealed class TestProject : IDisposable
{
    public const string AllStages =
        "retrieve extract fit hindcast bootstrap counterfactual adjoint flux rarity budget findings figures";

    public const string Town = """
        title: Town
        data: {kind: files, paths: [town.csv]}
        baseline: {from: 1980, to: 1986}
        event:
          start: 1983-08-01T00:00
          peak_by: 1983-08-05T00:00
          thresholds: [34, 36, 38]
        variables:
          source: {from: swvl1, bounds: [0.01, 0.6]}
          controls:
            Z: {from: z@500, drives_source: true}
            H: {from: t@850, diurnal: true}
        fit: {knots: 5}

        """;

    private static readonly Lazy<string> TownTable = new(() =>
        Table(Enumerable.Range(1980, 8), firstMonth: 6, stepHours: 3)
    );

    private static readonly Lazy<Task<FolderCopy>> TownCache = new(async () =>
    {
        using var project = new TestProject();
        Assert.Equal(AllStages, await project.RanAsync());
        return new FolderCopy(project.Folder["cache"]);
    });

    public TestProject()
    {
        Folder.Write(
            "pipeline.yaml",
            Pipeline
                .Replace("counterfactual: {", "counterfactual: {paths: 3000, ")
                .Replace("replicates: 200", "replicates: 40, paths: 500")
                .Replace("hindcast:       {", "hindcast:       {paths: 250, ")
        );
        Folder.Write("configs/town.yaml", Town);
        Folder.Write("configs/town.csv", TownTable.Value);
    }

    /// <summary>The repository's pipeline.yaml, at its full sizes.</summary>
    public static string Pipeline => File.ReadAllText(Path.Combine(Machine.Repository, "pipeline.yaml"));

    /// <summary>A built program to test in place of this assembly's, such as the native one.</summary>
    public static string Program => Environment.GetEnvironmentVariable("EXCEED_PROGRAM");

    public TempFolder Folder { get; } = new();

    public void Dispose() => Folder.Dispose();

    /// <summary>
    /// Three months of each year from the physical model. The controls are six-hourly, or at the table's step if that
    /// is longer.
    /// </summary>
    public static string Table(
        IEnumerable<int> years,
        int firstMonth,
        int stepHours,
        double latitude = 47,
        double gaps = 0
    )
    {
        var random = new Random(1);
        var table = new StringBuilder("time,t2m,swvl1,z@500 (m),t@850 (degC)\n");
        foreach (int year in years)
        {
            // The event's year has no gaps.
            string Cell(Dictionary<CalendarTime, double> values, CalendarTime time)
            {
                if (!values.TryGetValue(time, out double value))
                    return "";
                bool isGap = year != 1983 && random.NextDouble() < gaps;
                return isGap ? "" : $"{value:0.#####}";
            }

            Dictionary<CalendarTime, double>[] series = SeasonOf(year, firstMonth, latitude);
            foreach (CalendarTime time in series[0].Keys.Where(time => time.TimeOfDay.Hours % stepHours == 0))
            {
                string cells = string.Join(',', series.Select(values => Cell(values, time)));
                table.Append($"{time:s},{cells}\n");
            }
        }
        return table.ToString();
    }

    private static Dictionary<CalendarTime, double>[] SeasonOf(int year, int firstMonth, double latitude)
    {
        var opening = new DateTime(year, firstMonth, 1, 0, 0, 0, DateTimeKind.Utc);
        var season = new SyntheticSeason(0, new(latitude, 0), opening, opening.AddMonths(3));
        var record = SyntheticRecord.Read([season], [new("t2m"), new("swvl1"), new("z", 500), new("t", 850)]);
        return [.. record.Series.Select(series => series.Times.Zip(series.Values).ToDictionary())];
    }

    public static async Task<Finished> ExceedAsync(params string[] arguments)
    {
        if (Program is not null)
            return await Task.Run(() => Machine.Run(new ProcessStartInfo(Program, arguments)));
        StringWriter output = new();
        StringWriter errors = new();
        int code = await App.RunAsync(
            arguments,
            new Terminal(TextWriter.Synchronized(output), TextWriter.Synchronized(errors)),
            Machine.Cancellation
        );
        return new Finished(code, output.ToString(), errors.ToString());
    }

    public Task<Finished> CallAsync(params string[] arguments) => ExceedAsync([.. arguments, "-C", Folder.Root]);

    /// <summary>Runs, and returns the stages that ran, as one line.</summary>
    public async Task<string> RanAsync(params string[] arguments)
    {
        Finished run = await CallAsync(["run", "--json", .. arguments]);
        Assert.True(run.Code == 0, run.Err);
        return StagesOf(run, "ran");
    }

    /// <summary>Leaves a new project as its first run would, from the cache of one run that all tests share.</summary>
    public async Task HaveRunAsync()
    {
        (await TownCache.Value).WriteInto(Folder, "cache");
        Assert.Equal("", await RanAsync());
    }

    public static string StagesOf(Finished run, string status, string site = null) =>
        string.Join(
            ' ',
            JsonElement
                .Parse(run.Out)
                .GetProperty("stages")
                .EnumerateArray()
                .Where(stage =>
                    stage.GetProperty("status").ValueEquals(status)
                    && (site is null || stage.GetProperty("site").ValueEquals(site))
                )
                .Select(stage => stage.GetProperty("stage").GetString())
        );

    /// <summary>The real program, in a process of its own.</summary>
    public ProcessStartInfo Command(params string[] arguments) =>
        new(Program ?? "dotnet", Program is null ? [typeof(App).Assembly.Location, .. arguments] : arguments)
        {
            WorkingDirectory = Folder.Root,
        };

    public void Edit(string file, string old, string replacement)
    {
        string text = File.ReadAllText(Folder[file]);
        Assert.Contains(old, text);
        File.WriteAllText(Folder[file], text.Replace(old, replacement));
    }

    /// <summary>Changes one cell of the town's table.</summary>
    public void SetCell(string time, int column, string value)
    {
        string Changed(string line) =>
            string.Join(',', line.Split(',').Select((cell, i) => i == column ? value : cell));
        string file = Folder["configs/town.csv"];
        string[] lines = File.ReadAllLines(file);
        File.WriteAllLines(
            file,
            lines.Select(line => line.StartsWith(time, StringComparison.Ordinal) ? Changed(line) : line)
        );
    }

    public JsonNode Summary(string site = "town") =>
        JsonNode.Parse(File.ReadAllText(Folder[$"results/{site}/summary.json"]));

    /// <summary>A table's cells, by their headings.</summary>
    public Dictionary<string, string>[] Rows(string file)
    {
        using var table = new Microsoft.VisualBasic.FileIO.TextFieldParser(Folder[file]) { Delimiters = [","] };
        string[] headings = table.ReadFields();
        List<Dictionary<string, string>> rows = [];
        while (table.ReadFields() is { } cells)
            rows.Add(headings.Zip(cells).ToDictionary());
        return [.. rows];
    }

    /// <summary>The hash of every result file.</summary>
    public string Results(string site = "town") =>
        string.Join(
            '\n',
            Directory
                .GetFiles(Folder[$"results/{site}"])
                .Order(StringComparer.Ordinal)
                .Select(file => $"{Path.GetFileName(file)} {Runner.Cache.Sha256.OfFile(file)}")
        );

    public void DeleteCacheAndResults()
    {
        foreach (string folder in new[] { "cache", "results" }.Where(name => Directory.Exists(Folder[name])))
            Directory.Delete(Folder[folder], recursive: true);
    }
}

public abstract class ProjectTest : IDisposable
{
    private protected TestProject Project { get; } = new();

    public void Dispose()
    {
        Project.Dispose();
        GC.SuppressFinalize(this);
    }
}
