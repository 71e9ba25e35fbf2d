using System.Text.Json;
using Exceed.Reanalysis.Cleaning;
using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Tables;

namespace Exceed.Reanalysis.Services;

/// <summary>
/// ERA5-Land from Open-Meteo's archive, which needs no key: one calendar year to a request, one request at a time.
/// </summary>
public static class OpenMeteoService
{
    private const string Name = "Open-Meteo";
    private const int FirstYear = 1950;

    private const string Caveat =
        "The data is Open-Meteo's copy of ERA5-Land, rounded to 0.1 °C and 0.001 m³/m³. "
        + "That is coarser than an hour's change in deep soil, so the source's noise is overstated. "
        + "It has no pressure levels either, so the paper's controls cannot be used. "
        + "For a result to publish, use data.kind: arco or cds.";

    private static readonly Dictionary<string, string> Names = new()
    {
        ["t2m"] = "temperature_2m",
        ["d2m"] = "dew_point_2m",
        ["swvl1"] = "soil_moisture_0_to_7cm",
        ["swvl2"] = "soil_moisture_7_to_28cm",
        ["swvl3"] = "soil_moisture_28_to_100cm",
        ["swvl4"] = "soil_moisture_100_to_255cm",
    };

    /// <summary>Null if a variable may be asked for; otherwise why not.</summary>
    public static string? ProblemWith(VariableName variable)
    {
        if (variable.Level is not null)
        {
            return $"open-meteo has no pressure levels, so no \"{variable}\". "
                + "Leave the control out, or use data.kind: arco or cds.";
        }
        bool isName =
            variable.Name.Length <= 60
            && variable.Name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');
        return isName ? null : $"\"{variable}\" is not the name of one of Open-Meteo's hourly variables.";
    }

    public static DownloadResult Fetch(Connection connection, DownloadRequest download, CancellationToken cancellation)
    {
        Uri Root() => connection.AddressFrom("EXCEED_OPEN_METEO_URL", "https://archive-api.open-meteo.com");
        using var client = new ServiceClient(Name, connection, Root);
        var store = new PieceStore(connection, "open-meteo");
        DateTime yesterday = connection.Now.Date.AddDays(-1);

        // The event's year comes first: if the cell is at sea, one request shows it.
        int[] years =
        [
            .. Period
                .YearsOf(download.Periods)
                .Where(year => year >= FirstYear && year <= yesterday.Year)
                .OrderBy(year => year != download.EventEnd.Year),
        ];
        if (download.Periods[^1].To > yesterday)
            store.MarkProvisional();
        List<Piece> pieces = [];
        foreach ((int done, int year) in years.Index())
        {
            connection.Report($"year {done + 1} of {years.Length}");
            var first = new DateTime(year, 1, 1, 0, 0, 0, DateTimeKind.Utc);
            DateTime last = new[] { first.AddYears(1).AddDays(-1), yesterday }.Min();
            byte[] bytes = GetYearAsync(client, store, download, first, last, cancellation).GetAwaiter().GetResult();
            pieces.AddRange(Parse(bytes, download).Select(piece => piece.Within(download.Periods).WithGapsNoted()));
            if (done == 0 && pieces.TrueForAll(piece => piece.IsEmpty))
                break;
        }
        return new DownloadResult(SeriesAssembly.Of(pieces, download.Request, _ => NoSuchYears()), store.Expires);
    }

    private static ReadException NoSuchYears() =>
        new($"{Name} has no data for those years: ERA5-Land starts in {FirstYear}, and ends some days before today.");

    private static Task<byte[]> GetYearAsync(
        ServiceClient client,
        PieceStore store,
        DownloadRequest download,
        DateTime firstDay,
        DateTime lastDay,
        CancellationToken cancellation
    )
    {
        Place cell = download.CellOf(0.1);
        string[] names = [.. download.Request.Variables.Select(NameOf).Distinct().Order(StringComparer.Ordinal)];
        string query =
            $"?latitude={cell.Latitude}&longitude={cell.Longitude}"
            + $"&start_date={firstDay:yyyy-MM-dd}&end_date={lastDay:yyyy-MM-dd}&hourly={string.Join(',', names)}"
            + "&models=era5_land&cell_selection=nearest&elevation=nan";
        int hours = 24 * ((lastDay - firstDay).Days + 1);
        Task<byte[]> DownloadAsync() =>
            client.SendAsync(
                Archive(client, query),
                reply => Accept(client, reply, download, cell, hours),
                cancellation
            );

        string shortNames = string.Join('+', names.Select(name => new VariableName(name).ShortName));
        return store.GetAsync($"{cell}/{shortNames}/{firstDay.Year}", download.Clip(lastDay.AddDays(1)), DownloadAsync);
    }

