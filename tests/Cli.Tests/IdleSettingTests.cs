namespace Exceed.Cli.Tests;

/// <summary>A setting that would do nothing is named, and one that does something is not.</summary>
public class IdleSettingTests : ProjectTest
{
    [Theory]
    [InlineData("bootstrap.paths=10", "bootstrap.replicates=0")]
    [InlineData("bootstrap.weights=dirichlet", "bootstrap.replicates=0")]
    [InlineData("bootstrap.warming_range=event", "bootstrap.replicates=0")]
    [InlineData("flux.paths=200", "event.kind=mean")]
    [InlineData("flux.paths=200", "counterfactual.driver=Z")]
    [InlineData("fit.feedback=false", "event.kind=maximum")]
    [InlineData("fit.smoothing=1", "fit.knots=2")]
    [InlineData("event.source_below=0.3", "variables.source.bounds=[0.1, 0.3]")]
    [InlineData("event.source_above=0.1", "variables.source.bounds=[0.1, 0.3]")]
    public async Task A_setting_is_warned_of_where_another_leaves_it_idle(string idle, string cause)
    {
        Assert.Equal("", await WarningsAsync(idle));
        Assert.Equal("", await WarningsAsync(cause));
        Assert.StartsWith(
            $"warning: --set {idle}: {idle.Split('=')[0]} does nothing here, because",
            await WarningsAsync(idle, cause)
        );
    }

    [Fact]
    public async Task A_setting_of_a_stage_that_is_not_declared_is_warned_of_at_its_line()
    {
        string pipeline = Project.Folder["pipeline.yaml"];
        File.WriteAllLines(
            pipeline,
            File.ReadAllLines(pipeline).Where(line => !line.StartsWith("  hindcast:", StringComparison.Ordinal))
        );
        Project.Edit("configs/town.yaml", "title: Town", "hindcast: {paths: 10}");
        Assert.Contains(
            "town.yaml:1: hindcast.paths does nothing here, because pipeline.yaml does not declare",
            await WarningsAsync()
        );
    }

    [Fact]
    public async Task A_regions_cells_use_the_weights_of_the_bootstrap_that_its_mean_does_without()
    {
        Project.Folder.Write(
            "configs/town.yaml",
            TestRegion.Synthetic + "\nbootstrap: {replicates: 0, weights: dirichlet}"
        );
        Assert.Contains("bootstrap.weights does nothing", await WarningsAsync("map.replicates=0"));
        Assert.Equal("", await WarningsAsync());
    }

    [Fact, Slow]
    public async Task What_only_the_data_can_show_is_among_the_results_warnings()
    {
        await Project.HaveRunAsync();
        Assert.DoesNotMatch("does nothing|outside variables|asks for", Project.Summary()["warnings"].ToJsonString());
        Project.Folder.Write(
            "configs/town.csv",
            TestProject.Table(Enumerable.Range(1980, 8), firstMonth: 6, stepHours: 24)
        );
        Project.SetCell("1981-07-01", column: 2, "0.39");
        Project.Edit("configs/town.yaml", "[0.01, 0.6]", "[0.01, 0.38]");

        await Project.RanAsync(
            "--set",
            "location={latitude: 1, longitude: 2}",
            "--set",
            "baseline.from=1978",
            "--set",
            "fit.knots=3"
        );

        string warnings = string.Join('\n', Project.Summary()["warnings"].AsArray());
        Assert.Contains("\"diurnal: true\" does nothing for H", warnings);
        Assert.Contains("location does nothing", warnings);
        Assert.Contains("at 1 of the baseline's times, in 1981", warnings);
        Assert.Contains("there is no data in 1978 to 1979", warnings);
    }

    [Fact, Slow]
    public async Task Quantiles_of_the_statistic_set_the_thresholds_and_stand_alone()
    {
        async Task<double> MedianAsync(string setting)
        {
            await Project.RanAsync(
                "--set",
                "event.kind=maximum",
                "--set",
                "event.thresholds=null",
                "--set",
                $"event.{setting}=[0.5]"
            );
            return (double)Project.Summary()["thresholds"][0]["threshold"];
        }

        // The highest of four days is well above the middle of all hours.
        Assert.True(await MedianAsync("statistic_quantiles") > await MedianAsync("quantiles") + 3);
        Finished both = await Project.CallAsync("run", "--set", "event.statistic_quantiles=[0.5]");
        Assert.Contains("event.thresholds and event.statistic_quantiles are both given", both.Err);
    }

    private async Task<string> WarningsAsync(params string[] assignments)
    {
        Finished status = await Project.CallAsync(["status", .. assignments.SelectMany(one => new[] { "--set", one })]);
        Assert.True(status.Code == 0, status.Err);
        return status.Err;
    }
}
