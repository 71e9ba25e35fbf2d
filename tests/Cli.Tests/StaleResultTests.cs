using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

[Slow]
public class StaleResultTests : ProjectTest
{
    [Fact]
    public async Task Status_follows_the_results_and_the_sweep_as_settings_change()
    {
        Assert.Equal(0, (await Project.CallAsync("sweep", "town", "--over", "counterfactual.strength=1,0.5")).Code);
        Assert.Equal(("absent", "current"), await StatesAsync());
        Assert.StartsWith("town: 1 of 12 stages would run\n  figures", await StatusAsync());
        await Project.RanAsync();
        File.Delete(Project.Folder["results/town/summary.json"]);
        Assert.Contains("results are missing", await StatusAsync());

        await Project.RanAsync("--set", "counterfactual.strength=0.5");
        Assert.Equal(("stale", "current"), await StatesAsync());
        Assert.Contains("counterfactual.strength was 0.5", await StatusAsync());
        Assert.DoesNotContain("up to date", await StatusAsync());

        await Project.RanAsync();
        Assert.Equal("town: up to date", await StatusAsync());
        File.AppendAllText(Project.Folder["results/town/event.csv"], "edited");
        Assert.Contains("a run would replace event.csv", await StatusAsync());

        Project.Edit("configs/town.yaml", "[34, 36, 38]", "[35]");
        await Project.RanAsync();
        Assert.Equal(("current", "stale"), await StatesAsync());
        Assert.Contains("results/town/sweep.csv", await StatusAsync());
    }

    private async Task<string> StatusAsync() => (await Project.CallAsync("status")).Out.Trim();

    private async Task<(string Results, string Sweep)> StatesAsync()
    {
        JsonNode status = JsonNode.Parse((await Project.CallAsync("status", "--json")).Out);
        return ((string)status["results"][0]["state"], (string)status["sweeps"][0]["state"]);
    }
}
