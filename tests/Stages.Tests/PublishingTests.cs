using System.Text.RegularExpressions;
using Exceed.Runner.Cache;
using Exceed.Stages.Publishing;
using Exceed.Stages.Retrieving;

namespace Exceed.Stages.Tests;

public sealed class PublishingTests : IDisposable
{
    private static readonly Dictionary<string, byte[]> New = new()
    {
        ["a"] = "new"u8.ToArray(),
        ["b"] = "new"u8.ToArray(),
    };
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>Each case is what a kill leaves at one step of the swap.</summary>
    [Theory]
    [InlineData("site/a site/b site/mine site/dropped")]
    [InlineData("site/a site/b site/mine .site.new/a")]
    [InlineData(".site.old/a .site.old/b .site.old/mine .site.new/a .site.new/b")]
    [InlineData(".site.old/a .site.old/mine site/a site/b")]
    public void Results_are_replaced_whole_and_the_users_own_files_stay(string before)
    {
        foreach (string file in before.Split(' '))
            folder.Write(file, "old");

        ResultFolder.Replace(folder["site"], New, ["dropped"]);

        Assert.Equal([folder["site"]], Directory.GetFileSystemEntries(folder.Root));
        Assert.Equal(
            ["new", "new", "old"],
            Directory.GetFiles(folder["site"]).Order(StringComparer.Ordinal).Select(File.ReadAllText)
        );
    }

    [Fact]
    public void A_linked_folder_is_written_through_and_the_users_own_files_stay()
    {
        foreach (string name in "a dropped mine".Split(' '))
            folder.Write($"paper/{name}", "old");
        Directory.CreateSymbolicLink(folder["site"], "paper");

        ResultFolder.Replace(folder["site"], New, ["dropped"]);

        Assert.True(Links.IsLink(folder["site"]));
        Assert.Equal(
            ["new", "new", "old"],
            Directory.GetFiles(folder["paper"]).Order(StringComparer.Ordinal).Select(File.ReadAllText)
        );
    }

    [Fact]
    public void A_linked_file_is_written_through_even_under_a_linked_results_folder()
    {
        folder.Write("disk/paper/figure", "old");
        folder.Write("disk/results/site/b", "old");
        File.CreateSymbolicLink(folder["disk/results/site/a"], "../../paper/figure");
        Directory.CreateSymbolicLink(folder["results"], folder["disk/results"]);

        ResultFolder.Replace(folder["results/site"], New, []);

        Assert.True(Links.IsLink(folder["results/site/a"]));
        Assert.Equal("new", File.ReadAllText(folder["disk/paper/figure"]));
        Assert.Equal("new", File.ReadAllText(folder["disk/results/site/b"]));
    }

    [Theory, InlineData("site/b", "site"), InlineData("other", "other")]
    public void A_link_to_nowhere_is_refused_with_nothing_changed(string link, string site)
    {
        folder.Write("site/a", "old");
        File.CreateSymbolicLink(folder[link], folder["unmounted/place"]);

        IOException error = Assert.Throws<IOException>(() => ResultFolder.Replace(folder[site], New, []));

        Assert.Contains("none were changed", error.Message);
        Assert.Equal("old", File.ReadAllText(folder["site/a"]));
        Assert.True(Links.IsLink(folder[link]));
    }

    [Fact]
    public async Task The_index_reads_an_event_only_to_draw_it()
    {
        WriteSite("a");
        Assert.Empty(await EventsReadForIndexAsync());

        // The figure has room for seven sites.
        foreach (string name in "b c d e f g h".Split(' '))
            WriteSite(name);
        Assert.Equal(["a", "b", "c", "d", "e", "f", "g"], await EventsReadForIndexAsync());
        Assert.Equal(["a", "b", "c", "d", "e", "f", "g", "h"], SitesInIndex());
        Assert.Contains("The first 7 of 8 sites", File.ReadAllText(folder["results/sites.svg"]));

        Assert.Empty(await EventsReadForIndexAsync());
    }

    [Fact]
    public async Task The_index_lists_only_folders_with_a_summary_and_an_event()
    {
        foreach (string name in "whole no-event no-summary other-summary event-is-a-folder .hidden".Split(' '))
            WriteSite(name);
        File.Delete(folder["results/no-event/event.csv"]);
        File.Delete(folder["results/no-summary/summary.json"]);
        folder.Write("results/other-summary/summary.json", "{}");
        File.Delete(folder["results/event-is-a-folder/event.csv"]);
        Directory.CreateDirectory(folder["results/event-is-a-folder/event.csv"]);

        Assert.Empty(await EventsReadForIndexAsync());
        Assert.Equal(["whole"], SitesInIndex());
    }

    [Theory]
    [InlineData("*.nc", "a1.nc a2.nc b[1].nc")]
    [InlineData("a?.nc", "a1.nc a2.nc")]
    [InlineData("a[2-9].nc", "a2.nc")]
    [InlineData("b[1].nc", "b[1].nc")]
    [InlineData("**/a*.nc", "a1.nc a2.nc a3.nc")]
    [InlineData(@"deep\..\deep\er\*", "a3.nc")]
    [InlineData("none/*", "")]
    public void Globs_expand_as_in_a_shell(string pattern, string expected)
    {
        foreach (string file in "a1.nc a2.nc b[1].nc ._a1.nc deep/er/a3.nc".Split(' '))
            folder.Write(file, "");
        Assert.Equal(expected, string.Join(' ', Glob.Expand(folder.Root, pattern).Select(Path.GetFileName)));
    }

    private void WriteSite(string name)
    {
        const string Summary = """
            {
              "title": "Nowhere", "synthetic": true, "finding": "", "quoted_threshold": 36, "warnings": [],
              "data": [
                {"role": "target", "variable": "t2m", "units": "°C"}, {"role": "source", "variable": "x", "units": ""}
              ],
              "event": {
                "kind": "terminal", "direction": "above",
                "start": "2003-08-01T00:00:00Z", "end": "2003-08-03T00:00:00Z", "steps": 2
              },
              "counterfactual": {"driver": "source", "reference": "climatology", "strength": 1},
              "terminal": {"warming": 1.7, "spread": 2},
              "thresholds": [{"threshold": 36, "p_factual": 0.3, "p_counterfactual": 0.1, "risk_ratio": 3}]
            }
            """;
        folder.Write($"results/{name}/summary.json", Summary);
        folder.Write($"results/{name}/event.csv", "time,target,source,climatology\n2003-08-03T00:00:00Z,36,0.2,0.3\n");
    }

    /// <summary>Updates the index, and returns the sites whose event.csv it read.</summary>
    private async Task<List<string>> EventsReadForIndexAsync()
    {
        List<string> sites = [];
        byte[] Read(string path)
        {
            if (Path.GetFileName(path) == "event.csv")
                sites.Add(Path.GetFileName(Path.GetDirectoryName(path)));
            return File.ReadAllBytes(path);
        }
        var index = new SiteIndex(folder["results"], new ArtifactCache(folder["cache"]), Read);
        await index.UpdateAsync(new ParallelOptions());
        return sites;
    }

    private string[] SitesInIndex()
    {
        string page = File.ReadAllText(folder["results/index.html"]);
        return [.. Regex.Matches(page, "href=\"([^\"]+)/report.html").Select(link => link.Groups[1].Value)];
    }
}
