using System.Collections.Concurrent;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Exceed.Testing;

/// <summary>
/// The three services as they are documented, on loopback, serving made-up data for a few cells around 48.8 N, 2.0 E.
/// </summary>
internal sealed class FakeServices : IDisposable
{
    public const string Key = "0123abcd-made-up-key";

    // The three cells at 48.7 N are at sea. Both grids start off the wanted cell, and the land's rises while the
    // other's falls.
    private static readonly double[] LandLatitudes = [48.7, 48.80000000000112, 48.9];
    private static readonly double[] LandLongitudes = [1.9, 2.0, 2.1];
    private static readonly double[] AirLatitudes = [49, 48.75, 48.5];
    private static readonly double[] AirLongitudes = [1.75, 2, 2.25];
    private static readonly double[] Levels = [1000, 850, 500];

    private readonly Func<string, DateTime, double> record;
    private readonly ConcurrentDictionary<string, JsonElement> jobs = [];

    /// <param name="record">Takes t2m, swvl1, z@500 and so on, and gives °C, m³/m³ and metres.</param>
    public FakeServices(Func<string, DateTime, double> record, DateTime first, DateTime end)
    {
        this.record = record;
        First = first;
        End = end;
        Server = new LoopbackServer(Serve);
        Files = new LoopbackServer(asked => Download(jobs[asked.Path[1..]]));
    }

    public LoopbackServer Server { get; }

    /// <summary>Another host, from which the CDS's results are downloaded.</summary>
    public LoopbackServer Files { get; }

    public DateTime First { get; }

    /// <summary>The first time that the Zarr stores do not have yet.</summary>
    public DateTime End { get; set; }

    /// <summary>The most days that the CDS takes in one job.</summary>
    public int CostLimit { get; set; } = int.MaxValue;

    public Dictionary<string, string> Environment =>
        new()
        {
            ["CDSAPI_KEY"] = Key,
            ["CDSAPI_URL"] = Server.Address + "/api",
            ["EXCEED_ARCO_URL"] = Server.Address,
            ["EXCEED_OPEN_METEO_URL"] = Server.Address,
        };

    public static Answer Problem(int status, string title, string more = "") =>
        new(status, $$"""{"type":"permission denied","title":"{{title}}","traceback":"{{more}}"}""");

    public void Dispose()
    {
        Server.Dispose();
        Files.Dispose();
    }

    private Answer Serve(Asked asked) =>
        asked.Path.Split('/', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["v1", "archive"] => OpenMeteo(asked),
            ["api", ..]
                when asked.Headers.GetValueOrDefault("PRIVATE-TOKEN") != Key
                    || asked.Headers.ContainsKey("Authorization") => Problem(401, "permission denied"),
            ["api", "retrieve", "v1", "processes", _, "execution"] when asked.Method == "POST" => Submit(
                JsonElement.Parse(asked.Body).GetProperty("inputs")
            ),
            ["api", "retrieve", "v1", "jobs", string id, ..] when !jobs.ContainsKey(id) => Problem(
                404,
                "job not found"
            ),
            ["api", "retrieve", "v1", "jobs", string id] => new(
                200,
                $$"""{"jobID":"{{id}}","status":"{{(Server.Requests.Count(other => other.Path == asked.Path) > 1 ? "successful" : "running")}}"}"""
            ),
            ["api", "retrieve", "v1", "jobs", string id, "results"] => new(
                200,
                $$$$"""{"asset":{"value":{"href":"{{{{Files.Address}}}}/{{{{id}}}}","file:size":{{{{Download(jobs[id]).Body.Length}}}},"file:checksum":"1"}}}"""
            ),
            _ when asked.Headers.GetValueOrDefault("Authorization") != "Bearer " + Key => new(401),
            [_, "arco", _, string store, "geoChunked.zarr", .. var key] => Zarr(store, key),
            _ => new(404),
        };

    // As the services store it. Every other cell and level is off by an amount of its own.
    private float Stored(string name, double? level, DateTime time, double latitude, double longitude)
    {
        double value = record(level is 500 or 850 ? $"{name}@{level}" : name, time);
        double away = Math.Abs(latitude - (level is null ? 48.8 : 48.75)) + 2 * Math.Abs(longitude - 2);
        value = level is null && latitude < 48.75 ? double.NaN : value + (away < 1e-6 ? 0 : away / 10);
        return (float)(
            name == "z" ? 9.80665 * value
            : name.StartsWith('t') ? value + 273.15
            : value
        );
    }

