using System.Text.Json.Nodes;
using System.Xml.Linq;
using OpenQA.Selenium;

namespace Exceed.Cli.Tests;

[Slow]
public class ReportTests : ProjectTest
{
    private const string Markup =
        "=1+1</title></svg><script>console.error('ran')</script><img src=x>\"&amp;<!--provenance-->";

    [Fact]
    public async Task The_slider_shows_the_summarys_numbers_and_the_page_stands_alone()
    {
        using var browser = new Browser();
        await Project.RanAsync("--set", "event.thresholds=[38, 34, 36]");
        string alone = Project.Folder.Write(
            "elsewhere/report.html",
            File.ReadAllBytes(Project.Folder["results/town/report.html"])
        );
        browser.Open(alone);
        browser.Unfold();

        Assert.Equal((string)Project.Summary()["finding"], browser.Text(".finding"));
        Assert.Equal($"{Project.Summary()["quoted_threshold"]} °C", browser.Text("[data-column='0']"));
        IWebElement slider = browser.Driver.FindElement(By.Id("threshold"));
        slider.SendKeys(Keys.Home);
        foreach (JsonNode row in Project.Summary()["thresholds"].AsArray().OrderBy(row => (double)row["threshold"]))
        {
            string[] shown =
            [
                .. Enumerable
                    .Range(0, 5)
                    .SelectMany(column => browser.Text($"[data-column='{column}']").Replace(" °C", "").Split(" to ")),
            ];
            (string Column, double Rounding)[] expected =
            [
                ("threshold", 0),
                ("p_factual", 0.005),
                ("p_counterfactual", 0.005),
                ("risk_ratio", 0.05),
                ("risk_ratio_low", 0.05),
                ("risk_ratio_high", 0.05),
            ];
            Assert.Equal(expected.Length, shown.Length);
            foreach ((string text, (string column, double rounding)) in shown.Zip(expected))
                Near.Equal((double)row[column], double.Parse(text), rounding);
            Near.Equal(
                1 - (double)row["p_counterfactual"] / (double)row["p_factual"],
                (double)row["attributable_fraction"],
                1e-9
            );
            slider.SendKeys(Keys.ArrowRight);
        }
        Assert.Matches(@"Warming .* and spread \d", browser.Text(".slider"));
        Assert.All(Project.Summary()["warnings"].AsArray(), warning =>
            Assert.Contains((string)warning, browser.Text("main"))
        );
        Assert.Contains((string)Project.Summary()["provenance"]["stages"]["fit"]["key"], browser.Text("main"));
        Assert.Equal((8, 18), (browser.Count(".checks li"), browser.Count("svg")));

        browser.Resize(360);
        Assert.InRange((long)browser.Driver.ExecuteScript("return document.documentElement.scrollWidth"), 300, 360);
        Assert.Empty(browser.Console);
        Assert.Equal([new Uri(alone).AbsoluteUri], browser.Requests());
    }

    [Fact]
    public async Task Markup_in_a_title_a_column_or_a_name_stays_text_in_the_pages()
    {
        using var browser = new Browser();
        await RunWithMarkupAsync();

        browser.Open(Project.Folder["results/index.html"]);
        Assert.Contains(Markup, browser.Text("table"));
        Assert.Equal((2, 0), (browser.Count("tbody tr"), browser.Count("script")));
        Assert.True((long)browser.Driver.ExecuteScript("return document.querySelector('img').naturalWidth") > 0);
        browser.Driver.FindElement(By.LinkText("a #1 & 50%")).Click();

        browser.Unfold();
        Assert.Equal((Markup, Markup), (browser.Text("h1"), browser.Driver.Title));
        Assert.Contains("<b>=t850</b>", browser.Text("table"));
        Assert.Equal((1, 0), (browser.Count("script"), browser.Count("img, b, i")));
        Assert.Empty(browser.Console);
    }

