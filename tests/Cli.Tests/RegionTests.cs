using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

[Slow]
public class RegionTests : ProjectTest
{
    private const string Box = "region: {north: 50, south: 46, west: 356, east: 2}\n";

    [Theory]
    [InlineData("event.kind=terminal")]
    [InlineData("fit.model=paper")]
    [InlineData("event.kind=maximum", "event.quantiles=null", "event.thresholds=[34, 37]")]
    public async Task A_cell_is_the_run_at_that_cell_to_the_last_digit(params string[] settings)
    {
        string[] overrides = [.. settings.SelectMany(setting => new[] { "--set", setting })];
        WriteLand();
        Project.Folder.Write(
            "configs/spot.yaml",
            "location: {latitude: 46, longitude: -2}\nbootstrap: {paths: 3000}\n" + TestRegion.OnFiles
        );
        await Project.RanAsync(["spot", .. overrides]);
        await Project.RanAsync([
            "land",
            "--set",
            "map.paths=3000",
            "--set",
            "map.replicates=40",
            "--set",
            "map.hindcast_paths=250",
            .. overrides,
        ]);

        JsonNode cell = TestRegion.Cell(Project, "land", 46, -2);
        JsonNode spot = Project.Summary("spot");
        foreach (string name in new[] { "warming", "spread", "warming_low", "warming_other_tail" })
            Near.Equal((double)spot["terminal"][name], (double)cell[name], 1e-12);
        foreach (string name in new[] { "p_factual", "p_counterfactual", "risk_ratio", "risk_ratio_high" })
        {
            Assert.All([0, 1], i =>
                Near.Equal(
                    (double?)spot["thresholds"][i][name] ?? double.NaN,
                    (double?)cell[name][i] ?? double.NaN,
                    1e-12
                )
            );
        }
        Assert.NotNull(cell["risk_ratio"][0]);
        Assert.Equal((double)spot["hindcast"]["cover90"], (double)cell["hindcast_cover90"]);
        Assert.Equal(spot["warnings"].ToJsonString().Contains("extrapolated"), (double)cell["extrapolated"] == 1);
        Assert.NotEqual((double)cell["warming"], (double)TestRegion.Cell(Project, "land", 46, 0)["warming"], 1e-4);
    }

    [Fact]
    public async Task The_default_paths_keep_a_made_up_cell_within_a_hundredth_of_the_spread_of_a_full_run()
    {
        Project.Folder.Write(
            "configs/land.yaml",
            TestRegion.Synthetic.Replace("map: {paths: 500}", "").Replace("south: 43, west: -1", "south: 44, west: 1")
        );
        Project.Folder.Write(
            "configs/spot.yaml",
            "location: {latitude: 44, longitude: 2}\ndata: {kind: synthetic}\ncounterfactual: {paths: 200000}\n"
                + TestRegion.Question
        );
        await Project.RanAsync("land", "spot");

        JsonNode cell = TestRegion.Cell(Project, "land", 44, 2);
        JsonNode spot = Project.Summary("spot");
        Assert.Equal((double)spot["terminal"]["warming"], (double)cell["warming"], 0.01 * (double)cell["spread"]);
        Reanalysis.Series series = TestRegion.Record(44, 2, "t2m")[0];
        double[] baseline = [.. series.Values.Where((_, i) => series.Times[i].Year != 1983).Order()];
        Assert.InRange(
            (double)cell["threshold"][1],
            baseline[(int)(0.99 * (baseline.Length - 1))],
            baseline[(int)(0.99 * (baseline.Length - 1)) + 1]
        );
    }

