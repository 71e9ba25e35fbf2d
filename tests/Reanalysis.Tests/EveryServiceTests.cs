using Exceed.Reanalysis.Services;

namespace Exceed.Reanalysis.Tests;

[Slow]
public class EveryServiceTests : ServiceTest
{
    public static TheoryData<string> Kinds => ["arco", "cds", "open-meteo"];

    public static TheoryData<string> Keyed => ["arco", "cds"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_record_comes_whole_from_the_nearest_cell_in_degrees_and_metres(string kind)
    {
        DownloadResult result = Fetch(
            kind,
            kind == "open-meteo" ? "t2m swvl1 swvl3" : "t2m swvl1 swvl3 z@500 t@850",
            [2000, 2002]
        );
        AssertWhole(result, summers: 2);
        Assert.All(result.Retrieval.Series, series =>
            Assert.Equal(new Place(series.Variable.Level is null ? 48.8 : 48.75, 2), series.Cell)
        );
        Assert.Null(result.Expires);
        Assert.Equal(kind == "open-meteo" ? 1 : 0, result.Retrieval.Notes.Count);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_second_event_in_the_same_cell_fetches_nothing_and_needs_no_key(string kind)
    {
        Fetch(kind, years: [2000, 2001, 2002]);
        Environment.Remove("CDSAPI_KEY");
        Now = Now.AddYears(1);
        Assert.Empty(
            During(() => AssertWhole(Fetch(kind, years: [2000, 2001], place: new Place(48.78, 1.97)), summers: 2))
        );
    }

    [Theory]
    [InlineData("arco", "t2m/7.0.0 t2m/8.0.0")]
    [InlineData("cds", "2003-01-01/2003-12-31")]
    [InlineData("open-meteo", "2003-06-01")]
    public void More_years_fetch_only_the_new_ones(string kind, string expected)
    {
        Fetch(kind, years: [2001, 2002]);
        Asked[] more = During(() => AssertWhole(Fetch(kind, years: [2001, 2002, 2003]), summers: 3));
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                (
                    kind switch
                    {
                        "arco" => more.Select(asked => asked.Path.Split(".zarr/")[1]),
                        "cds" => more.Where(asked => asked.Method == "POST")
                            .Select(asked => asked.Body.Split("\"date\":[\"")[1][..21]),
                        _ => more.Select(asked => asked.Query("start_date")),
                    }
                ).Order()
            )
        );
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Offline_uses_only_the_cache(string kind)
    {
        Assert.Contains("--offline", Failure(kind, offline: true));
        Assert.Empty(Server.Requests);
        Fetch(kind);
        Assert.Empty(During(() => AssertWhole(Fetch(kind, offline: true))));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Recent_data_is_asked_for_again_until_it_is_final(string kind)
    {
        Now = Utc("2001-09-20T00:00");
        Services.End = Utc("2001-09-14T00:00");
        Assert.Equal(Now.AddDays(1), Fetch(kind).Expires);

        Now = Now.AddDays(10);
        Assert.Empty(During(() => AssertWhole(Fetch(kind, offline: true))));

        // The publisher has revised the summer, and the store has grown.
        Now = Utc("2002-02-01T00:00");
        Services.End = Utc("2002-01-25T00:00");
        Revision = 0.5;
        DownloadResult final = Fetch(kind);
        AssertWhole(final);
        Assert.Null(final.Expires);
        Assert.Empty(During(() => AssertWhole(Fetch(kind))));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_damaged_piece_is_fetched_again(string kind)
    {
        Fetch(kind);
        foreach (string piece in Directory.GetFiles(Folder["downloads"], "*.piece", SearchOption.AllDirectories))
            File.WriteAllBytes(piece, File.ReadAllBytes(piece)[..^3]);
        AssertWhole(Fetch(kind));
        Assert.Contains(Reports, report => report.Contains("damaged"));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_sea_cell_is_refused(string kind)
    {
        string message = Failure(kind, place: new Place(48.7, 2));
        Assert.Contains("at sea", message);
        Assert.Contains(kind == "arco" ? "The nearest land cell is 48.8,2" : "further inland", message);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Passing_faults_are_tried_again(string kind)
    {
        // Every request meets each fault in turn before it gets through.
        Func<Answer, Answer>[] faults =
        [
            _ => new(500),
            _ => new(503, "<html>busy</html>"),
            _ => new(429, "", "Retry-After: 0\r\n"),
            proper => proper with { Cut = true },
        ];
        Server.Fault = (asked, proper) =>
            Server.Requests.Count(other => other.Target == asked.Target) is int tries && tries <= faults.Length
                ? faults[tries - 1](proper)
                : proper;
        AssertWhole(Fetch(kind));
    }

    [Theory]
    [InlineData("arco", "t2m/")]
    [InlineData("cds", "/jobs/")]
    [InlineData("open-meteo", "archive")]
    public void A_stalled_reply_is_given_up_and_tried_again(string kind, string target)
    {
        Environment["EXCEED_TIMEOUT"] = "1.5";
        Server.Spoil(target, proper => proper with { Stalls = true });
        AssertWhole(Fetch(kind));
        Assert.Contains(Reports, report => report.Contains("stalled"));
    }

    [Theory]
    [InlineData("arco", "t2m/")]
    [InlineData("cds", "/jobs/")]
    [InlineData("open-meteo", "archive")]
    public void Retry_After_is_obeyed_unless_it_is_too_long(string kind, string target)
    {
        Server.Spoil(target, _ => new Answer(429, "", "Retry-After: 7200\r\n"));
        Assert.Contains("in 120 minutes", Failure(kind));
        Server.Spoil(target, _ => new Answer(429, "", "Retry-After: 1\r\n"));
        AssertWhole(Fetch(kind));
        Assert.Contains(Reports, report => report.EndsWith("429; trying again in 1 s", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_server_that_keeps_failing_is_given_up(string kind)
    {
        Server.Fault = (_, _) => new Answer(502);
        Assert.Contains("it answered 502", Failure(kind));
        Assert.Equal(1 + RetryPolicy.Retries, Server.Requests.Count);
    }

    [Theory]
    [InlineData(null, "No Copernicus key")]
    [InlineData("12345:0123abcd", "old form UID:KEY")]
    [InlineData("<PERSONAL-ACCESS-TOKEN>", "characters that no key has")]
    public void Without_a_usable_key_nothing_is_sent(string key, string expected)
    {
        Environment["CDSAPI_KEY"] = key;
        Assert.All([Failure("arco"), Failure("cds")], message => Assert.Matches($"{expected}.*/how-to-api", message));
        Assert.Empty(Server.Requests);
    }

    [Theory]
    [MemberData(nameof(Keyed))]
    public void A_wrong_key_is_named_and_not_tried_again(string kind)
    {
        Environment["CDSAPI_KEY"] = "another-key";
        Assert.Matches("did not accept the Copernicus key.*/how-to-api", Failure(kind));
        Assert.Single(Server.Requests);
    }

    [Theory]
    [InlineData("arco", "z/", "{\"_errorCode\":\"LICENSES_NOT_ACCEPTED\"}", "reanalysis-era5-pressure-levels")]
    [InlineData(
        "cds",
        "execution",
        "{\"type\":\"permission denied\",\"title\":\"required licences not accepted\"}",
        "reanalysis-era5-pressure-levels-timeseries"
    )]
    public void An_unaccepted_licence_gets_the_link_that_cures_it(
        string kind,
        string target,
        string body,
        string dataset
    )
    {
        Server.Spoil(target, _ => new Answer(403, body), times: 100);
        Assert.Matches(
            $"has not been accepted.*/datasets/{dataset}\\?tab=download#manage-licences",
            Failure(kind, "z@500")
        );
    }

    [Theory]
    [MemberData(nameof(Keyed))]
    public void The_key_comes_from_the_rc_file_and_reaches_no_message_no_piece_and_no_other_host(string kind)
    {
        Folder.Write(".cdsapirc", $"url: {Environment["CDSAPI_URL"]}\r\nkey: {FakeServices.Key}\r\n");
        Environment.Remove("CDSAPI_KEY");
        Environment.Remove("CDSAPI_URL");
        Assert.Equal(
            Server.Address + "/api",
            new CopernicusKey(
                new Connection("", false, _ => { }) { Environment = name => Environment.GetValueOrDefault(name) }
            ).CdsRoot.ToString()
        );
        Server.Spoil("", _ => new Answer(400, $"you sent {FakeServices.Key}"));
        Assert.EndsWith("you sent [key]", Failure(kind));

        Answer moved = null;
        using var elsewhere = new LoopbackServer(_ => moved);
        Server.Spoil("", proper =>
            (moved = proper) with
            {
                Status = 307,
                Headers = $"Location: {elsewhere.Address}/moved\r\n",
            }
        );
        AssertWhole(Fetch(kind));

        Assert.NotEmpty(elsewhere.Requests);
        IEnumerable<string> seen =
        [
            .. elsewhere
                .Requests.Concat(Services.Files.Requests)
                .SelectMany(asked => asked.Headers.Values.Append(asked.Target)),
            .. Reports,
        ];
        Assert.DoesNotContain(
            seen.Concat(
                Directory.GetFiles(Folder["downloads"], "*", SearchOption.AllDirectories).Select(File.ReadAllText)
            ),
            text => text.Contains(FakeServices.Key)
        );
    }
}
