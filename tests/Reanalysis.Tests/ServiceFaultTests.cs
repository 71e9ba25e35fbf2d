using System.Text;
using Exceed.Reanalysis.Services;

namespace Exceed.Reanalysis.Tests;

/// <summary>What only one of the services can do wrong.</summary>
[Slow]
public class ServiceFaultTests : ServiceTest
{
    private int Submissions => Server.Requests.Count(asked => asked.Method == "POST");

    [Fact]
    public void Arco_fetches_only_the_chunks_of_the_cell_the_level_and_the_seasons_each_once()
    {
        Fetch("arco", "z@500", [1999, 2003]);
        Assert.Equal(
            ["z/0.2.0.0", "z/1.2.0.0", "z/7.2.0.0", "z/8.2.0.0"],
            Server.Requests.Select(asked => asked.Path.Split(".zarr/")[1]).Where(key => key.StartsWith('z')).Order()
        );
    }

    [Fact]
    public void Arco_reports_a_missing_chunk_as_a_gap_and_asks_for_it_again()
    {
        Server.Spoil("t2m/7.", _ => new Answer(404));
        DownloadResult gapped = Fetch("arco", years: [2003]);
        Assert.Contains(
            "lacks 1,312 values of t2m, the first at 2003-06-01T00:00",
            Assert.Single(gapped.Retrieval.Notes)
        );
        Assert.NotNull(gapped.Expires);
        Assert.Single(During(() => AssertWhole(Fetch("arco", years: [2003]))));
    }

    [Fact]
    public void Arco_never_takes_a_403_for_a_missing_chunk()
    {
        Server.Spoil("t2m/", _ => new Answer(403, "Forbidden"));
        Assert.Contains("answered 403", Failure("arco"));
    }

    [Fact]
    public void Arco_keeps_no_chunk_that_does_not_decode()
    {
        Server.Spoil("t2m/", proper => proper with { Body = proper.Body[..^9] }, times: 2);
        AssertWhole(Fetch("arco"));
        AssertWhole(Fetch("arco", offline: true));
    }

    [Fact]
    public void Arco_reads_the_metadata_again_when_the_event_is_beyond_what_it_knew()
    {
        Services.End = Utc("2001-07-01T00:00");
        Fetch("arco", years: [2000]);
        Services.End = Utc("2003-01-01T00:00");
        AssertWhole(Fetch("arco", years: [2000, 2001]), summers: 2);
    }

    [Fact]
    public void Arco_refuses_a_place_or_a_level_that_the_store_lacks()
    {
        Assert.Contains("outside its grid", Failure("arco", place: new Place(10, 2)));
        Assert.Contains("no z@700", Failure("arco", "z@700"));
    }

    [Fact]
    public void Cds_asks_for_a_grid_point_and_never_for_a_box()
    {
        Fetch("cds", "z@500", place: new Place(48.8, 361.9 - 360));
        Assert.Contains(
            "\"variable\":[\"geopotential\"],\"location\":{\"latitude\":48.75,\"longitude\":2}",
            Server.Requests.First().Body
        );
    }

    [Fact]
    public void Cds_splits_a_request_that_is_too_large()
    {
        Services.CostLimit = 200;
        AssertWhole(Fetch("cds", years: [2000, 2001, 2002]), summers: 3);
        Assert.Equal(6, Services.Files.Requests.Count);
        Assert.Empty(During(() => AssertWhole(Fetch("cds", years: [2000, 2001, 2002]), summers: 3)));
        Services.CostLimit = 1;
        Assert.Contains("even two weeks", Failure("cds", "z@500"));
    }

    [Fact]
    public void Cds_waits_out_a_full_queue()
    {
        EndJobs("rejected", "Number queued requests for this dataset is temporarily limited.", firstJobs: 3);
        AssertWhole(Fetch("cds"));
        Assert.Equal(4, Submissions);
    }

    [Theory]
    [InlineData(
        "rejected",
        "rejected a job for reanalysis-era5-land-timeseries: The job has ended  MARS returned no data",
        1
    )]
    [InlineData("failed", "failed a job", 1)]
    [InlineData("dismissed", "twice lost a job", 2)]
    [InlineData("deleted", "twice lost a job", 2)]
    [InlineData("paused", "a state that this version does not know", 1)]
    public void Cds_stops_polling_at_every_other_end(string state, string expected, int submissions)
    {
        EndJobs(state, "MARS returned no data");
        Assert.Contains(expected, Failure("cds"));
        Assert.Equal(submissions, Submissions);
    }

