using System.Runtime.InteropServices;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Reanalysis.Synthetic;
using Exceed.Testing;

namespace Exceed.Benchmarks;

/// <summary>
/// Whole cold runs of the installed tool on regions of 44 hourly summers, with the area mean, the map and the report.
/// The cells have no ranges, whose cost <see cref="DefaultModel"/> measures.
/// </summary>
internal static class Regions
{
    private const int FirstYear = 1979;
    private const int Years = 44;
    private const string Question =
        "baseline: {from: 1979, to: 2022}\nevent: {start: 1983-08-01T00:00, end: 1983-08-10T16:00}\n";

    // Neither lies on the tiles' edges, so each pays for cells beyond it.
    private const string Small = "region: {north: 48.9, south: 47, west: -1, east: 0.9}\n";
    private const string Large = "region: {north: 51.9, south: 47, west: -1, east: 6.9}\n";

    private static readonly (string Name, int Cells, string Site)[] Cases =
    [
        ("synthetic", 400, Small + "data: {kind: synthetic}\n"),
        ("large", 4000, Large + "data: {kind: synthetic}\n"),
        ("arco", 400, Small + "data: {kind: arco}\n"),
        ("netcdf", 400, Small + "data: {kind: files, paths: [summers-*.nc]}\n"),
        ("zarr", 400, Small + "data: {kind: files, paths: [summers-*.zarr]}\n"),
    ];

    // Three ways to hold the small region: a user's NetCDF-4 and Zarr, with a chunk for each summer, and the ARCO
    // stores in their published layout, which have every month.
    private const string Convert = """
        import sys, numpy, pandas, xarray, zarr
        folder, names = sys.argv[1], sys.argv[2:]
        for name in names:
            short, level = (name.split("@") + [None])[:2]
            values = numpy.fromfile(f"{folder}/{name}.raw", "f4").reshape(20, 20, -1).transpose(2, 0, 1) + numpy.float32(273.15 * (short[0] == "t"))
            step, first, spacing, west, chunks = (6, "1940-01-01", 0.25, -180, (16896, 8, 8)) if level else (1, "1950-01-02", 0.1, -179.9, (33792, 4, 8))
            times = numpy.concatenate([pandas.date_range(f"{year}-06-01", periods=len(values) // 44, freq=f"{step}h") for year in range(1979, 2023)])
            data = xarray.DataArray(values, dict(time=times, latitude=numpy.arange(470, 490) / 10, longitude=numpy.arange(-10, 10) / 10), name=short)
            lone = (1,) if level else ()
            (data.expand_dims(level=[float(level)], axis=1) if level else data).to_netcdf(
                f"{folder}/summers-{name}.nc", encoding={short: dict(zlib=True, complevel=1, chunksizes=(len(times) // 44, *lone, 20, 20))})

            xarray.open_dataset(f"{folder}/summers-{name}.nc").to_zarr(
                f"{folder}/summers-{name}.zarr", encoding={short: dict(chunks=(len(times) // 44, *lone, 20, 20))})

            store = zarr.open_group(f"{folder}/{'pl' if level else 'sfc-2m-temperature' if short == 't2m' else 'sfc-soil-water'}")
            hours = numpy.arange(0, (pandas.Timestamp("2026-01-01") - pandas.Timestamp(first)).days * 24, step)
            axes = dict(time=hours, **(dict(level=[850.0, 500.0]) if level else {}), latitude=numpy.arange(-90, 90.01, spacing), longitude=west + numpy.arange(0, 359.99, spacing))
            for axis, along in axes.items():
                store.array(axis, along, fill_value=None, overwrite=True).attrs.update(_ARRAY_DIMENSIONS=[axis], units=f"hours since {first}" if axis == "time" else "")
            array = store.full(short, numpy.nan, shape=[len(along) for along in axes.values()], chunks=(chunks[0], *lone, *chunks[1:]), dtype="f4")
            array.attrs["_ARRAY_DIMENSIONS"] = list(axes)
            if level:
                values = values[:, ::2, ::2]
            rows = ((times - numpy.datetime64(first)) // numpy.timedelta64(step, "h")).astype(int)
            whole = numpy.resize(values, (rows[-1] - rows[0] + 1, *values.shape[1:]))
            whole[rows - rows[0]] = values
            row, column = round(137 / spacing), round((-1 - west) / spacing)
            array[(slice(rows[0], rows[-1] + 1), *([axes["level"].index(float(level))] if level else []), slice(row, row + whole.shape[1]), slice(column, column + whole.shape[2]))] = whole
            zarr.consolidate_metadata(store.store)
        """;

