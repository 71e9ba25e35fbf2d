using System.Diagnostics;
using System.Text.Json.Nodes;
using Exceed.Reanalysis.Synthetic;
using Exceed.Reanalysis.Tests;
using Exceed.Reporting.Maps;

namespace Exceed.Cli.Tests;

/// <summary>The real program against services on loopback. Every address is replaced in its environment.</summary>
[Slow]
public sealed class DownloadTests : IDisposable
{
    private static readonly string[] Names = ["t2m", "swvl1", "swvl2", "swvl3", "z@500", "t@850"];

    private static readonly Dictionary<string, Dictionary<CalendarTime, double>> Made = SyntheticRecord
        .Read(
            [
                .. Enumerable
                    .Range(1981, 5)
                    .Select(year => new SyntheticSeason(0, new(48.8, 2), Utc(year, 6), Utc(year, 9))),
            ],
            [.. Names.Select(Reanalysis.VariableName.Parse)]
        )
        .Series.ToDictionary(
            series => series.Variable.ToString(),
            series => series.Times.Zip(series.Values).ToDictionary()
        );

    private readonly TestProject project = new();
    private readonly FakeServices services = new(
        (name, time) =>
            Made.TryGetValue(name, out var values) ? values.GetValueOrDefault(time, values.Values.First()) : 1,
        Utc(1981, 1),
        Utc(1986, 1)
    );

    public void Dispose()
    {
        services.Dispose();
        project.Dispose();
    }

    [Theory]
    [InlineData("arco", 1e-3)]
    [InlineData("cds", 1e-3)]
    [InlineData("open-meteo", 0.02)]
    public void Each_service_gives_the_attribution_of_the_same_record_up_to_its_rounding(string kind, double tolerance)
    {
        // Open-Meteo has no upper air, and results are withheld without a control.
        bool lacksControls = kind == "open-meteo";
        WriteSite("made", "{kind: synthetic}");
        WriteSite("town", lacksControls ? $"{{kind: {kind}, aloft: ncep}}" : $"{{kind: {kind}}}");

        Run("run", "made", "town");

        AssertSameAttribution(tolerance);
        Assert.Equal(4 * 2207, (int)project.Summary()["fit"]["increments"]);
        Assert.Equal(48.8, (double)project.Summary()["data"][0]["cell_latitude"]);
        Run("run", "town", "--set", "data.aloft=null");
        Assert.Equal(lacksControls, project.Summary()["warnings"].ToJsonString().Contains("There are no controls"));
        Assert.DoesNotContain(Directory.GetFiles(project.Folder.Root, "*", SearchOption.AllDirectories), file =>
            File.ReadAllText(file).Contains(FakeServices.Key)
        );
    }

    [Theory]
    [InlineData("csv", 1e-6)]
    [InlineData("parquet", 1e-12)]
    [InlineData("netcdf3", 1e-3)]
    [InlineData("netcdf4", 1e-6)]
    [InlineData("zarr", 1e-6)]
    [InlineData("zip", 1e-6)]
    [InlineData("grib", 0.01)]
    public async Task Each_format_gives_the_attribution_of_the_same_record_up_to_its_rounding(
        string format,
        double tolerance
    )
    {
        string variables = format == "grib" ? "variables: {source: {from: swvl1}, controls: {H: {from: t@850}}}" : "";
        WriteSite("made", "{kind: synthetic}", more: variables);
        await project.RanAsync("made");
        WriteData(format);
        WriteSite("town", "{kind: files, paths: [data/*]}", more: variables);

        await project.RanAsync("town");

        AssertSameAttribution(tolerance);
    }

    [Theory]
    [InlineData("arco", "swvl2/")]
    [InlineData("cds", "/jobs/")]
    [InlineData("open-meteo", "start_date=1984")]
    public async Task A_kill_in_mid_download_loses_only_what_was_in_flight(string kind, string fatal)
    {
        // A control that takes no request of its own.
        WriteSite("town", $"{{kind: {kind}}}", more: "variables: {controls: {D: {from: swvl3, lead_hours: 24}}}");
        var reached = new TaskCompletionSource();
        services.Server.Spoil(fatal, proper => proper with { Stalls = reached.TrySetResult() | true }, times: 1000);
        using Process process = Machine.Start(Command("run"));
        await reached.Task.WaitAsync(TimeSpan.FromMinutes(1), Machine.Cancellation);
        process.Kill();
        await process.WaitForExitAsync(Machine.Cancellation);
        string[] done =
        [
            .. services.Server.Requests.Where(asked => !asked.Target.Contains(fatal)).Select(asked => asked.Target),
        ];
        services.Server.Fault = (_, proper) => proper;

        Run("run");

        Assert.NotEmpty(done);
        Assert.All(done, target => Assert.Single(services.Server.Requests, asked => asked.Target == target));
        Assert.NotNull(project.Summary()["terminal"]["warming"]);
        string resumed = project.Results();
        project.DeleteCacheAndResults();
        Run("run");
        Assert.Equal(resumed, project.Results());
    }

