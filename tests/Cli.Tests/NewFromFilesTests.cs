namespace Exceed.Cli.Tests;

public sealed class NewFromFilesTests : ProjectTest
{
    private const string CmipLevels = """
        import numpy as np
        air = netCDF4.Dataset(f"{sys.argv[1]}/tas_made-up.nc")
        soil = netCDF4.Dataset(f"{sys.argv[1]}/mrsos_made-up.nc")["mrsos"][:]
        height = netCDF4.Dataset(f"{sys.argv[1]}/zg500_made-up.nc")["zg500"][:]
        with netCDF4.Dataset(f"{sys.argv[2]}/all.nc", "w") as file:
            def add(name, dimensions, values, **attributes):
                for dimension, length in zip(dimensions, np.shape(values)):
                    if dimension not in file.dimensions:
                        file.createDimension(dimension, length)
                file.createVariable(name, "f8", dimensions, fill_value=1e20).setncatts(attributes)
                file[name][...] = values
            add("time", ["time"], air["time"][:], units=air["time"].units, calendar=air["time"].calendar)
            add("lat", ["lat"], [-31, -30, -29], units="degrees_north")
            add("lon", ["lon"], [140, 141, 142, 143], units="degrees_east")
            add("plev", ["plev"], [85000, 50000], units="Pa")
            add("depth", ["depth"], [0.05, 0.3, 0.8, 2], units="m")
            add("tas", ["time", "lat", "lon"], air["tas"][:] - 5, units="K")
            add("tasmax", ["time", "lat", "lon"], air["tas"][:], units="K")
            add("mrsol", ["time", "depth", "lat", "lon"], np.stack([soil, 3 * soil, 0 * soil + 1e20, soil], axis=1), units="kg m-2")
            add("zg", ["time", "plev", "lat", "lon"], np.stack([height - 4100, height], axis=1), units="m")
            aloft = 280 + np.random.default_rng(4).standard_normal(soil.shape)
            aloft[np.arange(len(aloft)) % 5 < 3, 0] = 1e20
            add("ta", ["time", "plev", "lat", "lon"], np.stack([aloft, aloft - 25], axis=1), units="K")
        """;

    private async Task<string> NewAsync(params string[] arguments)
    {
        Finished made = await Project.CallAsync(["new", "own", .. arguments]);
        Assert.True(made.Code == 0, made.Err);
        await Project.RanAsync("own", "--set", "fit.knots=4");
        return made.Err + File.ReadAllText(Project.Folder["configs/own.yaml"]);
    }

    [Fact]
    public async Task A_rotated_360_day_run_goes_from_its_files_to_a_report_of_its_hottest_spell()
    {
        new ModelRun("360_day", FirstYear: 1).WriteInto(Project);

        string site = await NewAsync("--data", "files", "--at", ModelRun.At);

        Assert.Contains("paths: [\"../data/**/*.nc\"]", site);
        Assert.Contains("baseline: {from: 1, to: 12}", site);
        Assert.Contains("Z: {from: \"zg500\", drives_source: true}", site);
        Finished air = await ModelRun.InspectAsync(Project, "tas");
        string[] months = site.Split("months: [")[1].Split(']')[0].Split(", ");
        IEnumerable<string> summers = air
            .Out.Split('\n')
            .Where(row => row.Length > 20 && months.Contains(row[5..7].TrimStart('0')));
        Near.Equal(
            summers.Max(row => double.Parse(row.Split(',')[1])),
            (double)Project.Summary("own")["event"]["observed"],
            1e-6
        );
        Assert.Contains("soil moisture", File.ReadAllText(Project.Folder["results/own/report.html"]));
    }

