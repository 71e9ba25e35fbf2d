using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

[Slow]
public sealed class OutlookTests : ProjectTest
{
    private const string Dates = "start: 1987-08-01T00:00\n  end: 1987-08-04T00:00";

    public OutlookTests()
    {
        Project.Edit(
            "configs/town.yaml",
            "start: 1983-08-01T00:00\n  peak_by: 1983-08-05T00:00\n  thresholds: [34, 36, 38]",
            $"{Dates}\n  circulation: resampled\n  thresholds: [20, 24]"
        );
    }

    [Theory]
    [InlineData("paper", "terminal")]
    [InlineData("extended", "maximum")]
    public async Task Nothing_after_the_start_is_looked_at_and_the_latest_state_is_the_last_whole_one(
        string model,
        string kind
    )
    {
        Project.Edit("configs/town.yaml", "knots: 5", $"knots: 3, model: {model}");
        Project.Edit("configs/town.yaml", "  circulation", $"  kind: {kind}\n  circulation");
        string Numbers() =>
            $"{Project.Summary()["terminal"]}{Project.Summary()["thresholds"]}{Project.Summary()["outlook"]}";
        await Project.RanAsync();
        string onWholeRecord = Numbers();

        CutAfter("1987-08-01T03:00:00");
        Project.SetCell("1987-08-01T03:00", column: 1, "");
        Project.Edit("configs/town.yaml", Dates, "start: latest\n  length_days: 3");
        await Project.RanAsync();

        Assert.Equal("1987-08-01T00:00:00Z", (string)Project.Summary()["event"]["start"]);
        Assert.Equal(onWholeRecord, Numbers());
    }

    [Fact]
    public async Task The_paths_are_a_mixture_of_those_under_each_past_seasons_weather()
    {
        // Another model would call the observed days implausible under another season's weather.
        Project.Edit("configs/town.yaml", "knots: 5", "knots: 5, model: paper");
        string[] quick =
        [
            "--set",
            "bootstrap.replicates=0",
            "--set",
            "hindcast.paths=0",
            "--set",
            "counterfactual.paths=40000",
        ];
        await Project.RanAsync(quick);
        JsonNode outlook = Project.Summary();

        List<JsonNode> each = [];
        string[] lines = File.ReadAllLines(Project.Folder["configs/town.csv"]);
        Dictionary<string, string[]> byTime = lines.Select(line => line.Split(',')).ToDictionary(cells => cells[0]);
        for (int year = 1980; year <= 1986; year++)
        {
            string WithBorrowedControls(string[] cells) =>
                string.Join(',', [.. cells[..3], .. byTime[cells[0].Replace("1987", $"{year}")][3..]]);
            File.WriteAllLines(Project.Folder["configs/town.csv"], byTime.Values.Select(WithBorrowedControls));
            await Project.RanAsync([.. quick, "--set", "event.circulation=observed"]);
            each.Add(Project.Summary());
        }

        double Mean(Func<JsonNode, double> number) => each.Average(number);
        double Terminal(JsonNode summary, string name) => (double)summary["terminal"][name];
        double mean = Mean(one => Terminal(one, "mean"));
        double variance = Mean(one => Math.Pow(Terminal(one, "spread"), 2) + Math.Pow(Terminal(one, "mean") - mean, 2));
        Near.Equal(mean, Terminal(outlook, "mean"), 0, 0.05);
        Near.Equal(Math.Sqrt(variance), Terminal(outlook, "spread"), 0.02);
        Near.Equal(Mean(one => Terminal(one, "warming")), Terminal(outlook, "warming"), 0.02, 0.005);

        // A probability that is too small to be given is far less than the tolerance.
        Near.Equal(
            Mean(one => (double?)one["thresholds"][0]["p_factual"] ?? 0),
            (double)outlook["thresholds"][0]["p_factual"],
            0,
            0.01
        );
    }

    [Fact]
    public async Task The_report_speaks_of_the_future_and_its_fan_ends_in_the_summarys_distribution()
    {
        CutAfter("1987-08-01T00:00:00");
        await Project.RanAsync();
        Promises.Promised.AssertNames("results-outlook", Promises.Promised.NamesIn(Project.Folder["results/town"]));
        JsonNode summary = Project.Summary();

        Assert.Matches("is expected to .* not a weather forecast", (string)summary["finding"]);
        Assert.Null(summary["event"]["observed"]);
        Near.Equal(
            1 - (double)summary["hindcast"]["crps"] / (double)summary["outlook"]["climatology"]["crps"],
            (double)summary["outlook"]["skill"],
            1e-9
        );
        string report = File.ReadAllText(Project.Folder["results/town/report.html"]);
        Assert.Contains("not a weather forecast", report);
        Assert.DoesNotMatch(@"\bNaN\b|the event had|soil warmed", report);

        double[] last =
        [
            .. File.ReadLines(Project.Folder["results/town/outlook.csv"]).Last().Split(',')[1..6].Select(double.Parse),
        ];
        Assert.Equal(last.Order(), last);
        Assert.InRange((double)summary["terminal"]["mean"], last[1], last[3]);
        Assert.InRange((last[4] - last[0]) / (double)summary["terminal"]["spread"], 2.5, 4);
    }

    [Fact]
    public async Task An_outlook_that_ends_after_its_season_is_fitted_to_the_months_that_it_reaches()
    {
        Project.Edit("configs/town.yaml", Dates, "start: 1987-07-30T00:00\n  end: 1987-08-03T00:00");
        await Project.RanAsync();
        string ofWholeSummer = $"{Project.Summary()["terminal"]}";

        await Project.RanAsync("--set", "season.months=[6, 7]");

        Assert.Equal(ofWholeSummer, $"{Project.Summary()["terminal"]}");
        Assert.Contains("fitted to June to August", $"{Project.Summary()["warnings"]}");
    }

    [Theory]
    [InlineData("event.circulation=observed", "set event.circulation: resampled")]
    [InlineData("event.circulation=observed event.start=latest", "add event.circulation: resampled")]
    [InlineData("baseline.from=1984", "There are 3 such seasons")]
    [InlineData("counterfactual.reference=ensemble_mean", "no one ensemble mean")]
    [InlineData("event.start=latest event.end=1987-07-20", "event.length_days")]
    public async Task What_cannot_be_an_outlook_is_refused_with_its_cure(string settings, string expected)
    {
        CutAfter("1987-08-01T00:00:00");

        Finished run = await Project.CallAsync([
            "run",
            .. settings.Split(' ').SelectMany(setting => new[] { "--set", setting }),
        ]);

        Assert.NotEqual(0, run.Code);
        Assert.Contains(expected, run.Err);
    }

    private void CutAfter(string time)
    {
        string file = Project.Folder["configs/town.csv"];
        string[] lines = File.ReadAllLines(file);
        File.WriteAllLines(
            file,
            lines[..(1 + Array.FindIndex(lines, line => line.StartsWith(time, StringComparison.Ordinal)))]
        );
    }
}
