namespace Exceed.Cli.Tests;

/// <summary>Each runs the pipeline twice, and asserts what ran the second time.</summary>
[Slow]
public class InvalidationTests : ProjectTest
{
    private const string Site = "configs/town.yaml";

    [Theory]
    [InlineData("fit.knots=6", "fit hindcast bootstrap counterfactual adjoint flux budget findings figures")]
    [InlineData("fit.tail=flat", "fit hindcast bootstrap counterfactual adjoint flux budget findings figures")]
    [InlineData(
        "variables.controls.Z.diurnal=true",
        "fit hindcast bootstrap counterfactual adjoint flux budget findings figures"
    )]
    [InlineData("event.thresholds=[35, 37]", "bootstrap counterfactual adjoint flux findings figures")]
    [InlineData("bootstrap.replicates=9", "bootstrap budget findings figures")]
    [InlineData("bootstrap.weights=dirichlet", "bootstrap budget findings figures")]
    [InlineData("hindcast.paths=100", "hindcast findings figures")]
    [InlineData("counterfactual.paths=1000", "counterfactual adjoint findings figures")]
    [InlineData("flux.paths=1000", "flux figures")]
    [InlineData("seed=1", "hindcast bootstrap counterfactual adjoint flux findings figures")]
    [InlineData(
        "variables.source.bounds=[0.16, 0.6]",
        "hindcast bootstrap counterfactual adjoint flux findings figures"
    )]
    [InlineData("title=Town: again", "findings figures")]
    [InlineData("event.peak_by=1983-08-05T03:00", "extract")]
    [InlineData(
        "baseline.to=1987",
        "extract fit hindcast bootstrap counterfactual adjoint flux rarity budget findings figures"
    )]
    public async Task A_setting_reruns_what_reads_it_and_changing_it_back_reruns_nothing(
        string setting,
        string expected
    )
    {
        await Project.HaveRunAsync();
        string first = Project.Results();

        Assert.Equal(expected, await Project.RanAsync("--set", setting));
        Assert.NotEqual(first, Project.Results());

        Assert.Equal("", await Project.RanAsync());
        Assert.Equal(first, Project.Results());
    }

    [Theory]
    [InlineData(
        "1981-07-10T12",
        1,
        "retrieve extract fit hindcast bootstrap counterfactual adjoint flux budget findings figures"
    )]
    [InlineData("1983-08-02T12", 4, "retrieve extract bootstrap counterfactual adjoint flux budget findings figures")]
    [InlineData("1983-08-10T12", 1, "retrieve extract findings figures")]
    [InlineData("1987-07-10T12", 1, "retrieve extract")]
    public async Task One_value_in_a_data_file_reruns_what_it_reaches_even_with_the_same_size_and_date(
        string time,
        int column,
        string expected
    )
    {
        string path = Project.Folder["configs/town.csv"];
        Project.SetCell(time, column, "20.5");
        await Project.RanAsync();
        DateTime written = File.GetLastWriteTimeUtc(path);

        Project.SetCell(time, column, "21.5");
        File.SetLastWriteTimeUtc(path, written);

        Assert.Equal(expected, await Project.RanAsync());
        Assert.Equal(Runner.Cache.Sha256.OfFile(path), (string)Project.Summary()["provenance"]["files"][0]["sha256"]);
    }

    [Fact]
    public async Task A_new_site_runs_alone_and_shares_what_it_can()
    {
        await Project.HaveRunAsync();
        Project.Folder.Write("configs/village.yaml", TestProject.Town.Replace("1983-", "1985-"));
        Project.Folder.Write("configs/twin.yaml", TestProject.Town);

        Finished run = await Project.CallAsync("run", "--json");

        Assert.Equal(
            ("", "", TestProject.AllStages[9..]),
            (
                TestProject.StagesOf(run, "ran", "town"),
                TestProject.StagesOf(run, "ran", "twin"),
                TestProject.StagesOf(run, "ran", "village")
            )
        );
        Assert.Equal("twin", (string)Project.Summary("twin")["site"]);
    }

