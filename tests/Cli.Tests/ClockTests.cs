using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

public sealed class ClockTests : ProjectTest
{
    private double Warming => (double)Project.Summary("model")["terminal"]["warming"];

    [Theory, InlineData("paper"), InlineData("extended")]
    public async Task Daily_soil_under_finer_air_gives_an_answer_within_the_range_of_the_finer_soils(string model)
    {
        new ModelRun("noleap") { StepsPerDay = 8 }.WriteInto(Project);
        Project.Edit("configs/model.yaml", "-08-01, end: 1981-08-07", "-08-01T01:30, end: 1981-08-07T13:30");
        await Project.RanAsync("model", "--set", $"fit.model={model}", "--set", "variables.source.from=mrsos_fine");
        JsonNode fine = Project.Summary("model")["terminal"];

        await Project.RanAsync("model", "--set", $"fit.model={model}");

        Assert.True((double)fine["warming"] > 0.1);
        Assert.InRange(Warming, (double)fine["warming_low"], (double)fine["warming_high"]);
        Assert.Contains("the source was interpolated", $"{Project.Summary("model")["warnings"]}");
    }

    [Fact]
    public async Task Daily_maxima_are_those_of_the_finer_record_and_are_called_so()
    {
        new ModelRun("360_day") { StepsPerDay = 8 }.WriteInto(Project);

        await Project.RanAsync("model", "--set", "data.daily=maximum");

        Finished air = await ModelRun.InspectAsync(Project, "tas");
        double expected = air
            .Out.Split('\n')
            .Where(row => row.StartsWith("1981-08-07", StringComparison.Ordinal))
            .Max(row => double.Parse(row.Split(',')[1]));
        JsonNode summary = Project.Summary("model");
        Near.Equal(expected, (double)summary["event"]["observed"], 1e-6);
        Assert.Equal(6, (int)summary["event"]["steps"]);
        Assert.Equal(["maximum", "", ""], summary["data"].AsArray().Select(use => $"{use["daily"]}"));
        Assert.Contains("daily maximum temperature", File.ReadAllText(Project.Folder["results/model/report.html"]));
    }

    [Fact]
    public async Task A_change_of_the_daily_statistic_reads_no_file_again()
    {
        await Project.RanAsync("town", "--set", "data.daily=maximum");
        Assert.StartsWith("extract fit", await Project.RanAsync("town", "--set", "data.daily=mean"));
    }
}
