using System.Text.Json;
using System.Text.Json.Nodes;
using Exceed.Reanalysis.Synthetic;
using Exceed.Reanalysis.Tests;
using Exceed.Reporting.Maps;

namespace Exceed.Cli.Tests;

/// <summary>Made-up regions for a test's project, and ways to read what became of them.</summary>
internal static class TestRegion
{
    public const string Question = """
        baseline: {from: 1981, to: 1985}
        event: {start: 1983-08-01T00:00, peak_by: 1983-08-04T00:00, quantiles: [0.9, 0.99]}
        fit: {knots: 4}
        """;

    /// <summary>Four tiles in two blocks, across the prime meridian.</summary>
    public const string Synthetic =
        "region: {north: 45, south: 43, west: -1, east: 2}\ndata: {kind: synthetic, spacing: 1}\nmap: {paths: 500}\n"
        + Question;

    public const string OnFiles =
        "data: {kind: files, paths: [land.nc, air.nc]}\nvariables: {source: {from: swvl1}}\n" + Question;

    // As ERA5 has them: falling, and from 0 to 360, so that the prime meridian is a seam.
    private static readonly double[] Latitudes = [50, 48, 46];
    private static readonly double[] Longitudes = [0, 2, 356, 358];
    private static readonly double[] AirLatitudes = [44, 49];
    private static readonly double[] AirLongitudes = [-3, 2];

    /// <summary>
    /// Twelve cells. 50,2 is sea, 48,2 has a soil that never changes, and 46,2 has an impossible temperature.
    /// </summary>
    public static void WriteFiles(TestProject project)
    {
        WriteGround(project, Latitudes, Longitudes);
        project.Folder.Write("configs/air.nc", GridFile(AirLatitudes, AirLongitudes, "z@500", "t@850"));
    }

    public static void WriteGround(TestProject project, double[] latitudes, double[] longitudes) =>
        project.Folder.Write("configs/land.nc", GridFile(latitudes, longitudes, "t2m", "swvl1"));

    private static byte[] GridFile(double[] latitudes, double[] longitudes, params string[] names)
    {
        Reanalysis.Series[][] cells =
        [
            .. from latitude in latitudes from longitude in longitudes select Record(latitude, longitude, names),
        ];
        CalendarTime[] times = cells[0][0].Times;
        int[] rows = [.. Enumerable.Range(0, times.Length).Where(row => times[row].TimeOfDay.Hours % 3 == 0)];
        double[] hours = Array.ConvertAll(rows, row => (times[row] - DateTime.UnixEpoch).TotalHours);
        NetCdf3Writer file = new NetCdf3Writer()
            .Axis("time", hours, "hours since 1970-01-01")
            .Axis("level", new double[] { 500, 850 }, "hPa")
            .Axis("latitude", latitudes)
            .Axis("longitude", longitudes);
        foreach ((int i, Reanalysis.Series series) in cells[0].Index())
        {
            bool aloft = series.Variable.Level is not null;
            double[] values =
            [
                .. from row in rows
                from level in Enumerable.Range(0, aloft ? 2 : 1)
                from cell in cells
                select cell[i].Values[row],
            ];
            string[] along = aloft ? ["time", "level", "latitude", "longitude"] : ["time", "latitude", "longitude"];
            file.Variable(series.Variable.Name, along, values, ("units", series.Units));
        }
        return file.ToBytes();
    }

    public static Reanalysis.Series[] Record(double latitude, double longitude, params string[] names)
    {
        SyntheticSeason Summer(int year)
        {
            var opening = new DateTime(year, 6, 1, 0, 0, 0, DateTimeKind.Utc);
            return new SyntheticSeason(seed: 0, new(latitude, longitude), opening, opening.AddMonths(3));
        }
        SyntheticSeason[] summers = [.. Enumerable.Range(1981, 5).Select(Summer)];
        Reanalysis.VariableName[] variables = Array.ConvertAll(names, Reanalysis.VariableName.Parse);
        Reanalysis.Series[] series = [.. SyntheticRecord.Read(summers, variables).Series];

        // So that a wrong cell aloft shows.
        if (names[0] == "z@500")
        {
            series[1] = series[1] with
            {
                Values = [.. series[1].Values.Select((value, i) => value + Math.Sin(i * (latitude + longitude)))],
            };
        }
        if ((latitude, longitude) == (50, 2))
        {
            foreach (Reanalysis.Series one in series)
                Array.Fill(one.Values, double.NaN);
        }
        if ((latitude, longitude) == (48, 2))
            Array.Fill(series[1].Values, 0.3);
        if ((latitude, longitude) == (46, 2))
            Array.Fill(series[0].Values, 999, 0, series[0].Values.Length * 2 / 3);
        return series;
    }

    /// <summary>The labels of a stage's parts that have some status.</summary>
    public static string[] Parts(Finished run, string stage, string status) =>
        [
            .. JsonElement
                .Parse(run.Out)
                .GetProperty("stages")
                .EnumerateArray()
                .Where(one =>
                    one.GetProperty("stage").ValueEquals(stage) && one.GetProperty("status").ValueEquals(status)
                )
                .Select(one => one.GetProperty("part").GetString()),
        ];

    /// <summary>Every variable of map.nc at one cell, as xarray reads it.</summary>
    public static JsonNode Cell(TestProject project, string site, double latitude, double longitude) =>
        JsonNode.Parse(
            Machine.Script(
                "json, numpy, xarray",
                """
                cell = xarray.open_dataset(sys.argv[1]).sel(latitude=float(sys.argv[2]), longitude=float(sys.argv[3]))
                print(json.dumps({name: numpy.where(numpy.isnan(cell[name]), None, cell[name]).tolist() for name in cell}))
                """,
                project.Folder[$"results/{site}/map.nc"],
                $"{latitude}",
                $"{longitude}"
            )
        );
}