    [Fact]
    public async Task Sea_and_faulty_cells_are_recorded_and_the_sums_are_weighted_by_area()
    {
        WriteLand();
        await Project.RanAsync("land");

        JsonNode region = Project.Summary("land")["region"];
        JsonNode read = JsonNode.Parse(
            Machine.Script(
                "json, numpy, xarray",
                """
                data = xarray.open_dataset(sys.argv[1])
                mean = data.weighted(numpy.cos(numpy.radians(data.latitude))).mean(["latitude", "longitude"])
                print(json.dumps([data.longitude.values.tolist(), data.status.values.tolist(), float(mean.warming), float(mean.p_factual[1] / mean.p_counterfactual[1]), data.warming.units]))
                """,
                Project.Folder["results/land/map.nc"]
            )
        );
        Assert.Equal(
            ("[-4.0,-2.0,0.0,2.0]", "[[0,0,0,2],[0,0,0,2],[0,0,0,1]]", "K"),
            (read[0].ToJsonString(), read[1].ToJsonString(), (string)read[4])
        );
        Assert.Equal((11, 9), ((int)region["land_cells"], (int)region["attributed_cells"]));
        Near.Equal((double)read[2], (double)region["warming"], 1e-12);
        Near.Equal((double)read[3], (double)region["thresholds"][1]["ratio_of_areas"], 1e-12);
        Assert.Matches(
            "46,2</td>\\s*<td>.*outside the physical range",
            File.ReadAllText(Project.Folder["results/land/report.html"])
        );

        // The area mean has the cell that cannot be fitted, but not the one that cannot be read.
        DateTime end = ((DateTimeOffset)Project.Summary("land")["event"]["end"]).UtcDateTime;
        (double Weight, double Value)[] kept =
        [
            .. from latitude in new[] { 46.0, 48, 50 }
            from longitude in new[] { -4.0, -2, 0, 2 }
            where longitude < 2 || latitude == 48
            let series = TestRegion.Record(latitude, longitude, "t2m", "swvl1")[0]
            select (double.CosPi(latitude / 180), series.Values[Array.IndexOf(series.Times, end)]),
        ];
        Near.Equal(
            kept.Sum(cell => cell.Weight * cell.Value) / kept.Sum(cell => cell.Weight),
            (double)Project.Summary("land")["event"]["observed"],
            1e-9
        );
        Assert.Contains("1 of the 11 land cells", Project.Summary("land")["warnings"].ToJsonString());

        Assert.DoesNotContain("covers only part", region["warnings"].ToJsonString());
        Assert.Contains(
            "covers only part of the region: latitudes 46 to 50",
            (await Project.CallAsync("run", "land", "--set", "region.north=55")).Err
        );

        Machine.Require(Machine.Succeeds("sh", "-c", "command -v ncdump"), "ncdump");
        Assert.Contains(
            "double risk_ratio(quantile, latitude, longitude)",
            Machine.Run(new ProcessStartInfo("ncdump", [Project.Folder["results/land/map.nc"]])).Out
        );
    }

    [Fact]
    public async Task A_wider_region_computes_only_its_new_tiles_and_equals_a_fresh_run_on_one_thread()
    {
        Project.Folder.Write("configs/land.yaml", TestRegion.Synthetic);
        await Project.RanAsync("land", "--set", "region.south=44", "--set", "region.east=1");

        Assert.Contains("tile: 2 of 4 parts: never run", (await Project.CallAsync("status", "land")).Out);
        Finished wider = await Project.CallAsync("run", "land", "--json");
        Assert.Equal(["40,-3", "40,1"], TestRegion.Parts(wider, "tile", "ran").Order());
        Assert.Equal("", await Project.RanAsync("land"));
        await Project.CallAsync("gc");
        Assert.Equal(
            (4, ""),
            (Directory.GetDirectories(Project.Folder["cache/tile"]).Length, await Project.RanAsync("land"))
        );
        string results = Project.Results("land");

        Assert.Equal("findings figures map", await Project.RanAsync("land", "--set", "title=Other"));
        Assert.DoesNotContain(
            "area",
            await Project.RanAsync("land", "--set", "fit.knots=3", "--until", "tile")
                + await Project.RanAsync("land", "--set", "fit.knots=3")
        );
        Project.DeleteCacheAndResults();
        await Project.RanAsync("land", "--jobs", "1");
        Assert.Equal(results, Project.Results("land"));
    }

    [Fact]
    public async Task A_killed_run_keeps_its_tiles()
    {
        Project.Folder.Write("configs/land.yaml", TestRegion.Synthetic.Replace("paths: 500", "paths: 30000"));
        using Process process = Machine.Start(Project.Command("run", "land", "--jobs", "1"));
        Assert.Equal("land: tile: 1 of 4 parts", await process.StandardError.ReadLineAsync(Machine.Cancellation));
        process.Kill();
        await process.WaitForExitAsync(Machine.Cancellation);

        Finished next = await Project.CallAsync("run", "land", "--json");

        Assert.Equal(
            (0, true, true),
            (
                next.Code,
                TestRegion.Parts(next, "tile", "reused").Length > 0,
                TestRegion.Parts(next, "tile", "ran").Length > 0
            )
        );
    }

