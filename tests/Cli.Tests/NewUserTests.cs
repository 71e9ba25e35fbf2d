using System.Text.RegularExpressions;
using Exceed.Cli.Configuration;

namespace Exceed.Cli.Tests;

[Slow]
public class NewUserTests : ProjectTest
{
    [Fact]
    public async Task Init_writes_a_valid_project_and_overwrites_nothing_of_the_users()
    {
        string mine = Project.Folder.Write("fresh/configs/demo.yaml", "title: mine");
        Assert.Equal(0, (await Project.CallAsync("init", "fresh")).Code);
        Assert.Equal("title: mine", File.ReadAllText(mine));

        File.Delete(mine);
        await TestProject.ExceedAsync("init", "-C", Project.Folder["fresh"]);
        Assert.Matches(
            "(?s)demo: 12 of 12.*trappes-2003: 12 of 12.*voronezh-2010: 12 of 12",
            (await TestProject.ExceedAsync("status", "-C", Project.Folder["fresh"])).Out
        );

        // If these differ, run "exceed init" in the repository.
        Assert.All(["schemas/exceed-site.json", "schemas/exceed-pipeline.json"], schema =>
            Assert.Equal(
                File.ReadAllText(Project.Folder[$"fresh/{schema}"]),
                File.ReadAllText(Path.Combine(Machine.Repository, schema)),
                ignoreLineEndingDifferences: true
            )
        );
    }

    [Theory]
    [InlineData("2019-07-20", "6, 7, 8")]
    [InlineData("2019-08-28", "7, 8, 9")]
    [InlineData("2019-12-30T06:00", "12, 1, 2")]
    [InlineData("2020-02-25", "1, 2, 3")]
    [InlineData("2015-11-30", "10, 11, 12")]
    public async Task A_new_site_is_valid_and_its_season_holds_its_date(string start, string months)
    {
        Assert.Equal(0, (await Project.CallAsync("new", "it's #1", "--at", "-33.8,150.7", "--start", start)).Code);
        Assert.Contains($"months: [{months}]", File.ReadAllText(Project.Folder["configs/it's #1.yaml"]));
        Assert.Equal(0, (await Project.CallAsync("status", "it's #1")).Code);
    }

    [Fact]
    public void A_new_sites_baseline_ends_with_a_season_that_is_over()
    {
        string InMarch(int month) => TemplateOf(new DateTime(2020, month, 5), "arco", now: new DateTime(2024, 3, 10));
        Assert.Contains("to: 2023}", InMarch(7));
        Assert.Contains("to: 2022}", InMarch(1));
    }

    [Theory]
    [InlineData("open-meteo", 2019, true)]
    [InlineData("open-meteo", 2026, false)]
    [InlineData("arco", 2019, false)]
    public void A_new_site_takes_ncep_if_it_has_no_key_and_ncep_has_its_year(string kind, int year, bool takes)
    {
        string text = TemplateOf(new DateTime(year, 7, 5), kind, now: new DateTime(2026, 12, 1));
        Assert.Equal(takes, text.Contains($"data: {{kind: {kind}, aloft: ncep}}"));
        Assert.Equal(takes, text.Contains("Z: {from: z@500, drives_source: true}"));
        Assert.Equal(kind == "open-meteo" && !takes, text.Contains("P: {from: msl, drives_source: true}"));
    }

    [Fact]
    public void A_baseline_on_ncep_ends_where_ncep_does() =>
        Assert.Contains("to: 2025}", TemplateOf(new DateTime(2019, 7, 5), "open-meteo", now: new DateTime(2030, 1, 1)));

    [Theory]
    [InlineData("../out", "1,2", "2019-07-20", "cannot be a folder's")]
    [InlineData("a/../../out", "1,2", "2019-07-20", "cannot be a folder's")]
    [InlineData("index.html", "1,2", "2019-07-20", "Exceed itself writes")]
    [InlineData("Town", "1,2", "2019-07-20", "is there already")]
    [InlineData("x", "48,8,2,3", "2019-07-20", "--at must be")]
    [InlineData("x", "150.7,-33.8", "2019-07-20", "--at must be")]
    [InlineData("x", "1,2", "03/04/2019", "--start must be")]
    [InlineData("x", "1,2", "1921-07-20", "from 1950")]
    public async Task A_bad_new_site_is_refused_and_nothing_is_written(
        string name,
        string at,
        string start,
        string expected
    )
    {
        Finished made = await Project.CallAsync("new", name, "--at", at, "--start", start);
        Assert.Contains(expected, made.Err);
        Assert.Equal(
            (2, 3),
            (made.Code, Directory.GetFiles(Project.Folder.Root, "*", SearchOption.AllDirectories).Length)
        );
    }

