using System.Diagnostics;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Synthetic;

namespace Exceed.Cli.Tests;

/// <summary>The real program with no key, against Open-Meteo and NOAA PSL on loopback, with made-up summers.</summary>
public sealed class KeylessRunTests : ProjectTest
{
    private const string PressureAndWind =
        "variables: {controls: {P: {from: msl, drives_source: true}, U: {from: u10}, V: {from: v10}}}";

    private static readonly VariableName[] Variables =
    [
        .. "t2m swvl1 swvl2 swvl3 z@500 t@850".Split(' ').Select(VariableName.Parse),
    ];

    [Fact]
    [Slow]
    public void The_readmes_commands_give_a_report_within_the_rate_limit_and_wait_out_a_refusal()
    {
        using FakeServices services = ServicesOf(2016, 2019);
        services.Server.Spoil("air.2017", _ => new Answer(429, "", "Retry-After: 0\r\n"));
        File.Copy(Path.Combine(Machine.Repository, "pipeline.yaml"), Project.Folder["pipeline.yaml"], overwrite: true);

        Run(services, "new paris-2019 --at 48.8,2.3 --start 2019-07-20");
        Finished run = Run(
            services,
            "run paris-2019 --set baseline.from=2016 --set baseline.to=2019 --set fit.knots=3 "
                + "--set bootstrap.replicates=0 --set hindcast.paths=0 --set counterfactual.paths=2000"
        );

        Assert.Equal(0, services.Psl.Refusals);
        Assert.Equal(2 * 4 + 1, PslFiles(services).Length);
        Assert.Contains("NOAA PSL is busy: it answered 429; trying again in 1 s", run.Err);
        Assert.Equal(["t@850", "z@500"], VariablesAt("paris-2019", latitude: 50));
        Assert.DoesNotContain("no controls", run.Err);
        string report = File.ReadAllText(Project.Folder["results/paris-2019/report.html"]);
        Assert.Contains("Open-Meteo.com", report);
        Assert.Contains("NOAA PSL", report);
    }

    [Fact]
    [Slow]
    public void Pressure_and_wind_serve_as_controls_after_the_reanalysis_has_ended()
    {
        using FakeServices services = ServicesOf(2023, 2026);
        WriteSite("{kind: open-meteo}", "from: 2023, to: 2026", "start: 2026-07-20, end: 2026-07-23", PressureAndWind);

        Run(services, "run --set bootstrap.replicates=0 --set hindcast.paths=0");

        Assert.Equal(["msl", "u10", "v10"], VariablesAt("town", latitude: 48.75));
        Assert.Empty(PslFiles(services));
    }

    [Theory]
    [Slow]
    [InlineData("start: 2024-07-20, end: 2024-07-23")]
    [InlineData("start: 2027-07-20, end: 2027-07-23, circulation: resampled")]
    public void A_baseline_past_the_end_of_the_reanalysis_asks_for_nothing_beyond_it(string window)
    {
        using FakeServices services = ServicesOf(2020, 2027);
        Project.Folder.Write("configs/town.csv", TestProject.Table(Enumerable.Range(2020, 8), 6, stepHours: 3));
        WriteSite(
            "{kind: files, paths: [town.csv], aloft: ncep}",
            "from: 2018, to: 2026",
            window,
            "variables: {source: {from: swvl1}}"
        );

        Finished run = Run(services, "run --set bootstrap.replicates=0 --set hindcast.paths=0");

        // Nor is it asked for the two years that the table lacks.
        Assert.Equal(
            Enumerable.Range(2020, 6).Select(year => $"hgt.{year}.nc"),
            PslFiles(services).Where(file => file.StartsWith("hgt", StringComparison.Ordinal)).Order()
        );
        Assert.Matches("ended on 17 March 2026.* season of 2026", run.Err);
        Assert.DoesNotContain("may still be revised", run.Err);
    }

    [Theory]
    [InlineData("open-meteo", 2000, "start: 2026-03-15, end: 2026-03-18", "lacks the event.*from: msl.*arco or cds")]
    [InlineData("open-meteo", 2000, "start: 2026-03-15, length_days: 5", "lacks the event")]
    [InlineData("arco", 2000, "start: 2026-04-01, peak_by: 2026-04-05", "lacks the event.*ERA5's own upper air")]
    [InlineData("open-meteo", 2000, "start: 1947-03-15, end: 1947-03-18", "starts in 1948.*lacks the event")]
    [InlineData("open-meteo", 2026, "start: 2020-03-15, end: 2020-03-18", "fewer than two seasons of the baseline")]
    public async Task What_the_reanalysis_lacks_is_refused_before_any_download(
        string kind,
        int from,
        string window,
        string expected
    )
    {
        WriteSite($"{{kind: {kind}, aloft: ncep}}", $"from: {from}, to: 2028", window, "season: {months: [3, 4]}");
        Assert.Matches($"town.yaml:2: .*{expected}", (await Project.CallAsync("run", "--offline")).Err);
    }