    private Answer Zarr(string store, string[] key)
    {
        bool aloft = store == "pl";
        (int stepHours, double[] latitudes, double[] longitudes) = aloft
            ? (6, AirLatitudes, AirLongitudes)
            : (1, LandLatitudes, LandLongitudes);
        int times = (int)((End - First).TotalHours / stepHours);
        int timeChunk = 5000 / stepHours;
        string[] names =
            aloft ? ["z", "t"]
            : store.Contains("soil") ? ["swvl1", "swvl2", "swvl3"]
            : ["t2m"];
        string Array(string name, string dimensions, string shape, string chunks, string type, string units) =>
            $$"""
                "{{name}}/.zarray":{"zarr_format":2,"shape":[{{shape}}],"chunks":[{{chunks}}],"dtype":"{{type}}","order":"C","filters":null,"fill_value":{{(
                    type == "<i8" ? "null" : "\"NaN\""
                )}},"compressor":{"id":"zlib"} },
                "{{name}}/.zattrs":{"_ARRAY_DIMENSIONS":["{{dimensions.Replace(
                    ",",
                    "\",\""
                )}}"],"units":"{{units}}","stored_direction":"decreasing","GRIB_missingValue":NaN}
                """;
        Answer Packed<T>(IEnumerable<T> values)
            where T : struct
        {
            var bytes = new MemoryStream();
            using (var zlib = new ZLibStream(bytes, CompressionLevel.Fastest))
                zlib.Write(MemoryMarshal.AsBytes<T>([.. values]));
            return new Answer(200, bytes.ToArray());
        }

        int[] index = key is [_, string place] ? [.. place.Split('.').Select(int.Parse)] : [];
        return key[0] switch
        {
            ".zmetadata" => new Answer(
                200,
                """{"zarr_consolidated_format":1,"metadata":{".zgroup":{"zarr_format":2},"""
                    + string.Join(
                        ',',
                        [
                            Array(
                                "time",
                                "time",
                                $"{times}",
                                "30000",
                                "<i8",
                                aloft ? "seconds since 1970-01-01" : "hours since 1970-01-01"
                            ),
                            Array("pressureLevel", "pressureLevel", "3", "3", "<f8", "hPa"),
                            Array("latitude", "latitude", "3", "3", "<f8", "degrees_north"),
                            Array("longitude", "longitude", "3", "3", "<f8", "degrees_east"),
                            .. names.Select(name =>
                                Array(
                                    name,
                                    aloft ? "time,pressureLevel,latitude,longitude" : "time,latitude,longitude",
                                    aloft ? $"{times},3,3,3" : $"{times},3,3",
                                    aloft ? $"{timeChunk},1,2,2" : $"{timeChunk},2,2",
                                    "<f4",
                                    name == "z" ? "m**2 s**-2"
                                        : name.StartsWith('t') ? "K"
                                        : "m**3 m**-3"
                                )
                            ),
                        ]
                    )
                    + "}}"
            ),
            "time" => Packed(
                Enumerable
                    .Range(30_000 * index[0], 30_000)
                    .Select(i => (long)((First - DateTime.UnixEpoch).TotalHours + stepHours * i) * (aloft ? 3600 : 1))
            ),
            "pressureLevel" => Packed(Levels),
            "latitude" => Packed(latitudes),
            "longitude" => Packed(longitudes),
            string name => Packed(
                from step in Enumerable.Range(index[0] * timeChunk, timeChunk)
                from row in Enumerable.Range(2 * index[^2], 2)
                from column in Enumerable.Range(2 * index[^1], 2)
                select step < times && row < 3 && column < 3
                    ? Stored(
                        name,
                        aloft ? Levels[index[1]] : null,
                        First.AddHours(stepHours * step),
                        latitudes[row],
                        longitudes[column]
                    )
                    : float.NaN
            ),
        };
    }

    private Answer Submit(JsonElement inputs)
    {
        if (Hours(inputs).Count() > 24L * CostLimit)
            return Problem(403, "cost limits exceeded");
        string id = Guid.NewGuid().ToString();
        jobs[id] = inputs;
        return new Answer(
            201,
            $$"""{"jobID":"{{id}}","status":"accepted","links":[{"rel":"monitor","href":"{{Server.Address}}/api/retrieve/v1/jobs/{{id}}"}]}"""
        );
    }