    private static string NameOf(VariableName variable) =>
        Names.GetValueOrDefault(variable.ShortName, variable.ShortName);

    // The address may be given with its path or without.
    private static Uri Archive(ServiceClient client, string query)
    {
        const string Path = "/v1/archive";
        string root = client.At("").AbsoluteUri.TrimEnd('/');
        return new Uri(root.EndsWith(Path, StringComparison.Ordinal) ? root + query : root + Path + query);
    }

    private static byte[] Accept(ServiceClient client, Reply reply, DownloadRequest download, Place cell, int hours)
    {
        if (reply.Status == 429)
            throw RateLimited(client, reply["reason"]);
        if (!reply.IsSuccess)
        {
            string answer = client.Unexpected(reply, $"asked for the cell {cell}").Message.TrimEnd('.');
            throw new ReadException($"{answer}. Check the variables' names, and that the place is on land.");
        }

        // A failure in mid-stream still comes as a 200.
        List<Piece> pieces = Parse(reply.Body, download);
        if (pieces.Exists(piece => piece.Times.Length != hours || piece.Values.Length != hours))
            throw new InvalidDataException($"{pieces.Min(piece => piece.Values.Length)} rows came, of {hours}");
        Place answered = pieces[0].Cell!;
        bool isSameCell =
            Math.Abs(answered.Latitude - cell.Latitude) <= 0.051
            && Math.Abs(Place.Eastward(cell.Longitude, answered.Longitude)) <= 0.051;
        if (!isSameCell)
        {
            throw new ReadException(
                $"{Name} was asked for the cell {cell}, but answered for another, {answered.Tidied()}. "
                    + "If that one suits, make it the location."
            );
        }
        return reply.Body;
    }

    // Only the limit by the minute is worth waiting out, which by default takes 61 seconds.
    private static Exception RateLimited(ServiceClient client, string reason)
    {
        bool Is(string limit) => reason.StartsWith(limit, StringComparison.Ordinal);
        if (Is("Hourly") || Is("Daily") || Is("Monthly"))
        {
            return new ReadException(
                $"{Name}'s free limit is used up ({client.Quote(reason).TrimEnd('.')}). "
                    + "Run again then: the years that have been fetched are kept."
            );
        }
        return new TransientException("it answered 429", Is("Minutely") ? 122 * client.RetryPolicy.FirstWait : null);
    }

    private static DateTime TimeOf(JsonElement time) =>
        TimeSpelling.Unambiguous(time.GetString()!) ?? throw new FormatException("a time is not one");

    private static double NumberOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Null ? double.NaN : value.GetDouble();

    private static Piece PieceOf(JsonElement json, VariableName variable, DateTime[] times, Place cell)
    {
        string? units = json.GetProperty("hourly_units").GetProperty(NameOf(variable)).GetString();
        double[] values =
        [
            .. json.GetProperty("hourly").GetProperty(NameOf(variable)).EnumerateArray().Select(NumberOf),
        ];
        if (units == "undefined")
        {
            throw new ReadException(
                $"{Name}'s ERA5-Land has no variable \"{variable}\". It has {string.Join(", ", Names.Keys)}, "
                    + "and the others that its documentation lists for that model."
            );
        }
        return new Piece(variable, variable.Name, times, values, units)
        {
            Origin = Name,
            Cell = cell,
            Notes = [Caveat],
        };
    }

    private static List<Piece> Parse(byte[] bytes, DownloadRequest download)
    {
        try
        {
            var json = JsonElement.Parse(bytes);
            JsonElement hourly = json.GetProperty("hourly");
            var cell = new Place(json.GetProperty("latitude").GetDouble(), json.GetProperty("longitude").GetDouble());
            var offset = TimeSpan.FromSeconds(json.GetProperty("utc_offset_seconds").GetInt32());
            DateTime[] times = [.. hourly.GetProperty("time").EnumerateArray().Select(time => TimeOf(time) - offset)];
            return [.. download.Request.Variables.Select(variable => PieceOf(json, variable, times, cell))];
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidDataException($"it is not the JSON that was expected: {error.Message}", error);
        }
    }
}
