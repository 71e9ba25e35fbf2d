namespace Exceed.Cli.Tests;

[Slow]
public class SweepTests : ProjectTest
{
    [Fact]
    public async Task A_sweep_shares_the_cache_with_runs_and_leaves_the_sites_results_alone()
    {
        await Project.HaveRunAsync();
        string before = Project.Summary().ToJsonString();
        Finished sweep = await Project.CallAsync(
            "sweep",
            "town",
            "--over",
            "fit.knots=3,5",
            "--over",
            "fit.tail=linear,flat",
            "--json"
        );

        Assert.Equal((0, ""), (sweep.Code, TestProject.StagesOf(sweep, "ran", "town [fit.knots=5 fit.tail=linear]")));
        Assert.Equal(before, Project.Summary().ToJsonString());
        Assert.StartsWith("town: 2 of 12", (await Project.CallAsync("status", "--set", "title=x")).Out);
        Assert.Equal("figures", await Project.RanAsync("--set", "fit.knots=3", "--set", "fit.tail=flat"));
        Dictionary<string, string>[] rows = Rows();
        Assert.Equal(4 * 3, rows.Length);
        Assert.Equal(
            (double)Project.Summary()["thresholds"][1]["risk_ratio"],
            double.Parse(
                rows.Single(row => (row["fit.knots"], row["fit.tail"], row["threshold"]) == ("3", "flat", "36"))[
                    "risk_ratio"
                ]
            )
        );
        Assert.True(new FileInfo(Project.Folder["results/town/sweep.png"]).Length > 10_000);
    }

    [Fact]
    public async Task A_combination_that_fails_keeps_its_row_and_its_reason()
    {
        Finished sweep = await Project.CallAsync(
            "sweep",
            "town",
            "--over",
            "fit.knots=200,4",
            "--over",
            "event.thresholds=[35],[36,37]"
        );
        Assert.Equal(1, sweep.Code);
        Assert.Equal(
            [true, true, false, false, false],
            File.ReadLines(Project.Folder["results/town/sweep.csv"])
                .Skip(1)
                .Select(line => line.Contains("Too few increments"))
        );
    }

    [Theory]
    [InlineData("fit.knots", "as in --over")]
    [InlineData("fit.knots=3,,4", "as in --over")]
    [InlineData("fit.knots=3,3", "repeated")]
    [InlineData("fit.knots=3,many", "fit.knots must be")]
    [InlineData("fit.knot=3,4", "did you mean \"knots\"")]
    public async Task A_bad_axis_is_refused_before_anything_runs(string axis, string expected)
    {
        Finished sweep = await Project.CallAsync("sweep", "town", "--over", axis);
        Assert.Contains(expected, sweep.Err);
        Assert.Equal((2, false), (sweep.Code, Directory.Exists(Project.Folder["cache"])));
    }

    private Dictionary<string, string>[] Rows()
    {
        string[][] lines =
        [
            .. File.ReadLines(Project.Folder["results/town/sweep.csv"])
                .Select(line => line.Replace("\"", "").Split(',')),
        ];
        return [.. lines[1..].Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
