using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Exceed.Cli.Tests;

[Slow]
public sealed partial class CatalogueTests : ProjectTest
{
    private const string Question = """
        event:
          start: 1983-08-01T00:00
          peak_by: 1983-08-05T00:00
          thresholds: [34, 36, 38]
        """;

    // A row's model stays in memory, where a run's goes through the cache. So this shows too that every part survives that.
    [Theory]
    [InlineData(
        "extended, adaptive_knots: true, trend: true, instrumented: true, interactions: [Z, season, target]",
        "kind: terminal"
    )]
    [InlineData("paper", "kind: terminal")]
    [InlineData("extended", "kind: mean, direction: below")]
    [InlineData("extended", "kind: maximum")]
    public async Task A_row_is_what_a_run_of_its_episode_gives(string model, string asked)
    {
        Project.Edit("configs/town.yaml", "knots: 5", $"knots: 3, model: {model}");
        Project.Edit("configs/town.yaml", Question, $"event: {{length_days: 3, {asked}}}");
        await CatalogueAsync();
        Dictionary<string, string>[] rows = Rows();
        Assert.Equal(Enumerable.Range(1980, 7), rows.Select(one => int.Parse(one["season"])));
        Dictionary<string, string> row = rows[4];
        Assert.Equal(TimeSpan.FromDays(3), DateTime.Parse(row["end"]) - DateTime.Parse(row["start"]));

        Project.Edit("configs/town.yaml", "length_days: 3", $"start: {row["start"]}, end: {row["end"]}");
        await Project.RanAsync("--set", "bootstrap.replicates=0", "--set", "hindcast.paths=0");

        JsonNode run = Project.Summary();
        JsonNode quoted = run["thresholds"]
            .AsArray()
            .Single(one => (double)one["threshold"] == (double)run["quoted_threshold"]);
        (string Column, JsonNode Value)[] same =
        [
            ("observed", run["event"]["observed"]),
            ("source_anomaly_sd", run["event"]["source_anomaly_sd"]),
            ("warming", run["terminal"]["warming"]),
            ("warming_replayed", run["terminal"]["warming_replayed"]),
            ("spread", run["terminal"]["spread"]),
            ("threshold", quoted["threshold"]),
            ("p_factual", quoted["p_factual"]),
        ];
        Assert.All(same, pair => Near.Equal((double)pair.Value, double.Parse(row[pair.Column]), 1e-9));
    }

    [Theory]
    [InlineData("above", 1)]
    [InlineData("below", -1)]
    public async Task An_episode_ends_at_the_extreme_of_its_season(string direction, int sign)
    {
        Project.Edit("configs/town.yaml", Question, $"event: {{direction: {direction}}}");
        await CatalogueAsync("--set", "bootstrap.replicates=0");

        var extremes =
            from line in File.ReadLines(Project.Folder["configs/town.csv"]).Skip(1)
            let time = DateTime.Parse(line.Split(',')[0])
            where time.Year <= 1986
            group sign * double.Parse(line.Split(',')[1]) by time.Year into season
            select sign * season.Max();
        Near.Equal([.. extremes], [.. Rows().Select(row => double.Parse(row["observed"]))], 1e-9);
    }

    [Fact]
    public async Task It_ranks_the_sites_own_event_and_is_cached_until_a_setting_changes()
    {
        await CatalogueAsync();
        Promises.Promised.AssertNames("results-catalogue", Promises.Promised.NamesIn(Project.Folder["results/town"]));
        await Project.RanAsync();
        double warming = (double)Project.Summary()["terminal"]["warming"];
        JsonNode own = JsonNode.Parse(File.ReadAllText(Project.Folder["results/town/catalogue.json"]))["own_event"];
        int larger = Rows()
            .Count(row => row["season"] != "1983" && row["withheld"] == "0" && double.Parse(row["warming"]) > warming);
        Assert.All(Rows(), row => Assert.Matches("^(inconclusive|unreliable)$", row["verdict"]));
        Assert.All(Rows().Where(row => row["withheld"] == "0"), row =>
            Assert.True(double.Parse(row["warming_headline_low"]) < double.Parse(row["warming_headline_high"]))
        );
        Assert.Equal((warming, 1 + larger, 7), ((double)own["warming"], (int)own["rank_warming"], (int)own["among"]));

        Assert.Equal("", await CatalogueAsync());
        Assert.Equal("current", await StateAsync());
        Assert.Equal("stale", await StateAsync("--set", "fit.knots=3"));
        Assert.DoesNotContain("retrieve", await CatalogueAsync("--set", "fit.knots=3"));
    }