    [Fact]
    public async Task A_map_is_published_without_an_area_mean_and_no_earlier_result_stays_beside_it()
    {
        WriteLand();
        await Project.RanAsync("land");

        string Files() =>
            string.Join(
                ' ',
                Directory
                    .GetFiles(Project.Folder["results/land"])
                    .Select(Path.GetFileName)
                    .Where(name => !name.StartsWith('.'))
                    .Order(StringComparer.Ordinal)
            );
        // A folder that a file has taken the place of fails one stage of the mean, and none of the map.
        Directory.Delete(Project.Folder["cache/adjoint"], recursive: true);
        Project.Folder.Write("cache/adjoint", "");

        Finished run = await Project.CallAsync("run", "land", "--set", "fit.knots=3");

        Assert.Equal((1, "map.nc map.parquet map.pdf map.png map.svg report.html summary.json"), (run.Code, Files()));
        Assert.Equal(
            (3, null),
            ((int)Project.Summary("land")["provenance"]["settings"]["fit.knots"], Project.Summary("land")["terminal"])
        );
        File.Delete(Project.Folder["cache/adjoint"]);
        string[] asPoint =
        [
            "land",
            "--set",
            "region=null",
            "--set",
            "map.paths=null",
            "--set",
            "location={latitude: 46, longitude: 0}",
        ];
        await Project.RanAsync(asPoint);
        Assert.DoesNotContain("map", Files());
        Project.Folder.Write("results/land/map.nc", "the user's own");
        await Project.RanAsync([.. asPoint, "--set", "title=Other"]);
        Assert.Contains("map.nc", Files());
    }

    [Theory]
    [InlineData(2, "region and location are both given", "location={latitude: 1, longitude: 2}")]
    [InlineData(2, "region.north (42) is south of region.south (43). Swap them", "region.north=42")]
    [InlineData(2, "is 357°. Swap them", "region.west=5")]
    [InlineData(2, "For a region, set data.kind to arco, files or synthetic", "data.kind=cds")]
    [InlineData(2, "data.spacing is only for a site with a region", "region=null")]
    [InlineData(2, "event.thresholds and event.quantiles are both given", "event.thresholds=[30]")]
    [InlineData(2, "must be a number from 0 to 1", "event.quantiles=[99]")]
    [InlineData(1, "The region holds no cell's centre", "region={north: 44.6, south: 44.4, west: 0, east: 1}")]
    [InlineData(1, "No cell of the region could be attributed. At 43,-1: Too few increments", "fit.knots=600")]
    [InlineData(1, "The made-up record has no variable", "variables.target.from=skt")]
    public async Task A_region_that_cannot_be_run_is_refused_once_with_its_cure(
        int code,
        string message,
        string setting
    )
    {
        Project.Folder.Write("configs/land.yaml", TestRegion.Synthetic);

        Finished run = await Project.CallAsync("run", "land", "--set", setting);

        Assert.Equal((code, 2), (run.Code, run.Err.Split(message).Length));
        Assert.False(Directory.Exists(Project.Folder["results/land"]));
    }

    [Fact]
    public async Task The_report_stands_alone_and_a_title_stays_text()
    {
        const string Markup = "</title><script>console.error('ran')</script><!--area mean-->";
        using var browser = new Browser();
        WriteLand();
        await Project.RanAsync("land", "--set", $"title={Markup}");
        string alone = Project.Folder.Write(
            "elsewhere/report.html",
            File.ReadAllBytes(Project.Folder["results/land/report.html"])
        );

        browser.Open(alone);
        browser.Resize(360);

        Assert.Equal(
            (Markup, (string)Project.Summary("land")["region"]["finding"]),
            (browser.Text("h1"), browser.Text(".finding"))
        );
        Assert.Contains((string)Project.Summary("land")["finding"], browser.Text("main"));
        Assert.Equal(2160L, browser.Driver.ExecuteScript("return document.querySelector('img').naturalWidth"));
        Assert.InRange((long)browser.Driver.ExecuteScript("return document.documentElement.scrollWidth"), 300, 360);
        Assert.Empty(browser.Console);
        Assert.Equal([new Uri(alone).AbsoluteUri], browser.Requests());
    }

    private void WriteLand()
    {
        TestRegion.WriteFiles(Project);
        Project.Folder.Write("configs/land.yaml", Box + "map: {paths: 500}\n" + TestRegion.OnFiles);
    }
}
