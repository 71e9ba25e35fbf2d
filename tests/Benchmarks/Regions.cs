using System.Runtime.InteropServices;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Reanalysis.Synthetic;

namespace Exceed.Benchmarks;

/// <summary>Whole cold runs of the installed tool on regions of 44 hourly summers, with the area mean, the map and the report.</summary>
internal static class Regions
{
    private const int FirstYear = 1979, Years = 44;
    private const string Question = "baseline: {from: 1979, to: 2022}\nevent: {start: 1983-08-01T00:00, end: 1983-08-10T16:00}\n";

    // Neither lies on the tiles' edges, so each pays for cells beyond it.
    private const string Small = "region: {north: 48.9, south: 47, west: -1, east: 0.9}\n", Large = "region: {north: 51.9, south: 47, west: -1, east: 6.9}\n";

    // The files of a user: single precision, in kelvin, and chunked for time series or else a summer at a time.
    private const string Convert = """
        import sys, numpy, pandas, xarray
        folder, names = sys.argv[1], sys.argv[2:]
        hours = numpy.concatenate([pandas.date_range(f"{year}-06-01", periods=2208, freq="h") for year in range(1979, 2023)])
        cells = dict(latitude=numpy.arange(470, 490) / 10, longitude=numpy.arange(-10, 10) / 10)
        for name in names:
            values = numpy.fromfile(f"{folder}/{name}.raw", "f4").reshape(20, 20, -1).transpose(2, 0, 1)
            times = hours if len(values) == len(hours) else numpy.concatenate([pandas.date_range(f"{year}-06-01", periods=369, freq="6h") for year in range(1979, 2023)])
            data = xarray.DataArray(values + (273.15 if name[0] == "t" else 0), dict(time=times, **cells), ("time", *cells), name.split("@")[0])
            data = (data.expand_dims(level=[float(name.split("@")[1])], axis=1) if "@" in name else data).astype("f4").to_dataset()
            lone = (1,) * ("@" in name)
            data.to_netcdf(f"{folder}/summers-{name}.nc", encoding={key: dict(zlib=True, complevel=1, chunksizes=(len(times) // 44, *lone, 20, 20)) for key in data})
            data.to_zarr(f"{folder}/series-{name}.zarr", encoding={key: dict(chunks=(33792, *lone, 4, 8)) for key in data})
        """;

    public static int Run()
    {
        using var tool = new InstalledTool();
        WriteFiles(tool.Folder);
        (string Name, int Cells, string Site, int Rounds)[] cases =
        [
            ("made up", 400, Small + "data: {kind: synthetic}\n", 3), ("made up", 4000, Large + "data: {kind: synthetic}\n", 1),
            ("Zarr, in series", 400, Small + "data: {kind: files, paths: [series-*.zarr]}\n", 3), ("NetCDF-4, by summer", 400, Small + "data: {kind: files, paths: [summers-*.nc]}\n", 3),
        ];
        Console.WriteLine($"{"data",-22}{"cells",6}{"seconds",9}{"cells/s",9}{"peak MB",9}{"again, s",10}");
        foreach ((string name, int cells, string text, int rounds) in cases)
        {
            string site = Path.Combine(tool.Folder, "region.yaml");
            File.WriteAllText(site, text + Question);
            var run = Measured.Median([.. Enumerable.Range(0, rounds).Select(_ => tool.Cold(site))]);
            if (!run.Err.Contains($"over {cells:N0} cells", StringComparison.Ordinal))
                throw new InvalidOperationException($"Not every cell was attributed: {run.Err}");
            Console.WriteLine($"{name,-22}{cells,6}{run.Seconds,9:0.0}{cells / run.Seconds,9:0.0}{run.Megabytes,9:0}{tool.Again(site).Seconds,10:0.00}");
        }
        return 0;
    }

    private static void WriteFiles(string folder)
    {
        string[] names = ["t2m", "swvl1", "swvl2", "swvl3", "z@500", "t@850"];
        Period[] summers = [.. Enumerable.Range(FirstYear, Years).Select(year => new DateTime(year, 6, 1, 0, 0, 0, DateTimeKind.Utc)).Select(june => new Period(june, june.AddMonths(3)))];
        FileStream[] files = Array.ConvertAll(names, name => File.Create(Path.Combine(folder, $"{name}.raw")));
        foreach (GridCell cell in new SyntheticGrid(0, summers, Array.ConvertAll(names, VariableName.Parse)).Read(new Region(48.9, 47, -1, 0.9).Within(Patch.Regular(0.1))))
        {
            foreach ((FileStream file, Series series) in files.Zip(cell.Clean().Series))
                file.Write(MemoryMarshal.AsBytes<float>(Array.ConvertAll(series.Values, value => (float)value)));
        }
        Array.ForEach(files, file => file.Dispose());
        Measured.Of(["/usr/bin/python3", "-c", Convert, folder, .. names]);
    }
}
