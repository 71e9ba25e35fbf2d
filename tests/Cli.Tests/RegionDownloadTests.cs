using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

/// <summary>
/// A region of the ARCO stores on loopback: nine cells in two tiles' worth of chunks, three of them at sea.
/// </summary>
internal sealed class ArcoRegion : IDisposable
{
    private static readonly Dictionary<string, Dictionary<CalendarTime, double>> Made = TestRegion
        .Record(48.8, 2, "t2m", "swvl1", "swvl2", "swvl3", "z@500", "t@850")
        .ToDictionary(series => series.Variable.ToString(), series => series.Times.Zip(series.Values).ToDictionary());

    private readonly TestProject project;

    public ArcoRegion(TestProject project)
    {
        this.project = project;
        project.Folder.Write(
            "configs/coast.yaml",
            "region: {north: 48.9, south: 48.7, west: 1.9, east: 2.1}\ndata: {kind: arco}\nmap: {paths: 3000}\n"
                + TestRegion.Question
        );
        project.Folder.Write(
            "configs/spot.yaml",
            "location: {latitude: 48.9, longitude: 2.1}\ndata: {kind: arco}\n" + TestRegion.Question
        );
    }

    public FakeServices Services { get; } =
        new(
            (name, time) =>
                Made.TryGetValue(name, out var values) ? values.GetValueOrDefault(time, values.Values.First()) : 1,
            new DateTime(1981, 1, 1, 0, 0, 0, DateTimeKind.Utc),
            new DateTime(1986, 1, 1, 0, 0, 0, DateTimeKind.Utc)
        );

    /// <summary>The data chunks that were asked for.</summary>
    public string[] Chunks =>
        [
            .. Services
                .Server.Requests.Select(asked => asked.Path)
                .Where(path => path.Split('/')[^1].Count(letter => letter == '.') >= 2),
        ];

    public void Dispose() => Services.Dispose();

    public ProcessStartInfo Command(params string[] arguments)
    {
        ProcessStartInfo command = project.Command(arguments);
        foreach ((string name, string value) in Services.Environment)
            command.Environment[name] = value;
        return command;
    }
}

[Slow]
public class RegionDownloadTests : ProjectTest
{
    [Fact]
    public void Each_chunk_is_fetched_once_and_status_foretells_how_many()
    {
        using var arco = new ArcoRegion(Project);
        long Foretold() =>
            (long)JsonNode.Parse(Machine.Run(arco.Command("status", "coast", "--json")).Out)["downloads"][0]["chunks"];

        // By the published layout: two tiles of four variables in two chunks of time, and two variables aloft in two
        // chunks side by side.
        Assert.Contains("It would download 20 chunks: 86.51 MB", Machine.Run(arco.Command("status", "coast")).Out);
        Assert.Empty(arco.Services.Server.Requests);
        Assert.Equal(0, Machine.Run(arco.Command("run", "spot")).Code);
        long foretold = Foretold();
        int before = arco.Chunks.Length;
        Assert.Equal(0, Machine.Run(arco.Command("run", "coast")).Code);

        Assert.Equal(foretold, arco.Chunks.Length - before);
        Assert.Equal(arco.Chunks.Length, arco.Chunks.Distinct().Count());
        Assert.Contains(
            "It would download nothing.",
            Machine.Run(arco.Command("status", "coast", "--set", "fit.knots=3")).Out
        );
        Assert.Equal(6, (int)Project.Summary("coast")["region"]["land_cells"]);
        Near.Equal(
            (double)Project.Summary("spot")["terminal"]["warming"],
            (double)TestRegion.Cell(Project, "coast", 48.9, 2.1)["warming"],
            1e-12
        );
    }

    [Fact]
    public void An_omitted_chunk_is_asked_for_once_and_leaves_its_cells_a_gap()
    {
        using var arco = new ArcoRegion(Project);
        arco.Services.Server.Spoil("t2m/0.1.1", _ => new Answer(404), times: 100);

        Finished run = Machine.Run(arco.Command("run", "coast"));

        Assert.Equal(
            (0, 1),
            (run.Code, arco.Chunks.Count(path => path.EndsWith("t2m/0.1.1", StringComparison.Ordinal)))
        );
        Assert.Contains("a remark on the data in 1 of 6 cells", run.Err);
        Assert.Contains("1 of the 6 land cells", run.Err);
    }

    [Fact]
    public void A_coast_with_chunks_of_sea_is_final()
    {
        using var arco = new ArcoRegion(Project);
        arco.Services.SeaSouthOf = 48.85;

        Finished run = Machine.Run(arco.Command("run", "coast"));

        Assert.True(run.Code == 0, run.Err);
        Assert.Equal(3, (int)Project.Summary("coast")["region"]["land_cells"]);
        string[] manifests = Directory.GetFiles(Project.Folder["cache"], "manifest.json", SearchOption.AllDirectories);
        Assert.All(manifests, manifest => Assert.Null(JsonNode.Parse(File.ReadAllText(manifest))["expires"]));
    }

    [Theory]
    [InlineData(48.9, false)]
    [InlineData(75, true)]
    public void A_bulk_download_is_told_of_before_it_starts(double north, bool isBulk)
    {
        using var arco = new ArcoRegion(Project);
        arco.Services.Server.Fault = (_, _) => new Answer(401);

        Finished run = Machine.Run(arco.Command("run", "coast", "--set", $"region.north={north}"));

        Assert.Equal(isBulk, run.Err.Contains("sends bulk downloads to the CDS"));
    }

    [Fact]
    public void A_refusal_by_the_service_is_met_once_and_told_once()
    {
        using var arco = new ArcoRegion(Project);
        arco.Services.Server.Fault = (_, _) => new Answer(401);

        Finished run = Machine.Run(arco.Command("run", "coast"));

        Assert.Equal((1, 1, 2), (run.Code, arco.Services.Server.Requests.Count, run.Err.Split("error:").Length));
    }
}
