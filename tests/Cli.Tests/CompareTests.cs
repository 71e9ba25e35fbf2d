using System.Text.RegularExpressions;

namespace Exceed.Cli.Tests;

public sealed class CompareTests : ProjectTest
{
    private const string AsModel = "kind: files, role: model";
    private const string Observed = "climate: {series: observed}";

    private static readonly Lazy<string> Record = new(() =>
        TestProject.Table(Enumerable.Range(1980, 30), firstMonth: 6, stepHours: 6)
    );

    [Fact]
    [Slow]
    public async Task A_model_is_asked_about_the_observed_return_period_and_a_bad_one_is_left_out()
    {
        // The site that has the folder's name must keep its results. A bias changes no answer, nor does a model's own event.
        int hottest = YearOfHottestWindow();
        WriteSite("compare", hottest, value => value);
        WriteSite("biased & co", year: 1985, value => value + 3, AsModel, Observed);
        WriteSite("flat", year: 1985, value => 295 + (value - 295) / 4, AsModel, Observed);
        await Project.RanAsync("compare");
        string[] ofSite = Project.Results("compare").Split('\n');
        string[] command = ["compare", "flat", "compare", "biased & co", "--json"];

        Finished call = await Project.CallAsync(command);

        Assert.True(call.Code == 0, call.Err);
        Assert.Equal("", TestProject.StagesOf(call, "ran", site: "compare"));
        var rows = Project.Rows("results/compare/compare.csv").ToDictionary(row => row["name"]);
        double Number(string name, string column) => double.Parse(rows[name][column]);
        Near.Equal(Number("compare", "level") + 3, Number("biased & co", "level"), 1e-3);
        foreach (string column in new[] { "return_period", "probability_ratio", "intensity_change_low_95" })
            Near.Equal(Number("compare", column), Number("biased & co", column), 1e-2);
        Assert.Equal(
            (double)Project.Summary("compare")["rarity"]["range_95"]["intensity_change_low"],
            Number("compare", "intensity_change_low_95")
        );
        Assert.Equal(
            (double)Project.Summary("compare")["terminal"]["warming_headline"],
            Number("compare", "warming_headline")
        );
        Assert.Equal((double)Project.Summary("compare")["budget"]["soil"], Number("compare", "budget_soil"));

        Assert.Equal(("good", "true"), (rows["biased & co"]["sigma_grade"], rows["biased & co"]["used"]));
        Assert.Equal(("bad", "false"), (rows["flat"]["sigma_grade"], rows["flat"]["used"]));
        Near.Equal(Number("biased & co", "intensity_change"), Number("models", "intensity_change"), 1e-9);
        Assert.Contains("flat is left out", call.Err);
        Assert.Contains("follows the observed global temperature", call.Err);
        Assert.Contains("<td>biased &amp; co</td>", File.ReadAllText(Project.Folder["results/compare/compare.html"]));

        string both = Project.Results("compare");
        Assert.Empty(ofSite.Where(file => !file.StartsWith('.')).Except(both.Split('\n')));
        Assert.Equal("", await Project.RanAsync("compare"));
        Assert.Equal(both, Project.Results("compare"));
        Promises.Promised.AssertNames(
            "results-compare",
            Promises
                .Promised.NamesIn(Project.Folder["results/compare"])
                .Where(name => name.StartsWith("compare", StringComparison.Ordinal))
        );

        WriteSite("flat", year: 1985, value => value);
        Finished ofTwoEvents = await Project.CallAsync(command);
        Assert.Equal(1, ofTwoEvents.Code);
        Assert.Contains($"the event's season is \"1985\" in flat, and \"{hottest}\" in compare", ofTwoEvents.Err);
    }

    [Theory]
    [InlineData("event:", "event:\n  kind: maximum", "event.kind is \"maximum\" here, and \"terminal\" in town")]
    [InlineData("event:", "climate: {reference: 0.5}\nevent:", "climate.reference is 0.5 here, and 0 in town")]
    [InlineData("event:", "season: {months: [7, 8]}\nevent:", "season.months is")]
    public async Task Sites_that_ask_different_questions_are_refused_before_anything_runs(
        string old,
        string replacement,
        string words
    )
    {
        Project.Folder.Write("configs/other.yaml", TestProject.Town.Replace(old, replacement));

        Finished call = await Project.CallAsync("compare", "town", "other");

        Assert.Equal(2, call.Code);
        Assert.Contains(words, call.Err);
        Assert.False(Directory.Exists(Project.Folder["results"]));
    }

    [Theory]
    [InlineData("town", "two sites or more")]
    [InlineData("town other --set data.role=model --set climate.series=none", "a site of observations too")]
    public async Task It_needs_observations_and_something_to_set_beside_them(string arguments, string words)
    {
        Project.Folder.Write("configs/other.yaml", TestProject.Town);

        Finished call = await Project.CallAsync(["compare", .. arguments.Split(' ')]);

        Assert.Equal(2, call.Code);
        Assert.Contains(words, call.Err);
    }

    // In most years that window is so mild that its return period is 1, which names no level.
    private static int YearOfHottestWindow()
    {
        IEnumerable<string[]> rows = Record.Value.Split('\n').Select(row => row.Split(','));
        string[] hottest = rows.Where(row => Regex.IsMatch(row[0], "-08-0[234]T")).MaxBy(row => double.Parse(row[1]));
        return int.Parse(hottest[0][..4]);
    }

    private void WriteSite(
        string name,
        int year,
        Func<double, double> change,
        string data = "kind: files",
        string more = ""
    )
    {
        string Changed(string row) =>
            row.Split(',') is [var time, var target, .. var rest] && double.TryParse(target, out double value)
                ? string.Join(',', [time, $"{change(value):0.#####}", .. rest])
                : row;

        Project.Folder.Write($"configs/{name}.csv", string.Join('\n', Record.Value.Split('\n').Select(Changed)));
        string site = TestProject.Town.Replace("town.csv", $"\"{name}.csv\"").Replace("kind: files", data);
        Project.Folder.Write(
            $"configs/{name}.yaml",
            $"{site.Replace("1986", "2009").Replace("1983", $"{year}")}\n{more}"
        );
    }
}