    [Fact]
    public void Two_sites_in_one_cell_share_a_download_that_gc_keeps_unless_asked()
    {
        WriteSite("town", "{kind: arco}");
        WriteSite("later", "{kind: arco}", year: 1985);
        Assert.Contains("--offline", Machine.Run(Command("run", "--offline")).Err);
        Run("run");
        Assert.Equal(
            services.Server.Requests.Count,
            services.Server.Requests.DistinctBy(asked => asked.Target).Count()
        );

        Run("gc");
        Assert.Equal(
            "retrieve",
            TestProject.StagesOf(Run("run", "town", "--offline", "--json", "--force", "retrieve"), "ran")
        );
        Run("gc", "--downloads");
        Assert.False(Directory.Exists(project.Folder["cache/downloads"]));
    }

    [Theory]
    [InlineData("open-meteo", "z@500", "town.yaml:6: open-meteo has no pressure levels")]
    [InlineData("arco", "msl", "town.yaml:6: arco has no variable \"msl\"")]
    [InlineData("open-meteo, aloft: ncep", "q@850", "town.yaml:6: open-meteo has no pressure levels")]
    [InlineData("arco, aloft: ncep", "z@550", "town.yaml:6: ncep has no \"z@550\"")]
    [InlineData("cds", "z", "town.yaml:6: cds has no variable \"z\"")]
    public async Task A_variable_that_a_service_lacks_is_refused_before_anything_runs(
        string kind,
        string variable,
        string expected
    )
    {
        WriteSite("town", $"{{kind: {kind}}}", more: $"variables: {{controls: {{C: {{from: {variable}}}}}}}");
        Assert.Contains(expected, (await project.CallAsync("status")).Err);
    }

    [Theory]
    [InlineData("open-meteo", 0.02)]
    [InlineData("arco", 1e-3)]
    [InlineData("files, paths: [data/*]", 1e-3)]
    public void The_upper_air_of_ncep_serves_beside_other_data(string kind, double tolerance)
    {
        WriteSite("made", "{kind: synthetic}");
        WriteSite("town", $"{{kind: {kind}, aloft: ncep}}");
        WriteData("csv");

        Run("run", "made", "town");

        AssertSameAttribution(tolerance);
        Assert.Equal(["t@850", "z@500"], FromNcep("town"));
        Assert.DoesNotContain(services.Server.Requests, asked => asked.Path.Contains("pressure_levels"));
    }

    [Theory]
    [InlineData("synthetic", "", "made-up data has its own upper air")]
    [InlineData("open-meteo", "variables: {controls: {}}", "no variable is z or t at a level")]
    public void Aloft_is_warned_of_where_it_does_nothing(string kind, string more, string why)
    {
        WriteSite("town", $"{{kind: {kind}, aloft: ncep}}", more: more);

        Assert.Contains($"data.aloft does nothing here, since {why}", Run("run").Err);

        Assert.DoesNotContain("NOAA", (string)project.Summary()["provenance"]["data_credit"]);
        Assert.DoesNotContain(services.Server.Requests, asked => asked.Path.Contains("thredds"));
    }

    [Fact]
    public async Task Aloft_is_refused_without_a_place_and_for_a_made_up_region()
    {
        project.Folder.Write("configs/wide.yaml", TestRegion.Synthetic);
        Assert.Contains(
            "data.aloft needs a place",
            (await project.CallAsync("status", "town", "--set", "data.aloft=ncep")).Err
        );
        Assert.Contains(
            "would give this region or area nothing",
            (await project.CallAsync("status", "wide", "--set", "data.aloft=ncep")).Err
        );
    }

    // The variables that were read at NCEP's cell.
    private IEnumerable<string> FromNcep(string site) =>
        from use in project.Summary(site)["data"].AsArray()
        where (double?)use["cell_latitude"] == 50
        select (string)use["variable"];

    private static DateTime Utc(int year, int month) => new(year, month, 1, 0, 0, 0, DateTimeKind.Utc);

    private void WriteSite(string name, string data, int year = 1983, string more = "") =>
        project.Folder.Write(
            $"configs/{name}.yaml",
            $$"""
            location: {latitude: 48.8, longitude: {{(more.Contains("t@850") && data.Contains("files") ? 0 : 2)}}}
            data: {{data}}
            baseline: {from: 1981, to: 1985}
            event: {start: {{year}}-08-01, end: {{year}}-08-03T15:00, thresholds: [32, 35]}
            fit: {knots: 3}
            {{more}}
            """
        );

