using System.Collections.Concurrent;

namespace Exceed.Cli.Tests;

/// <summary>
/// A made-up run of a regional climate model, in CORDEX's layout: a file for each variable, on a rotated grid of 3 by 4
/// cells around 49.7° N, 3.5° E. The values depend on the date's place in the run, and not on its year.
/// </summary>
internal sealed record ModelRun(string Calendar, int FirstYear = 1981)
{
    public const string At = "49.7,3.5";

    private const string Script = """
        import numpy as np, netCDF4, cftime
        from scipy.signal import lfilter
        folder, calendar, first, per_day = sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4])
        units = f"days since {first:04}-01-01"
        days = int(cftime.date2num(cftime.datetime(first + 12, 1, 1, calendar=calendar), units, calendar))

        def weather(seed, memory):
            noise = np.random.default_rng(seed).standard_normal((days * per_day, 3, 4)) / per_day**0.5
            return lfilter([1], [1, -memory ** (1 / per_day)], noise, axis=0)

        soil, height = 0.3 * weather(1, 0.97), weather(2, 0.75)
        air = lfilter([1 / per_day], [1, -0.6 ** (1 / per_day)], 0.8 * height - 0.6 * soil, axis=0) + weather(3, 0.6)
        clock = (np.arange(days * per_day) + 0.5) / per_day
        air += (3 * np.cos(2 * np.pi * (clock - 0.6)))[:, None, None]

        def write(name, values, unit, steps):
            with netCDF4.Dataset(f"{folder}/{name}_made-up.nc", "w") as file:
                def add(name, dimensions, values, kind="f8", **attributes):
                    for dimension, length in zip(dimensions, np.shape(values)):
                        if dimension not in file.dimensions:
                            file.createDimension(dimension, length)
                    variable = file.createVariable(name, kind, dimensions)
                    variable.setncatts(attributes)
                    variable[...] = values
                edges = np.arange(days * steps + 1) / steps
                add("time", ["time"], edges[:-1] + 0.5 / steps, units=units, calendar=calendar, bounds="time_bnds")
                add("time_bnds", ["time", "bnds"], np.stack([edges[:-1], edges[1:]], axis=1))
                add("rlat", ["rlat"], [-0.44, 0, 0.44], standard_name="grid_latitude")
                add("rlon", ["rlon"], [-10, -9.56, -9.12, -8.68], standard_name="grid_longitude")
                add("pole", [], 0, grid_north_pole_latitude=39.25, grid_north_pole_longitude=-162.0)
                means = values.reshape(days * steps, -1, 3, 4).mean(axis=1)
                add(name, ["time", "rlat", "rlon"], means, "f4", units=unit, grid_mapping="pole", cell_methods="time: mean")

        write("tas", 295 + air, "K", per_day)
        write("mrsos", 25 + 2 * soil, "kg m-2", 1)
        write("mrsos_fine", 25 + 2 * soil, "kg m-2", per_day)
        write("zg500", 5600 + 40 * height, "m", 1)
        """;

    private static readonly ConcurrentDictionary<ModelRun, FolderCopy> Made = new();

    /// <summary>Of the air, and of mrsos_fine. The rest are daily means.</summary>
    public int StepsPerDay { get; init; } = 1;

    /// <summary>Prints one variable's series at the run's middle.</summary>
    public static Task<Finished> InspectAsync(TestProject project, string variable) =>
        project.CallAsync("inspect", $"data/{variable}_made-up.nc", "--variable", variable, "--at", At);

    /// <summary>Writes the files into the project's folder data/, and a site "model" that reads them.</summary>
    public void WriteInto(TestProject project)
    {
        Made.GetOrAdd(this, run => run.Files()).WriteInto(project.Folder, "data");
        project.Folder.Write(
            "configs/model.yaml",
            $$"""
            location: {latitude: 49.7, longitude: 3.5}
            data: {kind: files, paths: [../data/*.nc]}
            baseline: {from: {{FirstYear}}, to: {{FirstYear + 11}}}
            event: {start: {{FirstYear:0000}}-08-01, end: {{FirstYear:0000}}-08-07}
            variables:
              target: {from: tas}
              source: {from: mrsos}
              controls: {Z: {from: zg500} }
            fit: {knots: 4}

            """
        );
    }

    private FolderCopy Files()
    {
        using var folder = new TempFolder();
        Machine.Script("netCDF4, scipy", Script, folder.Root, Calendar, $"{FirstYear}", $"{StepsPerDay}");
        return new FolderCopy(folder.Root);
    }
}
