using System.Text.Json.Nodes;
using Exceed.Runner.Graph;

namespace Exceed.Cli.Tests;

public class AreaTests : ProjectTest
{
    // Of the files' cells it holds 50,-4 and 46,-4 and 46,-2. Its hole takes 48,-4.
    private const string Triangle = """
        {"type": "Polygon", "coordinates": [
          [[355, 45.5], [359, 45.5], [355.5, 51.5], [355, 51.5], [355, 45.5]],
          [[-4.2, 47.8], [-3.8, 47.8], [-3.8, 48.2], [-4.2, 48.2], [-4.2, 47.8]]]}
        """;

    [Fact, Slow]
    public async Task The_record_is_the_weighted_mean_of_the_outlines_cells_and_is_keyed_by_them()
    {
        WriteSite("{area: land.geojson}");
        await Project.RanAsync("land");

        JsonNode summary = Project.Summary("land");
        Assert.Equal(MeanPeak((50, 356), (46, 356), (46, 358)), (double)summary["event"]["observed"], 1e-4);
        Assert.Equal(3, (int)summary["area_mean"]["cells"]);
        string report = File.ReadAllText(Project.Folder["results/land/report.html"]);
        Assert.Contains("The area mean", report);
        Assert.Contains("land cells whose centres lay within the outline land.geojson", report);
        Assert.False(File.Exists(Project.Folder["results/land/map.nc"]));

        Project.Folder.Write("configs/renamed.json", Triangle);
        Assert.Equal("", await Project.RanAsync("land", "--set", "location.area=renamed.json"));

        Project.Edit("configs/land.geojson", "[359, 45.5]", "[357.5, 45.5]");
        Project.Edit("configs/land.geojson", "[355.5, 51.5]", "[356.5, 51.5]");
        await Project.RanAsync("land");
        Assert.Equal(MeanPeak((50, 356), (46, 356)), (double)Project.Summary("land")["event"]["observed"], 1e-4);
    }

    [Fact, Slow]
    public async Task A_catalogue_goes_stale_when_the_outline_changes()
    {
        WriteSite("{area: land.geojson}");
        Assert.Equal(0, (await Project.CallAsync("catalogue", "land")).Code);
        Assert.DoesNotContain("outline", (await Project.CallAsync("status", "land")).Out);

        Project.Edit("configs/land.geojson", "[359, 45.5]", "[357.5, 45.5]");

        Assert.Contains("outline", (await Project.CallAsync("status", "land")).Out);
    }

    [Fact]
    public void A_job_keeps_the_outline_that_its_run_began_with()
    {
        WriteSite("{area: land.geojson}");
        var project = new Configuration.Project(Project.Folder.Root, _ => { });
        SitePlan plan = project.Planner.Plan(project.Sites(["land"], [])[0], project.Pipeline.Stages);
        string snapshot = plan.Snapshot();
        File.Delete(Project.Folder["configs/land.geojson"]);

        SitePlan job = project.Planner.Restore(snapshot);

        static string[] CellsLeftOut(SitePlan plan) =>
            [
                .. plan
                    .Stages.Where(stage => stage.Name == "area")
                    .Select(stage => stage.Settings().GetValueOrDefault("location.area")),
            ];
        Assert.Contains(CellsLeftOut(plan), cells => cells is not null);
        Assert.Equal(CellsLeftOut(plan), CellsLeftOut(job));
    }

    [Fact, Slow]
    public void A_box_of_a_service_is_foretold_by_status_and_has_its_regions_mean()
    {
        using var arco = new ArcoRegion(Project);
        Project.Folder.Write(
            "configs/box.yaml",
            $"location: {{area: [48.7, 1.9, 48.9, 2.1]}}\ndata: {{kind: arco}}\n{TestRegion.Question}"
        );

        Assert.Contains("It would download 20 chunks", Machine.Run(arco.Command("status", "box")).Out);
        Assert.Equal(0, Machine.Run(arco.Command("run", "box")).Code);
        int fetched = arco.Chunks.Length;
        Assert.Equal(0, Machine.Run(arco.Command("run", "coast")).Code);

        Assert.Equal(fetched, arco.Chunks.Length);
        Assert.Equal(
            (double)Project.Summary("coast")["terminal"]["warming"],
            (double)Project.Summary("box")["terminal"]["warming"]
        );
    }

    [Theory]
    [InlineData("{area: land.geojson, latitude: 48}", 2, "both an area and a latitude")]
    [InlineData("{area: [46, -4, 50, 0]}\nregion: {north: 50, south: 46, west: 0, east: 2}", 2, "both given")]
    [InlineData("{area: [46, -4, 50, 0]}\nmap: {paths: 10}", 2, "only for a site with a region")]
    [InlineData("{area: [46, -4, 50]}", 2, "four numbers")]
    [InlineData("{area: [50, -4, 46, 0]}", 2, "The order is [south, west, north, east]")]
    [InlineData("{area: nowhere.geojson}", 1, "\"nowhere.geojson\" in location.area is no file")]
    [InlineData("{area: town.csv}", 1, "is not JSON")]
    [InlineData("{area: [46.5, -4, 47.5, 0]}", 1, "The area holds no cell's centre")]
    [InlineData("{area: [49, 1, 51, 3]}", 1, "The area has no land cell")]
    public async Task An_area_that_cannot_be_averaged_is_refused_with_the_cure(string location, int code, string words)
    {
        WriteSite(location);

        Finished run = await Project.CallAsync("run", "land");

        Assert.Contains(words, run.Err);
        Assert.Equal(code, run.Code);
    }

    // The highest mean of the cells, at the files' three-hourly times in the event's window.
    private static double MeanPeak(params (double Latitude, double Longitude)[] cells)
    {
        Reanalysis.Series[] air = [.. cells.Select(cell => TestRegion.Record(cell.Latitude, cell.Longitude, "t2m")[0])];
        double[] weights = [.. cells.Select(cell => double.CosPi(cell.Latitude / 180))];
        int start = Array.IndexOf(air[0].Times, (CalendarTime)new DateTime(1983, 8, 1, 0, 0, 0, DateTimeKind.Utc));
        double MeanAt(int row) => air.Zip(weights, (cell, weight) => weight * cell.Values[row]).Sum() / weights.Sum();
        return Enumerable.Range(0, 25).Max(step => MeanAt(start + 3 * step));
    }

    private void WriteSite(string location)
    {
        TestRegion.WriteFiles(Project);
        Project.Folder.Write("configs/land.geojson", Triangle);
        Project.Folder.Write("configs/land.yaml", $"location: {location}\n{TestRegion.OnFiles}");
    }
}