    [Fact]
    public async Task The_hottest_event_can_be_pasted_and_a_run_then_finds_the_same_peak_and_anomaly()
    {
        Project.SetCell("1985-07-20T15", 1, "49.5");
        Project.SetCell("1985-07-23T15", 1, "49");
        string[] events =
        [
            .. (await Project.CallAsync("events", "town"))
                .Out.Split('\n')
                .Where(line => line.StartsWith("event:", StringComparison.Ordinal)),
        ];
        Assert.Equal(10, events.Length);
        Assert.StartsWith("event: {start: 1985-07-15T00:00, peak_by: 1985-07-20T15:00}  # 49.5 °C", events[0]);
        Assert.DoesNotContain("1985-07-23", events[1]);

        Project.Folder.Write(
            "configs/town.yaml",
            Regex.Replace(TestProject.Town, @"event:\n(  .*\n)+", events[0] + "\n")
        );
        await Project.RanAsync();
        Assert.Equal(49.5, (double)Project.Summary()["event"]["observed"]);
        Near.Equal(
            (double)Project.Summary()["event"]["source_anomaly"],
            double.Parse(Regex.Match(events[0], @"source (\S+)").Groups[1].Value),
            0.05
        );
    }

    [Fact]
    public async Task The_graph_marks_what_is_stale_and_keeps_a_title_from_ending_its_label()
    {
        await Project.HaveRunAsync();
        string graph = (await Project.CallAsync("graph", "--set", "hindcast.paths=9", "--set", "title=a\"]<b>")).Out;
        Assert.Equal(
            ["hindcast", "findings", "figures"],
            Regex
                .Matches(graph, @"site0_(\w+)\[""[^""<]*<br>[^""<]*""\]:::stale")
                .Select(match => match.Groups[1].Value)
        );
        Assert.Contains("site0_fit --> site0_hindcast", graph);
        Assert.DoesNotContain("site0_extract --> site0_hindcast", graph);
    }

    [Fact]
    public async Task Every_command_has_help_with_examples()
    {
        string[] commands =
        [
            .. Regex
                .Matches(
                    (await TestProject.ExceedAsync("--help")).Out.Split("Commands:")[1].Split("Examples:")[0],
                    @"(?m)^  ([a-z]+)"
                )
                .Select(match => match.Groups[1].Value),
        ];
        Assert.Contains("sweep", commands);
        foreach (string command in commands)
            Assert.Contains($"Examples:\n  exceed {command}", (await TestProject.ExceedAsync(command, "--help")).Out);
    }

    [Theory]
    [InlineData("site", "title: Town", "title: Town\nseed:\nadjoint: {}", true)]
    [InlineData("site", "{from: swvl1,", "{from: {swvl1: 1},", true)]
    [InlineData("site", "knots: 5", "knots: 1", false)]
    [InlineData("site", "knots: 5", "knot: 5", false)]
    [InlineData("site", "kind: files", "kind: file", false)]
    [InlineData("site", "diurnal: true", "diurnal: 3", false)]
    [InlineData("site", "baseline:", "# ", false)]
    [InlineData("pipeline", "needs: [retrieve]", "needs: retrieve", true)]
    [InlineData("pipeline", "needs: [retrieve]", "needs: [fetch]", false)]
    [InlineData("pipeline", "tail: linear", "tail: bent", false)]
    public async Task The_schemas_agree_with_the_tool(string kind, string old, string replacement, bool valid)
    {
        string file = kind == "site" ? "configs/town.yaml" : "pipeline.yaml";
        Project.Edit(file, old, replacement);
        string verdict = Machine.Script(
            "json, yaml, jsonschema",
            """
            schema = json.load(open(sys.argv[1], encoding="utf-8"))
            jsonschema.Draft7Validator.check_schema(schema)
            print(jsonschema.Draft7Validator(schema).is_valid(yaml.safe_load(open(sys.argv[2], encoding="utf-8"))))
            """,
            Path.Combine(Machine.Repository, "schemas", $"exceed-{kind}.json"),
            Project.Folder[file]
        );
        Assert.Equal((valid, valid), (bool.Parse(verdict), (await Project.CallAsync("status")).Code == 0));
    }

    private static string TemplateOf(DateTime start, string kind, DateTime now)
    {
        var draft = Stages.Drafting.SiteDraft.OfService(start, now);
        draft = kind == "open-meteo" ? draft.WithKeylessControls() : draft;
        return SiteTemplate.Of("x", new(0, 0), null, SiteTemplate.ServiceData(kind, draft), draft);
    }
}
