using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Exceed.Cli.Tests;

[Slow]
public sealed class WholeStudyTests : ProjectTest
{
    private static readonly string[] Parts =
    [
        "climate_direct",
        "climate_through_soil",
        "circulation",
        "soil",
        "unexplained",
    ];

    public WholeStudyTests() =>
        Project.Folder.Write(
            "configs/town.yaml",
            """
            data: {kind: synthetic, warming: 5, daily: maximum}
            baseline: {from: 1985, to: 2020}
            event: {start: 2015-08-01T00:00, peak_by: 2015-08-06T00:00}
            fit: {knots: 5}
            hindcast: {paths: 0}
            """
        );

    [Fact]
    public async Task A_long_record_gives_all_four_answers_and_another_reference_repeats_only_what_reads_it()
    {
        await Project.RanAsync();

        Promises.Promised.AssertNames(
            "results-whole",
            Promises
                .Promised.NamesIn(Project.Folder["results/town"])
                .Where(name => Regex.IsMatch(name, "rarity|budget|climate|extremes"))
        );
        JsonNode summary = Project.Summary();
        JsonNode budget = summary["budget"];
        Near.Equal((double)budget["anomaly"], Parts.Sum(part => (double)budget[part]), 1e-12);

        // Warmer air evaporates more, so the ground gets less than the 5 °C that each degree adds aloft.
        Assert.InRange((double)budget["climate_direct"] / (double)summary["climate"]["global_temperature"], 2.5, 5);
        Assert.Matches(
            "reached .* in the climate of 2015.*global warming gave .* the circulation .* this season's soil",
            (string)summary["plain_finding"]
        );
        Assert.Equal(
            Enumerable.Range(1985, 36),
            Project.Rows("results/town/extremes.csv").Select(row => int.Parse(row["year"]))
        );

        Assert.Equal("rarity budget findings figures", await Project.RanAsync("--set", "climate.reference=0.5"));
        double now = (double)summary["climate"]["global_temperature"];
        Near.Equal(
            (now - 0.5) / now * (double)summary["rarity"]["intensity_change"],
            (double)Project.Summary()["rarity"]["intensity_change"],
            1e-9
        );
    }

    [Fact]
    public async Task A_users_series_that_is_twice_as_steep_halves_the_slope_and_keeps_the_answers()
    {
        JsonNode[] summaries = [await WithSeriesAsync(0.02), await WithSeriesAsync(0.04)];

        Near.Equal(
            (double)summaries[0]["rarity"]["parameters"]["alpha"] / 2,
            (double)summaries[1]["rarity"]["parameters"]["alpha"],
            1e-6
        );
        Assert.All(Parts, part =>
            Near.Equal((double)summaries[0]["budget"][part], (double)summaries[1]["budget"][part], 1e-4)
        );
    }

    [Theory]
    [InlineData("climate.series=none", "no global temperature is known")]
    [InlineData("baseline.from=2005", "the baseline has 15 seasons, and 20 are needed")]
    public async Task A_record_that_cannot_tell_gets_a_sentence_and_no_number(string setting, string sentence)
    {
        await Project.RanAsync("--set", setting);

        JsonNode summary = Project.Summary();
        Assert.Equal((null, null), (summary["rarity"], summary["budget"]));
        Assert.Contains(sentence, (string)summary["plain_finding"]);
        Assert.False(File.Exists(Project.Folder["results/town/budget.png"]));
    }

    [Theory]
    [InlineData("year,anomaly\n1985,14.2\n1986,14.3", "own.csv:2: anomaly must be in °C above the mean")]
    [InlineData("year,anomaly\n1985,0.2\n1985,0.3", "own.csv:3: this year has a row already")]
    [InlineData("year,gmst\n1985,0.2\n1986,0.3", "one column named anomaly")]
    [InlineData("year,anomaly\n1995,0.2\n1996,0.3", "no global temperature around 1985")]
    public async Task A_series_that_cannot_serve_is_refused_with_its_cure(string table, string expected)
    {
        Project.Folder.Write("configs/own.csv", table);

        Finished run = await Project.CallAsync("run", "--set", "climate.series=own.csv");

        Assert.NotEqual(0, run.Code);
        Assert.Contains(expected, run.Err);
    }

    [Fact]
    public async Task A_pipeline_without_the_new_stages_runs_and_is_told_in_one_line_how_to_add_them()
    {
        string[] lines = File.ReadAllLines(Project.Folder["pipeline.yaml"]);
        IEnumerable<string> earlier = lines.Where(line => !Regex.IsMatch(line, "^ *(rarity|budget):"));
        File.WriteAllLines(
            Project.Folder["pipeline.yaml"],
            earlier.Select(line => line.Replace(", rarity, budget", ""))
        );

        Finished run = await Project.CallAsync("run");

        Assert.Equal(0, run.Code);
        Assert.Contains(
            "budget: {needs: [extract, fit]}",
            Assert.Single(run.Err.Split('\n'), line => line.Contains("rarity"))
        );
        Assert.Null(Project.Summary()["rarity"]);
    }

    private async Task<JsonNode> WithSeriesAsync(double perYear)
    {
        IEnumerable<string> rows = Enumerable.Range(1980, 45).Select(year => $"{year},{perYear * (year - 1980)}");
        Project.Folder.Write("configs/own.csv", string.Join('\n', rows.Prepend("year,anomaly")));
        await Project.RanAsync("--set", "climate.series=own.csv");
        return Project.Summary();
    }
}