    /// <param name="chosen">The names of the cases to run; none for all.</param>
    public static int Run(string model, int rounds, string[] chosen)
    {
        using var tool = new InstalledTool();
        (string Name, int Cells, string Site)[] cases = Array.FindAll(Cases, one =>
            chosen.Length == 0 || chosen.Contains(one.Name)
        );
        if (Array.Exists(cases, one => !one.Site.Contains("synthetic")))
            WriteFiles(tool.Folder);
        using var stores = new LoopbackServer(asked =>
            Path.Combine([tool.Folder, asked.Path.Split('/')[4], .. asked.Path.Split('/')[6..]]) is var file
            && File.Exists(file)
                ? new Answer(200, File.ReadAllBytes(file))
                : new Answer(404)
        );
        Environment.SetEnvironmentVariable("EXCEED_ARCO_URL", stores.Address);
        Environment.SetEnvironmentVariable("CDSAPI_KEY", "made-up");
        Console.WriteLine($"{"data", -22}{"cells", 6}{"seconds", 9}{"cells/s", 9}{"peak MB", 9}{"again, s", 10}");
        foreach ((string name, int cells, string text) in cases)
        {
            string site = Path.Combine(tool.Folder, "region.yaml");
            File.WriteAllText(site, text + Question + $"fit: {{model: {model}}}\nmap: {{replicates: 0}}\n");
            // Only the first round downloads, and the median of three leaves it out.
            var run = Measured.Median([.. Enumerable.Range(0, rounds).Select(_ => tool.Cold(site))]);
            if (!run.Err.Contains($"over {cells:N0} cells", StringComparison.Ordinal))
                throw new InvalidOperationException($"Not every cell was attributed: {run.Err}");
            Console.WriteLine(
                $"{name, -22}{cells, 6}{run.Seconds, 9:0.0}{cells / run.Seconds, 9:0.0}{run.Megabytes, 9:0}{tool.Again(site).Seconds, 10:0.00}"
            );
        }
        return 0;
    }

    private static void WriteFiles(string folder)
    {
        string[] names = ["t2m", "swvl1", "swvl2", "swvl3", "z@500", "t@850"];
        Period[] summers =
        [
            .. Enumerable
                .Range(FirstYear, Years)
                .Select(year => new DateTime(year, 6, 1, 0, 0, 0, DateTimeKind.Utc))
                .Select(june => new Period(june, june.AddMonths(3))),
        ];
        FileStream[] files = Array.ConvertAll(names, name => File.Create(Path.Combine(folder, $"{name}.raw")));
        foreach (
            GridCell cell in new SyntheticGrid(0, summers, Array.ConvertAll(names, VariableName.Parse)).Read(
                new Region(48.9, 47, -1, 0.9).Within(Patch.Regular(0.1))
            )
        )
        {
            foreach ((FileStream file, Series series) in files.Zip(cell.Clean().Series))
                file.Write(MemoryMarshal.AsBytes<float>(Array.ConvertAll(series.Values, value => (float)value)));
        }
        Array.ForEach(files, file => file.Dispose());
        Measured.Of(["/usr/bin/python3", "-c", Convert, folder, .. names]);
    }
}