    [Fact]
    public async Task Markup_and_formulas_stay_text_in_the_figures_and_tables()
    {
        await RunWithMarkupAsync();
        Assert.Equal(0, (await Project.CallAsync("sweep", "a #1 & 50%", "--over", "title==1+1,@x,\"a,b\"")).Code);

        Assert.All(Directory.GetFiles(Project.Folder["results"], "*.svg", SearchOption.AllDirectories), file =>
            Assert.DoesNotContain(XDocument.Load(file).Descendants(), element =>
                element.Name.LocalName is "script" or "img" or "b" or "i"
            )
        );
        string[] starts = ["\"'=1+1\",", "\"'@x\",", "\"\"\"a,b\"\"\","];
        Assert.All(File.ReadLines(Project.Folder["results/a #1 & 50%/sweep.csv"]).Skip(1).Index(), line =>
            Assert.StartsWith(starts[line.Index / 3], line.Item)
        );
    }

    [Fact]
    public async Task The_methods_are_those_of_the_run_and_every_figure_has_a_caption()
    {
        using var browser = new Browser();
        await Project.RanAsync("--set", "fit.knots=6", "--set", "bootstrap.replicates=41");
        browser.Open(Project.Folder["results/town/report.html"]);

        string version = (string)Project.Summary()["provenance"]["exceed"];
        Assert.All(["6 knots", "41 ", "1980", "1986", "Hagan", $"Exceed {version}"], words =>
            Assert.Contains(words, browser.Text("#methods"))
        );
        Assert.Contains($"version: {version}\n", File.ReadAllText(Path.Combine(Machine.Repository, "CITATION.cff")));
        Assert.Equal((string)Project.Summary()["plain_finding"], browser.Text(".answer"));
        Assert.Equal(browser.Count("figure"), browser.Count("figure > figcaption"));

        Assert.Equal(0, browser.Count("details[open]"));
        browser.Unfold();
        Assert.Equal(browser.Count("details"), browser.Count("details[open]"));
    }

    [Fact]
    public async Task A_report_says_what_was_not_checked()
    {
        Project.Edit("pipeline.yaml", "  adjoint: ", "  #");
        Project.Edit("configs/town.yaml", "[34, 36, 38]", "[36]");
        async Task<string> ReportAsync(params string[] more)
        {
            await Project.RanAsync(["--set", "hindcast.paths=0", "--set", "bootstrap.replicates=0", .. more]);
            string report = File.ReadAllText(Project.Folder["results/town/report.html"]);
            Assert.DoesNotMatch(@"\bNaN\b", report);
            return report;
        }

        Assert.Contains("no adjoint stage", await ReportAsync());
        string withNothingHeld = await ReportAsync("--set", "variables.controls={}");
        Assert.All(["3 untested", "nothing holds the circulation fixed"], words =>
            Assert.Contains(words, withNothingHeld)
        );
    }

    [Fact]
    public async Task The_index_follows_the_results_and_passes_over_other_folders()
    {
        Project.Folder.Write("configs/city.yaml", TestProject.Town.Replace("Town", "City"));
        Project.Folder.Write("results/notes/summary.json", "[]");
        await Project.RanAsync("town");
        Assert.False(File.Exists(Project.Folder["results/sites.png"]));
        await Project.RanAsync("city");
        string figure = File.ReadAllText(Project.Folder["results/sites.svg"]);
        DateTime written = File.GetLastWriteTimeUtc(Project.Folder["results/sites.svg"]);

        await Project.RanAsync();
        Assert.Equal(written, File.GetLastWriteTimeUtc(Project.Folder["results/sites.svg"]));
        await Project.RanAsync("city", "--set", "fit.knots=3");
        Assert.NotEqual(figure, File.ReadAllText(Project.Folder["results/sites.svg"]));
        Assert.Matches(
            "(?s)city/report.html.*town/report.html",
            File.ReadAllText(Project.Folder["results/index.html"])
        );
    }

    private async Task RunWithMarkupAsync()
    {
        Project.Folder.Write(
            "configs/other.csv",
            File.ReadAllText(Project.Folder["configs/town.csv"]).Replace("t@850", "<b>=t850</b>")
        );
        Project.Folder.Write(
            "configs/a #1 & 50%.yaml",
            TestProject
                .Town.Replace("Town", $"'{Markup.Replace("'", "''")}'")
                .Replace("town.csv", "other.csv")
                .Replace("H: {from: t@850", "'<i>H': {from: '<b>=t850</b>'")
        );
        await Project.RanAsync();
    }
}
