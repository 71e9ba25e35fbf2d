namespace Exceed.Benchmarks;

/// <summary>One point from a century of made-up daily model output, laid out as CMIP6's files are.</summary>
internal static class Century
{
    // A file for each variable and decade, with one deflated chunk for each day and level, so a point costs every chunk.
    private const string Write = """
        import sys, numpy as np, netCDF4
        from scipy.signal import lfilter
        folder, rows, columns = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
        random = np.random.default_rng(0)
        weather = lambda memory: lfilter([1], [1, -memory], random.standard_normal(36500))
        soil, height = 0.3 * weather(0.97), weather(0.75)
        air = lfilter([1], [1, -0.6], 0.8 * height - 0.6 * soil) + weather(0.6)
        texture = random.standard_normal((rows, columns)).astype("f4")
        for name, series, unit in ("tasmax", 295 + air, "K"), ("mrsos", 25 + 2 * soil, "kg m-2"), ("zg500", 5600 + 40 * height, "m"):
            for decade in range(10):
                days = np.arange(3650 * decade, 3650 * (decade + 1))
                with netCDF4.Dataset(f"{folder}/{name}_{decade}.nc", "w") as file:
                    for axis, length in ("time", None), ("lat", rows), ("lon", columns), ("bnds", 2):
                        file.createDimension(axis, length)
                    def add(name, axes, values, kind="f8", storage={}, **attributes):
                        file.createVariable(name, kind, axes, **storage).setncatts(attributes)
                        file[name][:] = values
                    add("time", ["time"], days + 0.5, units="days since 0001-01-01", calendar="noleap", bounds="time_bnds")
                    add("time_bnds", ["time", "bnds"], np.stack([days, days + 1], axis=1))
                    add("lat", ["lat"], np.linspace(-88, 88, rows), units="degrees_north")
                    add("lon", ["lon"], np.arange(columns) * 360 / columns, units="degrees_east")
                    packed = dict(zlib=True, complevel=1, shuffle=True, chunksizes=(1, rows, columns))
                    add(name, ["time", "lat", "lon"], series[days, None, None].astype("f4") + texture, "f4", packed, units=unit)
        """;

    private const string Site = """
        location: {latitude: 48.8, longitude: 2}
        data: {kind: files, paths: ["*.nc"]}
        baseline: {from: 1, to: 100}
        event: {start: 0050-08-01, end: 0050-08-07}
        variables: {target: {from: tasmax}, source: {from: mrsos}, controls: {Z: {from: zg500}}}
        """;

    // One whole block of tiles.
    private const string Map = "{north: 44, south: 0, west: 2, east: 91}";

    public static int Run(int rows, int columns)
    {
        using var tool = new InstalledTool();
        Measured.Of("/usr/bin/python3", "-c", Write, tool.Folder, $"{rows}", $"{columns}");
        string site = Path.Combine(tool.Folder, "century.yaml");
        File.WriteAllText(site, Site);
        double megabytes = new DirectoryInfo(tool.Folder).GetFiles("*.nc").Sum(file => file.Length) / 1e6;
        Console.WriteLine($"Three variables on {rows} by {columns} cells, in {megabytes:N0} MB of files.");

        string[] air = Directory.GetFiles(tool.Folder, "tasmax_*.nc");
        (string Name, Func<Measured> Run)[] cases =
        [
            ("one variable, by inspect", () =>
                Measured.Of([tool.Program, "inspect", .. air, "--variable", "tasmax", "--at", "48.8,2"])
            ),
            ("a cold run", () => tool.Cold(site)),
            ("nothing to do", () => tool.Again(site)),
            ("a map of 512 cells", () => tool.Cold(site, "--set", "location=null", "--set", $"region={Map}")),
        ];
        Console.WriteLine($"{"", -26}{"seconds", 9}{"peak MB", 9}");
        foreach ((string name, Func<Measured> once) in cases)
        {
            var run = Measured.Median([once(), once(), once()]);
            Console.WriteLine($"{name, -26}{run.Seconds, 9:0.0}{run.Megabytes, 9:0}");
        }
        return 0;
    }
}