    [Theory]
    [InlineData(Site, "title: Town", "# A comment.\ntitle: 'Town'   # and another")]
    [InlineData(
        Site,
        "    Z: {from: z@500, drives_source: true}\n    H: {from: t@850, diurnal: true}",
        "    H: {diurnal: yes, from: t@850}\n    Z: {drives_source: true, from: {z@500: 1.0}}"
    )]
    [InlineData(
        Site,
        "fit: {knots: 5}",
        "version: 1\nseed: 0\nseason: {months: [8, 6, 7]}\nfit: {tail: linear, knots: 5.0}\n"
            + "bootstrap: {weights: resample}\nadjoint: {}"
    )]
    [InlineData(Site, "  source:", "  target: {from: t2m}\n  source:")]
    [InlineData(Site, "diurnal: true", "diurnal: true, drives_source: false, drives_target: true")]
    [InlineData(Site, "1983-08-01T00:00", "1983-08-01 02:00:00+02:00")]
    [InlineData(Site, "start: 1983-08-01T00:00", "start:\u00A01 Aug 1983")]
    [InlineData(Site, "[34, 36, 38]", "[34.0, 3.6e1, 38]")]
    [InlineData(Site, "[town.csv]", "['../configs/t*.csv', town.csv]")]
    [InlineData("pipeline.yaml", ", knots: 14, tail: linear", "")]
    public async Task Another_spelling_of_the_same_settings_reruns_nothing(string file, string old, string replacement)
    {
        await Project.HaveRunAsync();
        string first = Project.Results();
        Project.Edit(file, old, replacement);
        Assert.Equal("", await Project.RanAsync());
        Assert.Equal(first, Project.Results());
    }

    [Fact]
    public async Task A_touched_file_a_renamed_one_and_a_moved_folder_rerun_nothing()
    {
        await Project.HaveRunAsync();
        File.SetLastWriteTimeUtc(Project.Folder["configs/town.csv"], DateTime.UtcNow.AddDays(1));
        Assert.Equal("", await Project.RanAsync());
        File.Move(Project.Folder["configs/town.csv"], Project.Folder["configs/other.txt"]);
        Project.Edit(Site, "town.csv", "other.txt");

        using var elsewhere = new TempFolder();
        foreach (string entry in Directory.GetFileSystemEntries(Project.Folder.Root))
            Directory.Move(entry, elsewhere[Path.GetFileName(entry)]);

        Assert.Equal(
            TestProject.AllStages,
            TestProject.StagesOf(await TestProject.ExceedAsync("-C", elsewhere.Root, "run", "--json"), "reused")
        );
    }

    [Fact]
    public async Task Until_stops_early_and_force_reruns_only_its_stage()
    {
        Assert.Equal("retrieve extract fit counterfactual", await Project.RanAsync("--until", "counterfactual"));
        Assert.False(Directory.Exists(Project.Folder["results"]));
        Assert.Equal("hindcast bootstrap adjoint flux rarity budget findings figures", await Project.RanAsync());
        Assert.Equal("extract bootstrap", await Project.RanAsync("--force", "extract", "--force", "bootstrap"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Taking_bootstrap_out_gives_results_without_ranges(bool fromNeedsToo)
    {
        await Project.HaveRunAsync();
        Project.Edit("pipeline.yaml", "  bootstrap:", "  # bootstrap:");
        if (fromNeedsToo)
            Project.Edit("pipeline.yaml", "bootstrap, ", "");
        Assert.Equal("budget findings figures", await Project.RanAsync());
        Assert.Null(Project.Summary()["terminal"]["warming_low"]);
        Assert.NotNull(Project.Summary()["terminal"]["warming"]);
    }

    [Fact]
    public async Task Status_names_variables_and_settings_as_a_site_file_does()
    {
        await Project.RanAsync("--until", "counterfactual", "--set", "fit.model=paper");

        Finished status = await Project.CallAsync("status", "--set", "counterfactual.driver=Z");

        Assert.Contains("counterfactual.driver source -> Z", status.Out);
        Assert.Contains(
            "fit.interactions [] -> [\"season\",\"target\",\"H\",\"Z\"]; fit.mediators [] -> [\"H\"]",
            status.Out
        );
        Assert.DoesNotContain("(Parts", status.Out);
    }
}
