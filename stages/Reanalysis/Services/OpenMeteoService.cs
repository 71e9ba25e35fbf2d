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

    private const string Cost =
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

    public static string? ProblemWith(VariableName variable) =>
        variable.Level is not null
            ? $"open-meteo has no pressure levels, so no \"{variable}\". "
                + "Leave the control out, or use data.kind: arco or cds."
        : variable.Name.Length > 60 || !variable.Name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
            ? $"\"{variable}\" is not the name of one of Open-Meteo's hourly variables."
        : null;

    public static Delivery Fetch(Connection connection, Order order, CancellationToken cancellation)
    {
        using var client = new ServiceClient(Name, connection, () =>
            Connection.Address(
                connection.Variable("EXCEED_OPEN_METEO_URL") ?? "https://archive-api.open-meteo.com",
                "EXCEED_OPEN_METEO_URL"
            )
        );
        var store = new PieceStore(connection, "open-meteo");
        var cell = order.CellOf(0.1);
        string[] names = [.. order.Request.Variables.Select(NameOf).Distinct().Order(StringComparer.Ordinal)];
        DateTime yesterday = connection.Now.Date.AddDays(-1);

        // The event's year comes first: if the cell is at sea, one request shows it.
        int[] years =
        [
            .. Period
                .YearsOf(order.Periods)
                .Where(year => year >= FirstYear && year <= yesterday.Year)
                .OrderBy(year => year != order.EventEnd.Year),
        ];
        if (order.Periods[^1].To > yesterday)
            store.MarkProvisional();
        List<Piece> pieces = [];
        foreach ((int done, int year) in years.Index())
        {
            connection.Report($"year {done + 1} of {years.Length}");
            var first = new DateTime(year, 1, 1, 0, 0, 0, DateTimeKind.Utc);
            DateTime last = new[] { first.AddYears(1).AddDays(-1), yesterday }.Min();
            string query =
                $"?latitude={cell.Latitude}&longitude={cell.Longitude}&start_date={first:yyyy-MM-dd}&end_date={last:yyyy-MM-dd}&hourly={string.Join(',', names)}"
                + "&models=era5_land&cell_selection=nearest&elevation=nan";
            byte[] bytes = store
                .GetAsync(
                    $"{cell}/{string.Join('+', names.Select(name => new VariableName(name).ShortName))}/{year}",
                    new[] { last.AddDays(1), order.Periods[^1].To }.Min(),
                    () =>
                        client.SendAsync(
                            Archive(client, query),
                            reply => Accept(client, reply, order, cell, 24 * ((last - first).Days + 1)),
                            cancellation
                        )
                )
                .GetAwaiter()
                .GetResult();
            pieces.AddRange(Parse(bytes, order).Select(piece => piece.Within(order.Periods).WithGapsNoted()));
            if (done == 0 && pieces.TrueForAll(piece => piece.IsEmpty))
                break;
        }
        return new Delivery(
            SeriesAssembly.Of(pieces, order.Request, _ => new ReadException(
                $"{Name} has no data for those years: ERA5-Land starts in {FirstYear}, and ends some days before today."
            )),
            store.Expires
        );
    }

    private static string NameOf(VariableName variable) =>
        Names.GetValueOrDefault(variable.ShortName, variable.ShortName);

    // The address may be given with its path or without.
    private static Uri Archive(ServiceClient client, string query) =>
        new(
            client.At("").AbsoluteUri.TrimEnd('/') is var root && root.EndsWith("/v1/archive", StringComparison.Ordinal)
                ? root + query
                : $"{root}/v1/archive{query}"
        );

    private static byte[] Accept(ServiceClient client, Reply reply, Order order, Place cell, int hours)
    {
        string reason = reply["reason"];
        if (reply.Status == 429)
        {
            throw reason.StartsWith("Hourly", StringComparison.Ordinal)
            || reason.StartsWith("Daily", StringComparison.Ordinal)
            || reason.StartsWith("Monthly", StringComparison.Ordinal)
                ? new ReadException(
                    $"{Name}'s free limit is used up ({client.Quote(reason).TrimEnd('.')}). "
                        + "Run again then: the years that have been fetched are kept."
                )
                : new TransientException(
                    "it answered 429",
                    reason.StartsWith("Minutely", StringComparison.Ordinal) ? 122 * client.RetryPolicy.FirstWait : null
                );
        }
        if (!reply.IsSuccess)
        {
            throw new ReadException(
                $"{client.Unexpected(reply, $"asked for the cell {cell}").Message.TrimEnd('.')}. "
                    + "Check the variables' names, and that the place is on land."
            );
        }

        // A failure in mid-stream still comes as a 200.
        List<Piece> pieces = Parse(reply.Body, order);
        if (pieces.Exists(piece => piece.Times.Length != hours || piece.Values.Length != hours))
            throw new InvalidDataException($"{pieces.Min(piece => piece.Values.Length)} rows came, of {hours}");
        Place answered = pieces[0].Cell!;
        return
            Math.Abs(answered.Latitude - cell.Latitude) <= 0.051
            && Math.Abs(Place.Eastward(cell.Longitude, answered.Longitude)) <= 0.051
            ? reply.Body
            : throw new ReadException(
                $"{Name} was asked for the cell {cell}, but answered for another, {answered.Tidied()}. "
                    + "If that one suits, make it the location."
            );
    }

    private static List<Piece> Parse(byte[] bytes, Order order)
    {
        try
        {
            var json = JsonElement.Parse(bytes);
            JsonElement hourly = json.GetProperty("hourly");
            var cell = new Place(json.GetProperty("latitude").GetDouble(), json.GetProperty("longitude").GetDouble());
            var offset = TimeSpan.FromSeconds(json.GetProperty("utc_offset_seconds").GetInt32());
            DateTime[] times =
            [
                .. hourly
                    .GetProperty("time")
                    .EnumerateArray()
                    .Select(time =>
                        (TimeSpelling.Unambiguous(time.GetString()!) ?? throw new FormatException("a time is not one"))
                        - offset
                    ),
            ];
            return
            [
                .. order.Request.Variables.Select(variable =>
                {
                    string? units = json.GetProperty("hourly_units").GetProperty(NameOf(variable)).GetString();
                    double[] values =
                    [
                        .. hourly
                            .GetProperty(NameOf(variable))
                            .EnumerateArray()
                            .Select(value => value.ValueKind == JsonValueKind.Null ? double.NaN : value.GetDouble()),
                    ];
                    return units == "undefined"
                        ? throw new ReadException(
                            $"{Name}'s ERA5-Land has no variable \"{variable}\". "
                                + $"It has {string.Join(", ", Names.Keys)}, and the others that its documentation "
                                + "lists for that model."
                        )
                        : new Piece(variable, variable.Name, times, values, units)
                        {
                            Origin = Name,
                            Cell = cell,
                            Notes = [Cost],
                        };
                }),
            ];
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidDataException($"it is not the JSON that was expected: {error.Message}", error);
        }
    }
}
