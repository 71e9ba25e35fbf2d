using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

[Slow]
public class ModelChoiceTests : ProjectTest
{
    [Theory, InlineData("event.kind=terminal"), InlineData("event.kind=mean")]
    public async Task The_papers_answer_beside_the_extended_one_is_what_that_model_gives_alone(string question)
    {
        // A threshold whose ratio so short a record can resolve.
        Project.Edit("configs/town.yaml", "[34, 36, 38]", question == "event.kind=mean" ? "[26]" : "[34]");
        await Project.RanAsync("--set", question, "--set", "fit.model=paper");
        JsonNode paper = Project.Summary();
        await Project.RanAsync("--set", question);
        JsonNode beside = Project.Summary()["paper_model"];

        JsonNode quoted = paper["thresholds"]
            .AsArray()
            .Single(row => (double)row["threshold"] == (double)paper["quoted_threshold"]);
        Assert.Null(paper["paper_model"]);
        Near.Equal((double)paper["terminal"]["warming"], (double)beside["warming"], 1e-6);
        Near.Equal((double)quoted["risk_ratio"], (double)beside["risk_ratio"], 1e-6);
    }

    [Theory]
    [InlineData("paper", "null", "[]")]
    [InlineData("paper", "[H]", "[\"H\"]")]
    [InlineData("extended", "null", "[\"H\"]")]
    [InlineData("extended", "[]", "[]")]
    [InlineData("extended", "[Z, H]", "[\"H\",\"Z\"]")]
    public async Task Mediators_follow_the_model_unless_they_are_named(string model, string given, string fitted)
    {
        await Project.RanAsync("--set", $"fit.model={model}", "--set", $"fit.mediators={given}");
        Assert.Equal(fitted, Project.Summary()["fit"]["mediators"].ToJsonString());
    }

    [Fact]
    public async Task A_mediator_must_be_a_control()
    {
        Finished run = await Project.CallAsync("run", "--set", "fit.mediators=[source]");
        Assert.Equal(2, run.Code);
        Assert.Contains("fit.mediators has an unknown name \"source\"", run.Err);
    }

    [Fact]
    public async Task A_new_project_is_extended_but_for_the_papers_two_sites()
    {
        using var folder = new TempFolder();
        await TestProject.ExceedAsync("init", folder.Root);
        IEnumerable<string> onPaper = Directory
            .GetFiles(folder["configs"])
            .Where(file => File.ReadAllText(file).Contains("model: paper"));
        Assert.Contains("model: extended", File.ReadAllText(folder["pipeline.yaml"]));
        Assert.Equal(["trappes-2003", "voronezh-2010"], onPaper.Select(Path.GetFileNameWithoutExtension).Order());
    }
}
