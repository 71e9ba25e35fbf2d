using System.Diagnostics;
using System.Text.RegularExpressions;
using Exceed.Stages.Planning;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Tests;

public class MemoryTests : ProjectTest
{
    private const long Megabyte = 1_000_000;

    [Theory]
    [InlineData("town", "counterfactual.paths", 100_000_000, "paper")]
    [InlineData("town", "counterfactual.paths", 5_000_000, "extended")]
    [InlineData("town", "bootstrap.paths", 100_000_000, "paper")]
    [InlineData("town", "bootstrap.paths", 10_000_000, "extended")]
    [InlineData("town", "bootstrap.replicates", 100_000, "extended")]
    [InlineData("town", "hindcast.paths", 10_000_000, "extended")]
    [InlineData("town", "flux.paths", 1_000_000, "extended")]
    [InlineData("land", "map.paths", 5_000_000, "extended")]
    [InlineData("land", "map.hindcast_paths", 10_000_000, "extended")]
    public void A_size_that_cannot_fit_is_refused_with_one_that_can(string site, string size, int value, string model)
    {
        Project.Folder.Write("configs/land.yaml", File.ReadAllText($"{Machine.Repository}/configs/demo-region.yaml"));
        Project.Edit("configs/town.yaml", "[34, 36, 38]", $"[{string.Join(',', Enumerable.Range(20, 20))}]");
        string RefusalAt(int tried) =>
            Refusal(200 * Megabyte, jobs: 2, site, [$"{size}={tried}", $"fit.model={model}"]);

        int offered = Offered(RefusalAt(value), size);

        Assert.Null(RefusalAt(offered));
        Assert.NotNull(RefusalAt(Math.Min(value, 2 * offered)));
    }

    [Fact]
    public void Of_several_sizes_that_are_too_large_the_largest_is_named_and_no_value_is_promised()
    {
        string[] sizes = ["counterfactual.paths=90000000", "bootstrap.paths=100000000"];
        Assert.EndsWith(
            "Lower bootstrap.paths and the other counts of paths.",
            Refusal(300 * Megabyte, jobs: 1, "town", sizes)
        );
    }

    [Fact]
    public void Sites_that_run_side_by_side_add_up()
    {
        const string Paths = "counterfactual.paths=800000";
        string[][] twoSeeds =
        [
            [Paths, "seed=1"],
            [Paths, "seed=2"],
        ];

        Assert.Contains("or use fewer --jobs", Refusal(400 * Megabyte, jobs: 2, "town", twoSeeds));
        Assert.Null(Refusal(400 * Megabyte, jobs: 1, "town", twoSeeds));
    }

    [Theory]
    [InlineData("paper")]
    [InlineData("extended")]
    [Slow]
    public void Under_a_heap_limit_nothing_runs_and_then_the_offered_value_does(string model)
    {
        Project.Edit("configs/town.yaml", "peak_by: 1983-08-05T00:00", "end: 1983-08-01T15:00");
        Finished Run(int paths)
        {
            string[] settings = ["--set", $"counterfactual.paths={paths}", "--set", $"fit.model={model}"];
            ProcessStartInfo command = Project.Command(["run", "--jobs", "2", .. settings]);
            command.Environment["DOTNET_GCHeapHardLimit"] = $"{200 * Megabyte:X}";
            return Machine.Run(command);
        }

        Finished refused = Run(40_000_000);
        Assert.Equal(2, refused.Code);
        Assert.False(Directory.Exists(Project.Folder["cache/retrieve"]));

        Finished run = Run(Offered(refused.Err, "counterfactual.paths"));
        Assert.True(run.Code == 0, run.Err);
    }

    private static int Offered(string refusal, string size) =>
        int.Parse(Regex.Match(refusal, $@"Lower {size} to (\d+)").Groups[1].Value);

    // Null if the site fits, under all the variants' overrides in one run.
    private string Refusal(long available, int jobs, string site, string[][] variants)
    {
        var project = new Configuration.Project(Project.Folder.Root, _ => { });
        List<Site> sites = [.. variants.SelectMany(overrides => project.Sites([site], overrides))];
        try
        {
            MemoryBound.Require(sites, jobs, available);
            return null;
        }
        catch (SettingsException refusal)
        {
            return refusal.Message;
        }
    }

    private string Refusal(long available, int jobs, string site, string[] overrides) =>
        Refusal(available, jobs, site, variants: [overrides]);
}