    [Fact]
    public async Task It_goes_to_a_map_whose_cells_are_the_runs_at_their_places()
    {
        new ModelRun("360_day").WriteInto(Project);

        await NewAsync("data/*.nc", "--region", "50.2,49.2,2.7,4.5", "--start", "1985-02-29");

        const string Script = """
            cells = xarray.open_dataset(sys.argv[1])
            print(cells.event_start, cells.event_calendar, int((cells.status == 2).sum()), int((cells.status == 0).sum()) > 3)
            cell = cells.isel(latitude=0, longitude=0)
            print(f"{{latitude: {float(cell.latitude)}, longitude: {float(cell.longitude)}}}")
            print(float(cell.warming))
            """;
        string[] lines = Machine.Script("xarray", Script, Project.Folder["results/own/map.nc"]).Split('\n');
        Assert.Equal("1985-02-29T12:00:00Z 360_day 0 True", lines[0]);
        await Project.RanAsync(
            "own",
            "--set",
            "fit.knots=4",
            "--set",
            "region=null",
            "--set",
            $"location={lines[1]}",
            "--set",
            "counterfactual.paths=4480"
        );
        Near.Equal((double)Project.Summary("own")["terminal"]["warming"], double.Parse(lines[2]), 1e-9);
    }

    [Theory, InlineData("-30,141", true), InlineData("-31,141", false)]
    public async Task CMIPs_layers_and_levels_are_found_and_those_with_gaps_are_left_out(string place, bool hasAirAloft)
    {
        new ModelRun("noleap").WriteInto(Project);
        Directory.CreateDirectory(Project.Folder["cmip"]);
        Machine.Script("netCDF4", CmipLevels, Project.Folder["data"], Project.Folder["cmip"]);

        string site = await NewAsync("cmip", "--at", place);

        Assert.Contains("target: {from: \"tasmax\"}", site);
        Assert.Contains("source: {from: {\"mrsol@0.05\":1,\"mrsol@0.3\":1}}", site);
        Assert.Contains("Z: {from: \"zg@500\"", site);
        Assert.Equal(hasAirAloft, site.Contains("H: {from: \"ta@850\"}"));
        Assert.Equal(!hasAirAloft, site.Contains("The control H is left out."));
        Assert.Equal("kg m-2", $"{Project.Summary("own")["data"][1]["units"]}");
    }

    [Fact]
    public async Task A_start_is_moved_to_the_records_next_time()
    {
        new ModelRun("noleap") { StepsPerDay = 8 }.WriteInto(Project);
        Assert.Contains(
            "start: 1990-07-20T01:30",
            await NewAsync("data", "--at", ModelRun.At, "--start", "1990-07-20")
        );
    }

    [Fact]
    public async Task A_table_with_names_and_a_zone_of_its_own_needs_only_options()
    {
        string table = File.ReadAllText(Project.Folder["configs/town.csv"])
            .Replace("t2m,swvl1", "Luft: '2 m',Boden #1");
        Project.Folder.Write("it's {here}.csv", table);

        Finished unknown = await Project.CallAsync("new", "own", "it's {here}.csv");
        string site = await NewAsync(
            "it's {here}.csv",
            "--target",
            "Luft: '2 m'",
            "--source",
            "Boden #1",
            "--time-zone",
            "+01:00",
            "--units",
            "degC"
        );

        Assert.Matches("(?s)Name one with --target.*Name one with --source", unknown.Err);
        Assert.Contains("H: {from: \"t@850\", diurnal: true}", site);
        Assert.Contains("months: [6, 7, 8]", site);
    }

    [Theory]
    [InlineData("--data files", "needs files")]
    [InlineData("gone/*.nc", "matches no file")]
    [InlineData("configs/town.csv --start 1999-07-01", "the files run from 1980-06-01 to 1987-08-31")]
    [InlineData("configs/town.csv --start 1983-02-30", "has no 30 February 1983")]
    [InlineData("configs/town.csv --data arco", "is taken for a file")]
    [InlineData("--at 1,2 --start 2003-08-01 --target T", "only for --data files")]
    [InlineData("--region 52,44,-4,8 --start 2003-08-01", "one place at a time")]
    [InlineData("--region 44,52,-4,8 --data arco", "NORTH,SOUTH,WEST,EAST")]
    [InlineData("configs/town.csv --control cloud", "NAME=COLUMN")]
    [InlineData("configs/town.csv --control source=z@500", "is taken")]
    [InlineData("configs/town.csv --control C=t2m", "uses already")]
    [InlineData("--at 1,2", "--start is required")]
    public async Task What_cannot_make_a_site_writes_none(string arguments, string expected)
    {
        Finished made = await Project.CallAsync(["new", "own", .. arguments.Split(' ')]);
        Assert.Contains(expected, made.Err);
        Assert.Equal((2, false), (made.Code, File.Exists(Project.Folder["configs/own.yaml"])));
    }
}