    [Fact]
    public void Cds_gives_up_at_the_deadline_and_the_next_run_picks_the_job_up()
    {
        EndJobs("accepted", "");
        RetryPolicy = RetryPolicy with { Queue = TimeSpan.FromMilliseconds(100) };
        Assert.Contains("run again to pick it up", Failure("cds"));

        Server.Fault = (_, proper) => proper;
        RetryPolicy = RetryPolicy with { Queue = TimeSpan.FromHours(1) };
        AssertWhole(Fetch("cds"));
        Assert.Equal(1, Submissions);
        Assert.Single(Directory.GetFiles(Folder["downloads"], "*", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("results expired", 2)]
    [InlineData("job results not ready", 1)]
    public void Cds_submits_again_only_if_the_results_are_gone(string title, int submissions)
    {
        Server.Spoil("/results", _ => FakeServices.Problem(404, title));
        AssertWhole(Fetch("cds"));
        Assert.Equal(submissions, Submissions);
    }

    [Theory]
    [InlineData("cut")]
    [InlineData("short")]
    [InlineData("flipped")]
    public void Cds_checks_the_size_and_the_checksums_and_downloads_again_from_the_start(string harm)
    {
        Services.Files.Spoil("", proper => harm switch
            {
                "cut" => proper with { Cut = true },
                "short" => proper with { Body = proper.Body[..^1] },
                _ => proper with
                {
                    Body = Encoding.Latin1.GetBytes(
                        Encoding
                            .Latin1.GetString(proper.Body)
                            .Replace("06-15 00:00:00,29", "06-15 00:00:00,30")
                            .Replace("06-15 00:00:00,28", "06-15 00:00:00,30")
                    ),
                },
            });
        AssertWhole(Fetch("cds"));
        Assert.Equal(
            (1, 2),
            (Submissions, Services.Files.Requests.Count(asked => !asked.Headers.ContainsKey("Range")))
        );
    }

    [Fact]
    public void Cds_does_not_follow_a_monitor_link_to_another_host()
    {
        Server.Spoil("execution", proper => Edited(proper, Server.Address, Services.Files.Address));
        AssertWhole(Fetch("cds"));
        Assert.Single(Services.Files.Requests);
    }

    [Fact]
    public void Cds_refuses_the_retired_address()
    {
        Environment["CDSAPI_URL"] = Server.Address + "/api/v2";
        Assert.Matches("/api/v2.*retired.*how-to-api", Failure("cds"));
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public void Open_Meteo_asks_again_after_a_200_that_is_broken_or_short()
    {
        int tries = 0;
        Server.Fault = (_, proper) =>
            ++tries switch
            {
                1 => proper with { Body = [.. proper.Body[..5000], .. "Unexpected error while streaming data"u8] },
                2 => Edited(proper, ",\"2001-09-01T23:00\"", ""),
                3 => new Answer(429, """{"error":true,"reason":"Minutely API request limit exceeded."}"""),
                _ => proper,
            };
        AssertWhole(Fetch("open-meteo"));
        Assert.Equal(4, tries);
    }

    [Fact]
    public void Open_Meteo_stops_at_its_daily_limit_and_goes_on_from_there()
    {
        Server.Spoil("start_date=2001", _ => new Answer(
            429,
            """{"error":true,"reason":"Daily API request limit exceeded. Please try again tomorrow."}"""
        ));
        Assert.Contains(
            "try again tomorrow",
            Assert.Throws<ReadException>(() => Fetch("open-meteo", years: [2000, 2001, 2002])).Message
        );
        Assert.Single(During(() => AssertWhole(Fetch("open-meteo", years: [2000, 2001, 2002]), summers: 3)));
    }

    [Fact]
    public void Open_Meteo_is_not_believed_for_another_cell_or_an_unknown_variable_and_never_gets_the_key()
    {
        Server.Spoil("", proper => Edited(proper, "\"longitude\":2,", "\"longitude\":1.75,"));
        Assert.Contains("answered for another, 48.8,1.75", Failure("open-meteo"));
        Assert.Contains("no variable \"cape\"", Failure("open-meteo", "cape"));
        Assert.DoesNotContain(Server.Requests.SelectMany(asked => asked.Headers.Values), value =>
            value.Contains(FakeServices.Key)
        );
    }

    private static Answer Edited(Answer answer, string old, string replacement) =>
        answer with
        {
            Body = Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(answer.Body).Replace(old, replacement)),
        };

    private void EndJobs(string state, string reason, int firstJobs = int.MaxValue) =>
        Server.Fault = (asked, proper) =>
            !asked.Path.Contains("/jobs/") || Submissions > firstJobs ? proper
            : asked.Path.EndsWith("/results", StringComparison.Ordinal)
                ? FakeServices.Problem(400, "The job has ended", reason)
            : new Answer(200, $$"""{"status":"{{state}}"}""");
}
