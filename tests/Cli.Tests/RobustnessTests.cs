using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

[Slow]
public sealed class RobustnessTests : ProjectTest
{
    [Fact]
    public async Task Each_row_is_the_run_with_that_one_choice_changed_and_a_second_call_runs_nothing()
    {
        await Project.HaveRunAsync();
        JsonNode own = Project.Summary();

        string ran = await RobustnessAsync();

        Promises.Promised.AssertNames(
            "results-robustness",
            Promises
                .Promised.NamesIn(Project.Folder["results/town"])
                .Where(name => name.StartsWith("robustness", StringComparison.Ordinal))
        );
        Assert.DoesNotContain("figures", ran);
        Dictionary<string, string>[] rows = Rows();
        Assert.Equal(
            ["study", "start", "season", "knots", "controls", "model", "refutation", "planted"],
            rows.Select(row => row["choice"]).Distinct()
        );
        AssertIsRowOf(own, rows[0]);
        Assert.All(rows.Where(row => row["choice"] is "refutation" or "planted"), row =>
            Assert.NotEqual("", row["expected"])
        );
        Assert.Equal("", await RobustnessAsync());

        await Project.RanAsync("--set", "fit.knots=7");
        AssertIsRowOf(Project.Summary(), rows.Single(row => (row["choice"], row["value"]) == ("knots", "7")));
    }

    private static void AssertIsRowOf(JsonNode summary, Dictionary<string, string> row)
    {
        Assert.Equal((string)summary["verdict"], row["verdict"]);
        Assert.All(["", "_low", "_high"], end =>
            Near.Equal((double)summary["terminal"][$"warming_headline{end}"], double.Parse(row[$"warming{end}"]), 1e-9)
        );
    }

    private async Task<string> RobustnessAsync()
    {
        Finished run = await Project.CallAsync("robustness", "town", "--json");
        Assert.True(run.Code == 0, run.Err);
        return TestProject.StagesOf(run, "ran");
    }

    private Dictionary<string, string>[] Rows() => Project.Rows("results/town/robustness.csv");
}
