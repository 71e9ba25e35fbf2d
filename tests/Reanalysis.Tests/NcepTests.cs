using System.Text;
using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Services;

namespace Exceed.Reanalysis.Tests;

public class NcepTests : ServiceTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Heights_and_temperatures_come_whole_from_a_cell_over_100_km_away(bool isOlderServer)
    {
        Services.Psl.IsOlder = isOlderServer;

        DownloadResult result = Fetch("ncep", "z@500 t@850", [2000, 2001]);

        AssertWhole(result, summers: 2);
        Assert.Equal(["m", "°C"], result.Retrieval.Series.Select(series => series.Units));
        Assert.All(result.Retrieval.Series, series => Assert.Equal(new Place(50, 2.5), series.Cell));
        Assert.Empty(result.Retrieval.Notes);
        Assert.Null(result.Expires);
        Assert.Equal(4, Server.Requests.Count);
        Assert.DoesNotContain(Server.Requests.SelectMany(asked => asked.Headers.Values), value =>
            value.Contains(FakeServices.Key)
        );
    }

    [Fact]
    public void A_winter_in_the_west_takes_a_request_to_each_years_file()
    {
        Months = (First: 12, Count: 3);
        Series series = Fetch("ncep", "z@500", place: new Place(40, -4)).Retrieval.Series[0];
        Assert.Equal(90 * 4 + 1, series.Times.Length);
        Assert.Equal(new Place(40, -5), series.Cell);
        Assert.Equal(["hgt.2001.nc", "hgt.2002.nc"], Server.Requests.Select(asked => asked.Path.Split('/')[^1]));
    }

    [Fact]
    public void A_broken_download_resumes_and_then_serves_offline()
    {
        Server.Spoil("hgt.2000", _ => new Answer(503), times: 1 + RetryPolicy.Retries);
        Assert.ThrowsAny<ReadException>(() => Fetch("ncep", "z@500", [2000, 2001]));
        Assert.Single(During(() => AssertWhole(Fetch("ncep", "z@500", [2000, 2001]), summers: 2)));
        Assert.Empty(During(() => AssertWhole(Fetch("ncep", "z@500", [2000, 2001], offline: true), summers: 2)));
    }

    [Theory]
    [InlineData("page")]
    [InlineData("cut at a row")]
    [InlineData("cut in a number")]
    [InlineData("another level")]
    public void A_200_that_is_not_the_whole_table_is_asked_for_again(string harm)
    {
        string Harmed(string table) =>
            harm switch
            {
                "page" => "<html><body>Service unavailable</body></html>",
                "cut at a row" => table[..table.IndexOf("2001-08-01", StringComparison.Ordinal)],
                "cut in a number" => table[..(table.LastIndexOf(',') + 3)],
                _ => table.Replace(",500.0,", ",600.0,"),
            };
        Server.Spoil("hgt", proper => new Answer(200, Harmed(Encoding.UTF8.GetString(proper.Body))));
        AssertWhole(Fetch("ncep", "z@500"));
        Assert.Equal(2, Server.Requests.Count);
    }

    [Fact]
    public void A_fill_value_is_a_gap_which_is_asked_for_again()
    {
        Server.Spoil("hgt", proper => new Answer(
            200,
            Encoding
                .UTF8.GetString(proper.Body)
                .Replace($",{(float)Truth("z@500", Utc("2001-06-01T00:00"))}\n", ",-9.96921E36\n")
        ));
        DownloadResult gapped = Fetch("ncep", "z@500");
        Assert.Contains("of z@500, the first at 2001-06-01T00:00", Assert.Single(gapped.Retrieval.Notes));
        Assert.NotNull(gapped.Expires);
        AssertWhole(Fetch("ncep", "z@500"));
    }

    [Fact]
    public void An_answer_for_another_cell_is_refused()
    {
        Server.Spoil("hgt", proper => new Answer(
            200,
            Encoding.UTF8.GetString(proper.Body).Replace(",50,2.5,", ",47.5,2.5,")
        ));
        Assert.Contains("answered for another, 47.5,2.5", Failure("ncep", "z@500"));
    }

    [Fact]
    public void The_end_of_the_reanalysis_is_a_gap_within_a_season_and_a_refusal_beyond_it()
    {
        Now = Utc("2027-01-01T00:00");
        Services.Psl.End = Utc("2026-03-18T00:00");
        var error = Assert.Throws<ReadException>(() => Fetch("ncep", "z@500", [2025, 2026]));
        Assert.Contains("reported to end in March 2026", error.Message);

        Months = (First: 1, Count: 3);
        Assert.Contains("the first at 2026-03-18T00:00", Assert.Single(Fetch("ncep", "z@500", [2026]).Retrieval.Notes));
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/thredds")]
    [InlineData("/thredds/ncss/grid/Datasets/ncep.reanalysis/pressure")]
    public void The_address_may_hold_part_of_the_path(string path)
    {
        Environment["EXCEED_PSL_URL"] = Server.Address + path;
        AssertWhole(Fetch("ncep", "z@500"));
    }

    [Fact]
    public void A_lone_row_or_column_reaches_as_far_as_the_spacing_of_its_grid()
    {
        var place = new Place(48.8, 1.3);
        Assert.Equal((0, 1), new Grid([50], [0, 2.5, 5]).Find(place));
        Assert.Equal((1, 0), new Grid([47.5, 50], [2.5]).Find(place));
        Assert.Null(new Grid([50], [1.2, 1.3, 1.4]).Find(place));
        Assert.Null(new Grid([50], [0, 20]).Find(place));
        Assert.Null(new Grid([52.5], [0, 2.5, 5]).Find(place));
    }
}