    [Fact]
    public async Task An_event_on_the_last_day_of_the_reanalysis_is_accepted()
    {
        string window = "start: 2026-03-15, end: 2026-03-17T18:00";
        WriteSite("{kind: open-meteo, aloft: ncep}", "from: 2000, to: 2025", window, "season: {months: [3, 4]}");
        Finished status = await Project.CallAsync("status");
        Assert.True(status.Code == 0, status.Err);
    }

    [Fact]
    [Slow]
    public void A_regions_cell_has_the_upper_air_of_a_site_at_its_place_from_the_same_downloads()
    {
        using FakeServices services = ServicesOf(1981, 1985);
        TestRegion.WriteGround(Project, latitudes: [49, 48.5], longitudes: [2, 2.5]);
        string onGround = TestRegion.OnFiles.Replace("land.nc, air.nc]", "land.nc], aloft: ncep");
        Project.Folder.Write(
            "configs/land.yaml",
            "region: {north: 49, south: 48.5, west: 2, east: 2.5}\nmap: {paths: 500, replicates: 0}\n" + onGround
        );

        Run(services, "run land --set bootstrap.replicates=0 --set hindcast.paths=0");

        // The two rows of cells lie in two of the reanalysis's, and each is asked for two variables in five years.
        Assert.Equal(2 * 2 * 5, PslFiles(services).Length);
        Assert.Contains("NOAA PSL", File.ReadAllText(Project.Folder["results/land/report.html"]));
        double ofCell = (double)TestRegion.Cell(Project, "land", 48.5, 2)["warming"];

        Project.Folder.Write("configs/spot.yaml", "location: {latitude: 48.5, longitude: 2}\n" + onGround);
        Run(services, "run spot --set bootstrap.replicates=0 --set hindcast.paths=0 --set counterfactual.paths=500");

        Assert.Equal(2 * 2 * 5, PslFiles(services).Length);
        Assert.Equal(["t@850", "z@500"], VariablesAt("spot", latitude: 47.5));
        Near.Equal((double)Project.Summary("spot")["terminal"]["warming"], ofCell, 1e-9);
    }

    // The pressure follows the height aloft, and the winds are waves of some days.
    private static FakeServices ServicesOf(int firstYear, int lastYear)
    {
        static DateTime Month(int year, int month) => new(year, month, 1, 0, 0, 0, DateTimeKind.Utc);
        SyntheticSeason[] summers =
        [
            .. from year in Enumerable.Range(firstYear, lastYear - firstYear + 1)
            select new SyntheticSeason(0, new(48.8, 2.3), Month(year, 6), Month(year, 9)),
        ];
        var made = SyntheticRecord
            .Read(summers, Variables)
            .Series.ToDictionary(
                series => $"{series.Variable}",
                series => series.Times.Zip(series.Values).ToDictionary()
            );
        double ValueOf(string name, DateTime time) =>
            name switch
            {
                "msl" => 1015 + (ValueOf("z@500", time.AddHours(-(time.Hour % 6))) - 5700) / 12,
                "u10" => 2 + 3 * Math.Sin((time - DateTime.UnixEpoch).TotalDays / 1.3),
                "v10" => 3 * Math.Sin((time - DateTime.UnixEpoch).TotalDays / 0.7),
                _ => made[name].GetValueOrDefault(time, made[name].Values.First()),
            };
        return new FakeServices(ValueOf, Month(firstYear, 1), Month(lastYear + 1, 1));
    }

    private static string[] PslFiles(FakeServices services) =>
        [
            .. from asked in services.Server.Requests
            where asked.Path.Contains("thredds")
            select Path.GetFileName(asked.Path),
        ];

    private IEnumerable<string> VariablesAt(string site, double latitude) =>
        from use in Project.Summary(site)["data"].AsArray()
        where Math.Abs((double)use["cell_latitude"] - latitude) < 0.01
        orderby (string)use["variable"]
        select (string)use["variable"];

    private void WriteSite(string data, string baseline, string window, string more) =>
        Project.Folder.Write(
            "configs/town.yaml",
            $$"""
            location: {latitude: 48.8, longitude: 2.3}
            data: {{data}}
            baseline: { {{baseline}} }
            event: { {{window}} }
            fit: {knots: 3}
            {{more}}
            """
        );

    private Finished Run(FakeServices services, string words)
    {
        ProcessStartInfo command = Project.Command(words.Split(' '));
        foreach ((string name, string value) in services.Environment)
            command.Environment[name] = value;
        command.Environment.Remove("CDSAPI_KEY");
        command.Environment["CDSAPI_RC"] = Project.Folder["no-key"];
        Finished run = Machine.Run(command);
        Assert.True(run.Code == 0, run.Err);
        return run;
    }
}
