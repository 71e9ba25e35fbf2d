using System.Net;
using System.Text.RegularExpressions;

namespace Exceed.Cli.Tests;

public class MethodsTests : ProjectTest
{
    [Fact]
    public async Task The_extended_models_methods_give_the_replay_the_mediator_and_what_was_chosen()
    {
        string methods = await MethodsAsync("fit.instrumented=false");

        Assert.Contains("The warming in the event that happened was found by replaying it", methods);
        Assert.Contains("H (air temperature at 850 hPa) was a mediator", methods);
        Assert.Contains("Z (geopotential height at 500 hPa) was held", methods);
        Assert.Contains("That time was chosen as the observed peak.", methods);
        Assert.Contains(
            "Cross-validation over 5 folds of whole seasons chose whether to use each interaction of the source.",
            methods
        );
        Assert.Contains("but in the form chosen on all seasons", methods);
        Assert.DoesNotMatch("instrumental|trend|unless it raised|t2m|swvl1|@|ERA5", methods);
    }

    [Fact]
    public async Task The_papers_model_holds_every_control_and_chooses_nothing()
    {
        string methods = await MethodsAsync("fit.model=paper", "data.daily=maximum", "event.kind=maximum");

        Assert.Contains("The target was daily maximum 2 m air temperature", methods);
        Assert.Contains("read on the day that each step ends", methods);
        Assert.Matches("The controls H .* and Z .* were held", methods);
        Assert.Contains("Probabilities were counted on 3,000 simulated paths", methods);
        Assert.DoesNotMatch("replay|mediator|Cross-validation|chosen|added|daily cycle", methods);
    }

    [Fact]
    public async Task No_control_mediates_where_a_control_is_the_driver()
    {
        string methods = await MethodsAsync("counterfactual.driver=Z", "bootstrap.replicates=0");

        Assert.Contains(
            "the target felt Z at its climatology. The control H (air temperature at 850 hPa) was held",
            methods
        );
        Assert.Contains("No ranges were obtained.", methods);
        Assert.DoesNotMatch("mediator|Efron", methods);
    }

    [Fact]
    public async Task The_paper_is_cited_as_a_manuscript_and_only_our_own_words_have_links()
    {
        const string Repository = "https://github.com/Dannyhay/pre-extremes-attribution";
        await Project.RanAsync("--set", "title=https://example.org/mine");
        string report = File.ReadAllText(Project.Folder["results/town/report.html"]);

        Assert.Matches($"Manuscript. .*<a href=\"{Repository}\">", report);
        Assert.Contains(Repository, File.ReadAllText(Path.Combine(Machine.Repository, "CITATION.cff")));
        Assert.DoesNotMatch("href=\"https://example.org|Copernicus", report);
    }

    [Theory, InlineData("resample", true), InlineData("dirichlet", false)]
    public async Task The_weights_in_force_are_not_advised(string weights, bool isAdvised)
    {
        await RunWithAsync(
            $"bootstrap.weights={weights}",
            "fit.knots=20",
            "baseline.to=1984",
            "bootstrap.replicates=400",
            "bootstrap.paths=20"
        );

        string thin = Project
            .Summary()["warnings"]
            .AsArray()
            .Select(one => (string)one)
            .Single(one => one.Contains("thin:"));
        Assert.Equal(isAdvised, thin.Contains("dirichlet"));
    }

    [Theory, InlineData("null", true), InlineData("ncep", false)]
    public async Task Ncep_is_advised_only_to_a_site_that_lacks_it(string aloft, bool isAdvised)
    {
        await RunWithAsync("variables.controls={}", "location={latitude: 47, longitude: 0}", $"data.aloft={aloft}");

        string warnings = Project.Summary()["warnings"].ToString();
        Assert.Contains("There are no controls", warnings);
        Assert.Equal(isAdvised, warnings.Contains("With data.aloft: ncep"));
    }

    private Task<string> RunWithAsync(params string[] settings) =>
        Project.RanAsync([.. settings.SelectMany(setting => new[] { "--set", setting })]);

    private async Task<string> MethodsAsync(params string[] settings)
    {
        await RunWithAsync(settings);
        string report = File.ReadAllText(Project.Folder["results/town/report.html"]);
        return WebUtility.HtmlDecode(Regex.Match(report, "<p id=\"methods\">(.*?)</p>").Groups[1].Value);
    }
}
