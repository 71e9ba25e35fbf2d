using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

public sealed class CalendarTests : ProjectTest
{
    private static readonly string[] OverFebruarysEnd =
    [
        "--set",
        "season.months=[12,1,2,3]",
        "--set",
        "event={start: 1985-02-27, end: 1985-03-02}",
    ];

    [Theory]
    [InlineData("360_day", "02-27 02-28 02-29 02-30 03-01 03-02")]
    [InlineData("all_leap", "02-27 02-28 02-29 03-01 03-02")]
    [InlineData("noleap", "02-27 02-28 03-01 03-02")]
    [InlineData("julian", "02-27 02-28 03-01 03-02")]
    public async Task An_event_has_the_days_of_its_records_calendar(string calendar, string days)
    {
        await Project.HaveRunAsync();
        new ModelRun(calendar).WriteInto(Project);

        await Project.RanAsync(["model", .. OverFebruarysEnd]);

        JsonNode happening = Project.Summary("model")["event"];
        Assert.Equal(calendar, $"{happening["calendar"]}");
        Assert.Equal("1985-03-02T12:00:00Z", $"{happening["end"]}");
        Assert.Equal(days.Split(' ').Length - 1, (int)happening["steps"]);
        string[] rows = File.ReadAllLines(Project.Folder["results/model/event.csv"]);
        Assert.Contains(days, string.Join(' ', rows.Select(row => row[5..10])));
        Assert.Contains($"calendar {calendar}", File.ReadAllText(Project.Folder["results/model/report.html"]));
        Assert.Contains("model/report.html", File.ReadAllText(Project.Folder["results/index.html"]));
    }

    [Theory]
    [InlineData("noleap", 0, 1981), InlineData("360_day", 1, 1981)]
    [InlineData("proleptic_gregorian", 1, 2001), InlineData("standard", 1, 1981)]
    public async Task The_answer_does_not_depend_on_how_the_years_are_numbered(string calendar, int early, int late)
    {
        async Task<double> WarmingFrom(int year)
        {
            new ModelRun(calendar, year).WriteInto(Project);
            await Project.RanAsync("model");
            return (double)Project.Summary("model")["terminal"]["warming"];
        }
        double expected = await WarmingFrom(late);

        Assert.True(Math.Abs(expected) > 0.1);
        Near.Equal(expected, await WarmingFrom(early), 1e-4, 0);
    }

    [Fact]
    public async Task The_papers_climatology_of_30_February_is_that_days_mean()
    {
        new ModelRun("360_day").WriteInto(Project);
        await Project.RanAsync(["model", "--set", "fit.model=paper", .. OverFebruarysEnd]);
        Finished soil = await ModelRun.InspectAsync(Project, "mrsos");

        // The season that opens in December 1984 is the event's, and none opens in 1980.
        double expected = soil
            .Out.Split('\n')
            .Where(row => row.Contains("-02-30T") && row[..4] is not ("1981" or "1985"))
            .Average(row => double.Parse(row.Split(',')[1]));
        string found = File.ReadLines(Project.Folder["results/model/event.csv"]).Single(row => row.Contains("-02-30T"));
        Near.Equal(expected, double.Parse(found.Split(',')[3]), 1e-6, 0);
    }

    [Theory]
    [InlineData("model", "event.end=1981-08-31", "31 August 1981, a day that the data's calendar (360_day) does not")]
    [InlineData("model", "event.end=1981-09-31", "must be a UTC time")]
    [InlineData(
        "town",
        "event.start=1983-02-30 season.months=[2,3,4,5,6,7,8]",
        "calendar (proleptic_gregorian) does not"
    )]
    [InlineData(
        "town",
        "data.kind=synthetic data.paths=null event.start=1983-02-30",
        "Only a climate model's own files"
    )]
    [InlineData("town", "data.kind=synthetic data.paths=null baseline.from=1", "Only a climate model's own files")]
    [InlineData("model", "data.paths=[../data/*.nc,town.csv] variables.source.from=swvl1", "cannot be paired")]
    public async Task Dates_and_calendars_that_do_not_go_together_are_refused(
        string site,
        string settings,
        string expected
    )
    {
        new ModelRun("360_day").WriteInto(Project);

        Finished run = await Project.CallAsync([
            "run",
            site,
            .. settings.Split(' ').SelectMany(one => new[] { "--set", one }),
        ]);

        Assert.NotEqual(0, run.Code);
        Assert.Contains(expected, run.Err);
    }
}
