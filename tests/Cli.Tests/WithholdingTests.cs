using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

[Slow]
public class WithholdingTests : ProjectTest
{
    private static readonly string[] Quick = Set("bootstrap.replicates=0", "hindcast.paths=0");

    [Theory]
    [InlineData("variables.controls={}")]
    [InlineData("variables.controls={Z: {from: z@500, drives_source: true, drives_target: false}}")]
    public async Task With_no_control_held_a_run_takes_away_the_numbers_of_the_last(string controls)
    {
        await Project.RanAsync(Quick);
        Assert.True(File.Exists(Project.Folder["results/town/response.csv"]));

        await Project.RanAsync([.. Quick, .. Set(controls)]);

        JsonNode summary = Project.Summary();
        Assert.True((bool)summary["withheld"]);
        Assert.Null(summary["terminal"]["warming_replayed"]);
        Assert.Null(summary["paper_model"]["warming"]);
        Assert.All(Lines("thresholds.csv"), line => Assert.Matches(@"^\d+,+$", line));
        Assert.All(Lines("event.csv"), line => Assert.EndsWith(",,,", line));
        Assert.All(["response.csv", "flux.png"], file =>
            Assert.False(File.Exists(Project.Folder[$"results/town/{file}"]))
        );
    }

    [Fact]
    public async Task So_does_a_catalogue()
    {
        string[] settings = [.. Quick, .. Set("variables.controls={}", "counterfactual.paths=200")];
        Finished run = await Project.CallAsync(["catalogue", "town", .. settings]);

        Assert.True(run.Code == 0, run.Err);
        JsonNode catalogue = JsonNode.Parse(File.ReadAllText(Project.Folder["results/town/catalogue.json"]));
        Assert.All([catalogue["mean_warming"], catalogue["trend"], catalogue["own_event"]["warming"]], Assert.Null);
        Assert.All(Lines("catalogue.csv"), line => Assert.Equal(["", ""], line.Split(',')[6..8]));
    }

    [Fact]
    public async Task The_extended_models_flux_is_the_papers_and_says_so()
    {
        string Currents(Finished run)
        {
            JsonNode stage = JsonNode.Parse(run.Out)["stages"].AsArray().Single(one => (string)one["stage"] == "flux");
            string manifest = File.ReadAllText(Project.Folder[$"cache/flux/{stage["key"]}/manifest.json"]);
            return (string)JsonNode.Parse(manifest)["files"]["currents.parquet"]["content"];
        }
        Finished paper = await Project.CallAsync("run", "--json", "--until", "flux", "--set", "fit.model=paper");
        Finished extended = await Project.CallAsync(["run", "--json", .. Quick]);

        Assert.Equal(Currents(paper), Currents(extended));
        Assert.Contains("fitted beside", File.ReadAllText(Project.Folder["results/town/flux.svg"]));
    }

    private static string[] Set(params string[] settings) => [.. settings.SelectMany(one => new[] { "--set", one })];

    private IEnumerable<string> Lines(string file) => File.ReadLines(Project.Folder[$"results/town/{file}"]).Skip(1);
}