    private void WriteData(string format)
    {
        CalendarTime[] times = [.. Made["t2m"].Keys.Union(Made["z@500"].Keys).Order()];
        string csv = project.Folder.Write(
            "record.csv",
            $"time,{string.Join(',', Names)}\n"
                + string.Concat(
                    times.Select(time =>
                        $"{time:s},{string.Join(',', Names.Select(name => Made[name].GetValueOrDefault(time, double.NaN)))}\n"
                    )
                )
        );
        string target = Path.Combine(Directory.CreateDirectory(project.Folder["configs/data"]).FullName, "record");
        switch (format)
        {
            case "csv":
                File.Copy(csv, target);
                break;
            case "zip":
                using (
                    var zip = System.IO.Compression.ZipFile.Open(target, System.IO.Compression.ZipArchiveMode.Create)
                )
                {
                    System.IO.Compression.ZipFileExtensions.CreateEntryFromFile(zip, csv, "record.csv");
                }
                break;
            case "parquet":
                File.Copy(
                    Directory
                        .GetFiles(project.Folder["cache/retrieve"], "series.parquet", SearchOption.AllDirectories)
                        .Single(),
                    target
                );
                break;
            case "grib":
                // The test writer packs only temperatures, so the soil comes from a table beside it.
                GribWriter Field(int parameter, int? level, DateTime time, double value) =>
                    new([.. Enumerable.Repeat(value, 6)])
                    {
                        Parameter = parameter,
                        Level = level,
                        Start = time,
                        Bits = 24,
                    };
                File.WriteAllBytes(
                    target,
                    [
                        .. Made["t2m"]
                            .Select(entry => Field(167, null, entry.Key.ToDateTime(), entry.Value + 273.15))
                            .Concat(
                                Made["t@850"]
                                    .Select(entry => Field(130, 850, entry.Key.ToDateTime(), entry.Value + 273.15))
                            )
                            .SelectMany(field => field.ToBytes()),
                    ]
                );
                File.WriteAllLines(
                    target + "-soil",
                    ["time,swvl1", .. Made["swvl1"].Select(entry => $"{entry.Key:s},{entry.Value}")]
                );
                break;
            case "netcdf3":
                // A file for each variable and year, each packed in its own 16 bits.
                foreach (string name in Names)
                {
                    foreach (var year in Made[name].GroupBy(entry => entry.Key.Year))
                        File.WriteAllBytes($"{target}-{name}-{year.Key}", PackedNetCdf3(name, [.. year]));
                }
                break;
            default:
                Machine.Script(
                    "pandas, xarray, zarr, netCDF4",
                    """
                    data = xarray.Dataset(pandas.read_csv(sys.argv[1], index_col=0, parse_dates=True, float_precision="round_trip"))
                    for name, level in ("z", 500), ("t", 850):
                        data[name] = data[f"{name}@{level}"].expand_dims(level=[level]).reindex(level=[500, 850])
                    data = data.drop_vars(["z@500", "t@850"])
                    data.to_zarr(sys.argv[2]) if sys.argv[3] == "zarr" else data.to_netcdf(sys.argv[2], format="NETCDF4")
                    """,
                    csv,
                    target,
                    format
                );
                break;
        }
    }

    private static byte[] PackedNetCdf3(string name, KeyValuePair<CalendarTime, double>[] series)
    {
        double middle = series.Average(entry => entry.Value);
        double scale = (series.Max(entry => entry.Value) - series.Min(entry => entry.Value)) / 32_000;
        short[] packed = [.. series.Select(entry => (short)Math.Round((entry.Value - middle) / scale))];
        int[] hours = [.. series.Select(entry => (int)(entry.Key - DateTime.UnixEpoch).TotalHours)];

        NetCdf3Writer file = new NetCdf3Writer().Axis("time", hours, "hours since 1970-01-01");
        string[] along = ["time"];
        string[] parts = name.Split('@');
        if (parts.Length > 1)
        {
            file.Axis("level", new[] { int.Parse(parts[1]) });
            along = ["time", "level"];
        }
        return file.Variable(parts[0], along, packed, ("scale_factor", scale), ("add_offset", middle)).ToBytes();
    }

    private void AssertSameAttribution(double tolerance)
    {
        double[] Numbers(JsonNode summary) =>
            [
                (double)summary["terminal"]["warming"],
                (double)summary["terminal"]["spread"],
                Math.Log((double)summary["thresholds"][1]["risk_ratio"]),
            ];
        Near.Equal(Numbers(project.Summary("made")), Numbers(project.Summary()), tolerance);
    }

    private ProcessStartInfo Command(params string[] arguments)
    {
        ProcessStartInfo command = project.Command(arguments);
        foreach ((string name, string value) in services.Environment)
            command.Environment[name] = value;
        return command;
    }

    private Finished Run(params string[] arguments)
    {
        Finished run = Machine.Run(Command(arguments));
        Assert.True(run.Code == 0, run.Err);
        return run;
    }
}
