using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

[Slow]
public sealed class ValidateTests : ProjectTest
{
    [Fact]
    public async Task The_extended_model_predicts_the_real_interventions_and_the_docs_have_its_figures()
    {
        Finished run = await Project.CallAsync("validate");
        Assert.True(run.Code == 0, run.Err);
        Promises.Promised.AssertNames(
            "results-validation",
            Promises.Promised.NamesIn(Project.Folder["results/validation"])
        );
        JsonNode summary = Project.Summary("validation");
        double Extended(string score) => (double)summary["scores"][score]["extended"];

        Assert.True((int)summary["events"] >= 24 && (int)summary["records"] == 8);
        Assert.All([Extended("ensemble_error"), Extended("run_replayed_error")], error =>
            Assert.InRange(error, 0, 0.15)
        );
        Assert.InRange(Extended("ensemble_coverage"), 0.8, 1);
        Assert.All(
            summary["scores"].AsObject().Where(score => score.Key.EndsWith("_worst", StringComparison.Ordinal)),
            score => Assert.InRange(Extended(score.Key), 0, 0.1)
        );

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

        string[] documented = File.ReadAllLines(Path.Combine(Machine.Repository, "docs", "validation.md"));
        Assert.All(summary["scores"].AsObject(), score =>
        {
            string[] cells = documented
                .Single(line => line.StartsWith($"| {score.Value["what"]} |", StringComparison.Ordinal))
                .Split('|');
            Assert.Equal(100 * (double)score.Value["paper"], double.Parse(cells[2].Trim(' ', '%')), 0.06);
            Assert.Equal(100 * Extended(score.Key), double.Parse(cells[3].Trim(' ', '%', '*')), 0.06);
        });

        await Project.CallAsync("gc");
        Assert.Equal("", TestProject.StagesOf(await Project.CallAsync("validate", "--json"), "ran"));
        Assert.Equal(2, (await Project.CallAsync("validate", "--records", "0")).Code);
    }
}
