using System.Text.Json;
using System.Text.RegularExpressions;

namespace Exceed.Cli.Tests;

[Slow]
public class CommandTests : ProjectTest
{
    [Fact]
    public async Task A_run_prints_its_table_warns_on_the_other_stream_and_keeps_a_JSON_log()
    {
        Finished run = await Project.CallAsync("run");

        Assert.Matches(@"threshold \(°C\) +P factual.*\n +34 .*\n +36 .*\n +38 ", run.Out);
        Assert.Contains("town: fit ran in", run.Err);
        Assert.All(Project.Summary()["warnings"].AsArray(), warning =>
            Assert.Contains($"warning: town: {warning}", run.Err)
        );
        Assert.Contains("few seasons", run.Err);
        Assert.DoesNotContain('\u001b', run.Err + run.Out);
        Assert.Superset(
            new HashSet<string>
            {
                "summary.json",
                "thresholds.csv",
                "attribution.png",
                "attribution.svg",
                "attribution.pdf",
                "flux.png",
            },
            Directory.GetFiles(Project.Folder["results/town"]).Select(Path.GetFileName).ToHashSet()
        );

        JsonElement[] events =
        [
            .. File.ReadAllLines(Assert.Single(Directory.GetFiles(Project.Folder["logs"])))
                .Select(line => JsonElement.Parse(line).GetProperty("Properties")),
        ];
        Assert.Equal(
            12,
            events.Count(entry => entry.TryGetProperty("Status", out JsonElement status) && status.ValueEquals("ran"))
        );
    }

    [Fact]
    public async Task Status_says_what_would_run_and_why_and_runs_nothing()
    {
        Assert.Contains("retrieve: never run", (await Project.CallAsync("status")).Out);
        Assert.False(Directory.Exists(Project.Folder["cache"]));
        await Project.RanAsync();
        Assert.Equal("town: up to date", (await Project.CallAsync("status")).Out.Trim());

        Assert.StartsWith(
            "town: 9 of 12 stages would run\n  fit: fit.knots 5 -> 20\n  hindcast: after fit\n",
            (await Project.CallAsync("status", "--set", "fit.knots=20")).Out
        );
        Finished json = await Project.CallAsync("status", "--json", "--set", "bootstrap.paths=7");
        Assert.Equal("bootstrap findings figures", TestProject.StagesOf(json, "skipped"));
        Assert.Equal(
            "bootstrap.paths 500 -> 7",
            JsonElement.Parse(json.Out).GetProperty("stages")[4].GetProperty("reason").GetString()
        );

        Project.SetCell("1981-07-10T12", 1, "20");
        Assert.Contains("retrieve: data.files changed", (await Project.CallAsync("status")).Out);
    }

    [Fact]
    public async Task Gc_frees_what_neither_the_site_files_nor_the_last_runs_use()
    {
        int Fits() => Directory.GetDirectories(Project.Folder["cache/fit"]).Length;
        string outside = Project.Folder.Write(
            "elsewhere/hamlet.yaml",
            TestProject.Town.Replace("town.csv", "../configs/town.csv").Replace("knots: 5", "knots: 2")
        );
        await Project.RanAsync(outside);
        await Project.RanAsync();
        await Project.RanAsync("--set", "fit.knots=3");
        await Project.RanAsync("--set", "fit.knots=4");

        Assert.Matches(
            @"cache.fit.[0-9a-f]{64}(.|\n)*Would free .* in 9 folders",
            (await Project.CallAsync("gc", "--dry-run")).Out
        );
        Assert.Equal(4, Fits());
        Assert.Contains("Freed", (await Project.CallAsync("gc")).Out);
        Assert.Equal(3, Fits());
        Assert.Equal("", await Project.RanAsync("--set", "fit.knots=4") + await Project.RanAsync("town", outside));

        File.Delete(outside);
        await Project.CallAsync("gc");
        Assert.Equal(1, Fits());
    }

    [Theory]
    [InlineData(65001, false)]
    [InlineData(1200, false)]
    [InlineData(28591, true)]
    public async Task A_site_file_is_read_in_its_encoding_and_a_guess_is_owned_up_to(int codePage, bool guessed)
    {
        var encoding = System.Text.Encoding.GetEncoding(codePage);
        Project.Folder.Write(
            "configs/town.yaml",
            [
                .. encoding.GetPreamble(),
                .. encoding.GetBytes(TestProject.Town.Replace("Town", "Köln").Replace("\n", "\r\n")),
            ]
        );
        Finished run = await Project.CallAsync("run");
        Assert.Equal(("Köln", guessed), ((string)Project.Summary()["title"], run.Err.Contains("read as Windows-1252")));
    }

    [Fact]
    public async Task No_replicates_and_no_hindcast_paths_give_nulls()
    {
        await Project.RanAsync("--set", "bootstrap.replicates=0", "--set", "hindcast.paths=0", "--until", "bootstrap");
        await Project.RanAsync(
            "--set",
            "bootstrap.replicates=0",
            "--set",
            "hindcast.paths=0",
            "--set",
            "event.thresholds=null"
        );
        Assert.Null(Project.Summary()["hindcast"]["cases"]);
        Assert.Null(Project.Summary()["thresholds"][8]["risk_ratio_high"]);
    }

    [Fact]
    public async Task The_READMEs_command_runs_the_demo_and_every_shipped_site_is_valid()
    {
        Project.Folder.Write("pipeline.yaml", File.ReadAllText(Path.Combine(Machine.Repository, "pipeline.yaml")));
        foreach (string site in Directory.GetFiles(Path.Combine(Machine.Repository, "configs")))
            Project.Folder.Write($"configs/{Path.GetFileName(site)}", File.ReadAllText(site));
        string readme = File.ReadAllText(Path.Combine(Machine.Repository, "README.md"));
        Assert.Equal(0, (await Project.CallAsync("status")).Code);

        Finished run = await Project.CallAsync(
            Regex
                .Match(readme, "dotnet run -c Release --project pipeline/Cli -- ([a-z ]+[a-z])")
                .Groups[1]
                .Value.Split(' ')
        );

        Assert.True(run.Code == 0, run.Err);
        Assert.Contains((string)Project.Summary("demo")["finding"], Regex.Replace(readme, @"\s*\n> ", " "));
        Assert.Equal(
            (true, 43, 94_901),
            (
                (bool)Project.Summary("demo")["synthetic"],
                (int)Project.Summary("demo")["fit"]["seasons"],
                (int)Project.Summary("demo")["fit"]["increments"]
            )
        );
        Assert.All(["summary.json", "thresholds.csv", "attribution.svg"], file =>
            Assert.Contains("made up", File.ReadAllText(Project.Folder[$"results/demo/{file}"]))
        );
    }
}
