namespace Exceed.Cli.Tests;

/// <summary>
/// Agreement with an independent NumPy implementation of the paper's model, within Monte Carlo error at the default sizes.
/// </summary>
[Slow]
public class ReferenceTests : ProjectTest
{
    public ReferenceTests() =>
        Project.Folder.Write("pipeline.yaml", TestProject.Pipeline.Replace("model: extended", "model: paper"));

    [Theory]
    [InlineData("campinas-2020", "brute-force check failed")]
    [InlineData("laupheim-2003", "extrapolated beyond its knots")]
    [InlineData("synthetic-hourly", "thin")]
    public async Task A_reference_case_passes_its_check_and_its_extended_model_is_calibrated(
        string name,
        string warning
    )
    {
        await Project.RanAsync(Machine.Reference($"cases/{name}/{name}.yaml"));
        AssertPasses(name, Machine.Reference($"cases/{name}/expected.json"));
        Assert.Contains(warning, Project.Summary(name)["warnings"].ToJsonString());
        Assert.Equal(name == "campinas-2020", Project.Summary(name)["warnings"].ToJsonString().Contains("brute-force"));

        double paper = (double)Project.Summary(name)["hindcast"]["crps"];
        await Project.RanAsync(
            Machine.Reference($"cases/{name}/{name}.yaml"),
            "--set",
            "fit.model=extended",
            "--set",
            "bootstrap.replicates=0"
        );
        System.Text.Json.Nodes.JsonNode extended = Project.Summary(name);
        Assert.All(
            [(double)extended["hindcast"]["cover90"], (double)extended["hindcast"]["source_cover90"]],
            coverage => Assert.InRange(coverage, 0.85, 0.95)
        );
        Assert.InRange((double)extended["hindcast"]["crps"], 0, paper);

        // The pressure at Campinas predicts nothing of its temperature, so no weather is held there.
        if (name == "campinas-2020")
        {
            Assert.Equal("controls_lack_skill", (string)Assert.Single(extended["verdict_concerns"].AsArray()));
            return;
        }

        // A formula that fails the brute-force check is replaced by its count, which has a standard error.
        Assert.All(extended["thresholds"].AsArray(), row => Assert.Null(row["p_factual_standard_error"]));
        Assert.All(extended["thresholds"].AsArray(), row =>
            Assert.Equal((double)row["p_factual_counted"], (double)row["p_factual"], 0.005)
        );
    }

    [Theory]
    [InlineData(
        12,
        3,
        0.01,
        "1984-01-30T06:00",
        "1984-02-02T15:00",
        "{knots: 6, tail: flat}",
        "{Z: {from: z@500, drives_source: true}, H: {from: t@850, diurnal: true, lead_hours: 3}}"
    )]
    [InlineData(6, 6, 0.0, "1983-08-01T00:00", "1983-08-04T18:00", "{knots: 4}", "{}")]
    [InlineData(
        6,
        12,
        0.02,
        "1983-07-29T12:00",
        "1983-08-04T12:00",
        "{knots: 3}",
        "{H: {from: {t@850: 1, z@500: 0.01}, diurnal: true, drives_source: true}}"
    )]
    public async Task Other_seasons_steps_gaps_and_controls_agree_too(
        int firstMonth,
        int stepHours,
        double gaps,
        string start,
        string end,
        string fit,
        string controls
    )
    {
        string oracle = Machine.Reference("baseline/attribute.py");
        Project.Folder.Write(
            "configs/town.csv",
            TestProject.Table(Enumerable.Range(1975, 16), firstMonth, stepHours, firstMonth == 12 ? -35 : 47, gaps)
        );
        string site = Project.Folder.Write(
            "configs/town.yaml",
            $$"""
            data: {kind: files, paths: [town.csv]}
            baseline: {from: 1975, to: 1990}
            season: {months: [{{firstMonth}}, {{firstMonth % 12 + 1}}, {{firstMonth % 12 + 2}}]}
            event: {start: {{start}}, end: {{end}}}
            variables:
              source: {from: swvl1}
              controls: {{controls}}
            fit: {{fit}}
            bootstrap: {weights: dirichlet, replicates: 600, paths: 2000}
            """
        );
        Finished expected = Machine.Python(
            "numpy, scipy, pandas, yaml",
            oracle,
            site,
            "--set",
            "counterfactual.paths=1000000",
            "--set",
            "hindcast.paths=10000"
        );
        Assert.True(expected.Code == 0, expected.Err);

        await Project.RanAsync();

        AssertPasses("town", Project.Folder.Write("expected.json", expected.Out));
    }

    private void AssertPasses(string site, string expected)
    {
        Finished check = Machine.Python(
            "json",
            Machine.Reference("check"),
            Project.Folder[$"results/{site}/summary.json"],
            expected
        );
        Assert.True(check.Code == 0, check.Out + check.Err);
    }
}
