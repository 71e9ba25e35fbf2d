using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

[Slow]
public sealed class ValidateTests : ProjectTest
{
    [Fact]
    public async Task The_extended_model_predicts_the_simulated_interventions_and_finds_nothing_in_placebos()
    {
        Finished run = await Project.CallAsync("validate", "--records", "2");
        Assert.True(run.Code == 0, run.Err);
        Promises.Promised.AssertNames(
            "results-validation",
            Promises.Promised.NamesIn(Project.Folder["results/validation"])
        );
        JsonNode summary = Project.Summary("validation");
        double Extended(string score) => (double)summary["scores"][score]["extended"];

        Assert.True((int)summary["events"] == 12 && (int)summary["records"] == 2);
        IEnumerable<double> Scores(string ending) =>
            summary["scores"]
                .AsObject()
                .Where(score => score.Key.EndsWith(ending, StringComparison.Ordinal))
                .Select(score => Extended(score.Key));
        Assert.All([.. Scores("ensemble_error"), .. Scores("run_replayed_error")], error =>
            Assert.InRange(error, 0, 0.15)
        );
        Assert.All([Scores("mean_coverage").Average(), Scores("ratio_coverage").Average()], coverage =>
            Assert.InRange(coverage, 0.8, 1)
        );

        // A range holds the truth too easily if it is as wide as the effect.
        Assert.InRange(Extended("mean_half_width"), 0.1, 0.35);
        Assert.InRange(Extended("run_replayed_half_width"), 0.1, 0.35);
        Assert.InRange(Scores("false_findings").Average(), 0, 0.15);
        Assert.All(Scores("_worst"), error => Assert.InRange(error, 0, 0.1));
        Assert.All([Extended("sound_supported"), Extended("sound_detected")], share => Assert.InRange(share, 0.85, 1));
        Assert.InRange(Scores("_unreliable").Average(), 0.85, 1);
        Assert.InRange(Extended("outlook_warming_bias"), -0.1, 0.1);
        Assert.InRange(Extended("outlook_spread_error"), 0, 0.15);
        Assert.InRange(Scores("_miss").Average(), 0, 0.1);
        Assert.InRange(Extended("budget_soil_width"), 0.01, 0.2);
        Assert.InRange(Extended("level_bayesian_coverage"), 0.75, 1);

        // The law behind each truth gives the rate at which the world's own paths pass the threshold.
        string[][] worlds =
        [
            .. File.ReadAllLines(Project.Folder["results/validation/worlds.csv"])
                .Skip(1)
                .Select(line => line.Split(',')[^6..]),
        ];
        Assert.All(worlds.GroupBy(row => row[0]), rate =>
            Near.Equal(double.Parse(rate.Key), rate.Average(row => double.Parse(row[1])), 0.1)
        );

        string documented = File.ReadAllText(Path.Combine(Machine.Repository, "docs", "validation.md"));
        Assert.All(summary["scores"].AsObject(), score => Assert.Contains($"| {score.Value["what"]} |", documented));

        await Project.CallAsync("gc");
        Assert.Equal("", TestProject.StagesOf(await Project.CallAsync("validate", "--records", "2", "--json"), "ran"));
        Assert.Equal(2, (await Project.CallAsync("validate", "--records", "0")).Code);
    }
}