    [Fact]
    public async Task A_season_without_data_is_named_and_the_others_stand()
    {
        Project.Folder.Write("configs/town.csv", TestProject.Table([1980, 1981, 1983, 1984, 1985, 1986], 6, 3));

        Finished run = await Project.CallAsync("catalogue", "town");

        Assert.True(run.Code == 0, run.Err);
        Assert.Equal(["1980", "1981", "1983", "1984", "1985", "1986"], Rows().Select(row => row["season"]));
        Assert.Contains("1982", run.Err);
    }

    [Theory]
    [InlineData("variables.controls={}", true)]
    [InlineData("fit.mediators=[Z, H]", true)]
    [InlineData("fit.mediators=[H]", false)]
    public async Task With_no_control_held_the_finding_itself_says_that_it_is_unreliable(
        string setting,
        bool isUnreliable
    )
    {
        Finished run = await Project.CallAsync("catalogue", "town", "--set", setting);

        Assert.True(run.Code == 0, run.Err);
        Assert.Equal(isUnreliable, run.Out.Contains("unreliable"));
    }

    [Fact]
    public async Task A_site_with_no_event_lists_episodes_that_run_and_does_not_run_itself()
    {
        Project.Edit("configs/town.yaml", Question, "");
        Finished refused = await Project.CallAsync("run", "town");
        Assert.Equal(2, refused.Code);
        Assert.Contains("exceed events", refused.Err);

        Finished listed = await Project.CallAsync(
            "events",
            "town",
            "--set",
            "event.kind=mean",
            "--set",
            "event.direction=below"
        );
        string coldest = listed.Out.Split('\n').First(line => line.StartsWith("event:", StringComparison.Ordinal));
        File.AppendAllText(Project.Folder["configs/town.yaml"], coldest);
        await Project.RanAsync();

        JsonNode asked = Project.Summary()["event"];
        Assert.Equal(("mean", "below"), ((string)asked["kind"], (string)asked["direction"]));
        Near.Equal((double)asked["observed"], double.Parse(Remark().Match(coldest).Groups[1].Value), 0, 0.051);
    }

    [Fact]
    public async Task The_page_stands_alone_fits_a_phone_and_keeps_markup_as_text()
    {
        const string Title = "</title><script>console.error('ran')</script><img src=x>";
        using var browser = new Browser();
        await CatalogueAsync("--set", $"title=\"{Title}\"");
        string page = Project.Folder["results/town/catalogue.html"];

        browser.Open(page);
        browser.Resize(360);

        Assert.Contains(Title, browser.Text("h1"));
        Assert.Contains("picking", browser.Text("main"), StringComparison.OrdinalIgnoreCase);
        Assert.InRange((long)browser.Driver.ExecuteScript("return document.documentElement.scrollWidth"), 300, 360);
        Assert.Empty(browser.Console);
        Assert.Equal([new Uri(page).AbsoluteUri], browser.Requests());
    }

    private async Task<string> CatalogueAsync(params string[] more)
    {
        Finished run = await Project.CallAsync(["catalogue", "town", "--json", .. more]);
        Assert.True(run.Code == 0, run.Err);
        return TestProject.StagesOf(run, "ran");
    }

    private async Task<string> StateAsync(params string[] more) =>
        (string)JsonNode.Parse((await Project.CallAsync(["status", "--json", .. more])).Out)["catalogues"][0]["state"];

    private Dictionary<string, string>[] Rows() => Project.Rows("results/town/catalogue.csv");

    [GeneratedRegex(@"# (-?[\d.]+) °C")]
    private static partial Regex Remark();
}
