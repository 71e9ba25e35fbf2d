using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

/// <summary>The settings beyond the paper's, from the site file to the results.</summary>
[Slow]
public class QuestionTests : ProjectTest
{
    [Theory]
    [InlineData(
        "event.kind=mean event.thresholds=[28,30]",
        "on average from 03:00 on 1 August to 00:00 UTC on 5 August 1983, .* a mean above (28|30) °C about"
    )]
    [InlineData(
        "event.kind=maximum",
        "at its highest from 03:00 on 1 August to 00:00 UTC on 5 August 1983, .* exceeding 38 °C at some time about"
    )]
    [InlineData(
        "event.kind=duration event.days=2 event.thresholds=[32,33]",
        "exceeding 33 °C on 2 days in a row about"
    )]
    [InlineData(
        "event.kind=duration event.days=4 event.thresholds=[36]",
        "in a row at least [0-9.]+ times as likely: in the counterfactual world it has a chance under 1 in 300"
    )]
    [InlineData("event.kind=maximum event.thresholds=[60]", "in both worlds it has a chance under 1 in 300")]
    [InlineData(
        "event.direction=below event.start=1983-08-01T15:00 event.thresholds=null",
        @"(cooled .* falling below \d+ °C then about [1-9]|warmed .* falling below \d+ °C then about 0\.)"
    )]
    [InlineData("event.source_below=0.17", "then with the soil moisture at or below 0.17")]
    [InlineData("counterfactual.driver=H", "^The anomaly of H warmed")]
    [InlineData(
        "counterfactual.reference=0.25 counterfactual.strength=0.5",
        "^A share of 0.5 of the forcing by the departure of the soil moisture from 0.25"
    )]
    [InlineData(
        "counterfactual.reference=ensemble_mean",
        "^The departure of the soil moisture from its ensemble mean "
    )]
    [InlineData(
        "fit.model=paper counterfactual.reference=ensemble_mean",
        "from its ensemble mean left the mean as it was"
    )]
    [InlineData("fit.interactions=[Z,season] fit.instrumented=true", "^Dry soil warmed")]
    public async Task The_finding_says_what_was_asked_and_a_cache_read_back_gives_the_same(
        string settings,
        string finding
    )
    {
        await Project.RanAsync(Set(settings));
        Assert.Matches(finding, (string)Project.Summary()["finding"]);
        Assert.DoesNotContain("NaN", File.ReadAllText(Project.Folder["results/town/report.html"]).Split("base64")[^1]);

        string results = Project.Results();
        await Project.RanAsync([
            .. Set(settings),
            .. "hindcast bootstrap counterfactual adjoint findings figures"
                .Split(' ')
                .SelectMany(stage => new[] { "--force", stage }),
        ]);
        Assert.Equal(results, Project.Results());
    }

    [Theory]
    [InlineData("counterfactual.strength=0.5", "bootstrap counterfactual adjoint flux findings figures")]
    [InlineData("event.source_below=0.17", "bootstrap counterfactual adjoint flux findings figures")]
    [InlineData("bootstrap.warming_range=mean", "bootstrap findings figures")]
    [InlineData("fit.variance=true", "")]
    public async Task A_setting_runs_only_what_it_reaches(string settings, string stages)
    {
        await Project.HaveRunAsync();
        Assert.Equal(stages, await Project.RanAsync(Set(settings)));
    }

    [Fact]
    public async Task The_shares_add_up_to_the_anomaly_and_each_is_its_drivers_own_warming()
    {
        await Project.HaveRunAsync();
        JsonNode[] shares = [.. Project.Summary()["shares"].AsArray()];
        Assert.Equal(["source", "H", "Z", "the rest"], shares.Select(share => (string)share["driver"]));
        Assert.Equal(1, shares.Sum(share => (double)share["share"]), 1e-12);

        await Project.RanAsync(Set("counterfactual.driver=H"));
        Assert.Equal((double)shares[1]["effect"], (double)Project.Summary()["terminal"]["warming"], 1e-3);
    }

    [Fact]
    public async Task Rain_that_drives_the_soil_alone_explains_its_noise_and_gets_no_share()
    {
        Project.Folder.Write(
            "configs/town.yaml",
            "data: {kind: synthetic}\nbaseline: {from: 1980, to: 1986}\n"
                + "event: {start: 1983-08-01T00:00, end: 1983-08-02T15:00}\nfit: {knots: 4}"
        );
        await Project.RanAsync();
        double without = (double)Project.Summary()["fit"]["sigma_source"];

        await Project.RanAsync(
            "--set",
            "variables.controls.rain={from: tp, lead_hours: 1, drives_source: true, drives_target: false}"
        );

        Assert.InRange((double)Project.Summary()["fit"]["sigma_source"], 0, without / 5);
        Assert.DoesNotContain("rain", Project.Summary()["shares"].ToJsonString());
    }

    [Theory]
    [InlineData("event.kind=duration", 2, "event.days is needed")]
    [InlineData("event.kind=running_mean", 2, "event.kind is running_mean, so event.days is needed")]
    [InlineData("event.days=3", 2, "only for event.kind: duration")]
    [InlineData("event.kind=maxium", 2, "did you mean \"maximum\"?")]
    [InlineData("event.source_above=0.3 event.source_below=0.2", 2, "no source is above 0.3 and below 0.2")]
    [InlineData("counterfactual.driver=SM", 2, "the choices are source, H, Z")]
    [InlineData("counterfactual.driver=Z counterfactual.reference=ensemble_mean", 2, "the same on every path")]
    [InlineData("counterfactual.reference=climatolgy", 2, "did you mean \"climatology\"?")]
    [InlineData("counterfactual.strength=2", 2, "from 0 to 1")]
    [InlineData("fit.interactions=[seson]", 2, "did you mean \"season\"?")]
    [InlineData("variables.controls.H.drives_target=false", 2, "needs drives_source: true")]
    [InlineData("variables.controls.Z.drives_target=false counterfactual.driver=Z", 2, "does not drive the target")]
    [InlineData("event.kind=duration event.days=5", 1, "the window has only 4")]
    [InlineData("counterfactual.reference=25", 1, "Give it in that variable's units")]
    public async Task A_question_that_makes_no_sense_is_refused_with_its_cure(
        string settings,
        int code,
        string expected
    )
    {
        Finished run = await Project.CallAsync(["run", .. Set(settings)]);
        Assert.Equal(code, run.Code);
        Assert.Contains(expected, run.Err);
    }

    private static string[] Set(string settings) =>
        [.. settings.Split(' ').SelectMany(setting => new[] { "--set", setting })];
}