    // Land variables come as a zip with a table for each, and one aloft as a plain table of all levels.
    private Answer Download(JsonElement inputs)
    {
        double latitude = inputs.GetProperty("location").GetProperty("latitude").GetDouble();
        double longitude = inputs.GetProperty("location").GetProperty("longitude").GetDouble();
        string[] asked = [.. inputs.GetProperty("variable").EnumerateArray().Select(name => name.GetString())];
        string Row(string name, double? level, DateTime time) =>
            $"{time:yyyy-MM-dd HH:mm:ss},{(level is null ? "" : $"{level:0.0},")}{$"{Stored(name, level, time, latitude, longitude)}".Replace("NaN", "")},{latitude},{longitude}\n";
        if (asked is ["geopotential" or "temperature"])
        {
            string name = asked[0] == "temperature" ? "t" : "z";
            return new Answer(
                200,
                $"valid_time,pressureLevel,{name},latitude,longitude\n"
                    + string.Concat(
                        from time in Hours(inputs)
                        where time.Hour % 6 == 0
                        from level in Levels
                        select Row(name, level, time)
                    )
            );
        }
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (
                string name in asked.Select(name =>
                    name.Replace("2m_temperature", "t2m").Replace("volumetric_soil_water_level_", "swvl")
                )
            )
            {
                ZipArchiveEntry entry = zip.CreateEntry($"{name}-x1y2.csv", CompressionLevel.NoCompression);
                using Stream member = entry.Open();
                member.Write(
                    Encoding.ASCII.GetBytes(
                        $"valid_time,{name},latitude,longitude\n"
                            + string.Concat(Hours(inputs).Select(time => Row(name, null, time)))
                    )
                );
            }
        }
        return new Answer(200, bytes.ToArray());
    }

    private Answer OpenMeteo(Asked asked)
    {
        if (
            (asked.Query("models"), asked.Query("elevation"), asked.Query("cell_selection"))
            != ("era5_land", "nan", "nearest")
        )
        {
            return new Answer(400, """{"error":true,"reason":"This would mix models, or move to another cell"}""");
        }
        double latitude = double.Parse(asked.Query("latitude"));
        double longitude = double.Parse(asked.Query("longitude"));
        string[] names = asked.Query("hourly").Split(',');
        DateTime[] times = [.. Hours(asked.Query("start_date"), asked.Query("end_date"))];
        string[] layers = ["0_to_7cm", "7_to_28cm", "28_to_100cm"];
        string Value(string name, DateTime time) =>
            (
                name == "temperature_2m"
                    ? $"{Stored("t2m", null, time, latitude, longitude) - 273.15:0.0}"
                    : $"{Stored($"swvl{Array.FindIndex(layers, name.EndsWith) + 1}", null, time, latitude, longitude):0.000}"
            ).Replace("NaN", "null");
        string units = string.Join(
            ',',
            names.Select(name =>
                $"\"{name}\":\"{(name == "temperature_2m" ? "°C" : name.StartsWith("soil", StringComparison.Ordinal) ? "m³/m³" : "undefined")}\""
            )
        );
        string values = string.Join(
            ',',
            names.Select(name => $"\"{name}\":[{string.Join(',', times.Select(time => Value(name, time)))}]")
        );
        return new Answer(
            200,
            $$"""
            {"latitude":{{latitude
                + 3e-6}},"longitude":{{longitude}},"utc_offset_seconds":0,"hourly_units":{ {{units}} },"hourly":{"time":[{{string.Join(
                ',',
                times.Select(time => $"\"{time:yyyy-MM-dd'T'HH:mm}\"")
            )}}],{{values}} } }
            """
        );
    }

    private static IEnumerable<DateTime> Hours(JsonElement inputs) =>
        inputs.GetProperty("date")[0].GetString().Split('/') is [string first, string last] ? Hours(first, last) : [];

    private static IEnumerable<DateTime> Hours(string first, string last) =>
        Enumerable
            .Range(0, 24 * ((DateTime.Parse(last) - DateTime.Parse(first)).Days + 1))
            .Select(hour => DateTime.SpecifyKind(DateTime.Parse(first), DateTimeKind.Utc).AddHours(hour));
}
