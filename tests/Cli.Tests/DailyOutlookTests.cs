using System.Diagnostics;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Synthetic;

namespace Exceed.Cli.Tests;

/// <summary>An outlook from the latest state, against services on loopback whose record ends a few days ago.</summary>
[Slow]
public sealed class DailyOutlookTests : ProjectTest
{
    private static readonly DateTime FirstEnd = DateTime.UtcNow.Date.AddDays(-7);

    // Whatever today is, the outlook lies in the middle of its season.
    private static readonly DateTime Opening = FirstEnd.AddDays(1 - FirstEnd.Day).AddMonths(-1);

    [Theory]
    [InlineData("arco")]
    [InlineData("cds")]
    [InlineData("open-meteo")]
    public void A_later_run_moves_on_and_asks_only_for_what_is_new(string kind)
    {
        using FakeServices services = ServicesOfMadeUpSeasons();
        Project.Folder.Write(
            "configs/town.yaml",
            $$$"""
            location: {latitude: 48.8, longitude: 2}
            data: {kind: {{{kind}}}}
            season: {months: [{{{Opening.Month}}}, {{{Opening.AddMonths(1).Month}}}, {{{Opening.AddMonths(2).Month}}}]}
            baseline: {from: {{{Opening.Year - 6}}}, to: {{{Opening.Year - 1}}}}
            event: {start: latest, length_days: 2, circulation: resampled}
            variables: {source: {from: swvl1}, controls: {D: {from: swvl3} } }
            fit: {knots: 3}
            """
        );
        Asked[] RunWithRecordTo(DateTime end)
        {
            services.End = end;
            services.HasGap = time => time >= end;
            int before = services.Server.Requests.Count;
            ProcessStartInfo command = Project.Command(
                "run",
                "--set",
                "bootstrap.replicates=0",
                "--set",
                "hindcast.paths=0"
            );
            foreach ((string name, string value) in services.Environment)
                command.Environment[name] = value;
            Finished run = Machine.Run(command);
            Assert.True(run.Code == 0, run.Err);
            Assert.Equal($"{end.AddHours(-1):s}Z", (string)Project.Summary()["event"]["start"]);
            bool isStale = end < FirstEnd;
            Assert.Equal(isStale, run.Err.Contains("The latest state is stale"));
            if (!isStale)
                Assert.DoesNotMatch("The service lacks|may still be revised", run.Err);
            return [.. services.Server.Requests.Skip(before)];
        }

        RunWithRecordTo(FirstEnd);
        Asked[] later = RunWithRecordTo(FirstEnd.AddDays(1));

        if (kind == "arco")
        {
            Assert.Single(later, asked => asked.Path.Contains("/t2m/") && char.IsDigit(asked.Path[^1]));
        }
        else if (kind == "cds")
        {
            Assert.All(later.Where(asked => asked.Method == "POST"), asked =>
                Assert.Contains($"{FirstEnd:yyyy-MM-dd}/", asked.Body)
            );
        }
        else
        {
            Assert.Equal($"{FirstEnd:yyyy-MM-dd}", Assert.Single(later).Query("start_date"));
        }

        // A day with nothing new leaves the outlook where it was.
        RunWithRecordTo(FirstEnd.AddDays(1));
        string pieced = $"{Project.Summary()["terminal"]}";
        Project.DeleteCacheAndResults();
        RunWithRecordTo(FirstEnd.AddDays(1));
        Assert.Equal(pieced, $"{Project.Summary()["terminal"]}");

        Project.DeleteCacheAndResults();
        RunWithRecordTo(FirstEnd.AddDays(-10));
    }

    // Each season is a made-up summer, moved to the season's dates. The deep soil is a wave, to serve as a control.
    private static FakeServices ServicesOfMadeUpSeasons()
    {
        Dictionary<(string, DateTime), double> made = [];
        for (int back = 0; back <= 6; back++)
        {
            var june = new DateTime(1990 - back, 6, 1, 0, 0, 0, DateTimeKind.Utc);
            var summer = new SyntheticSeason(0, new(48.8, 2), june, june.AddMonths(3));
            foreach (Series series in SyntheticRecord.Read([summer], [new("t2m"), new("swvl1")]).Series)
            {
                foreach ((CalendarTime time, double value) in series.Times.Zip(series.Values))
                    made[($"{series.Variable}", Opening.AddYears(-back) + (time.ToDateTime() - june))] = value;
            }
        }
        double ValueOf(string name, DateTime time) =>
            name == "swvl3"
                ? 0.25 + 0.05 * Math.Sin((time - Opening).TotalDays / 1.3)
                : made.GetValueOrDefault((name, time), name == "t2m" ? 20 : 0.25);
        return new FakeServices(ValueOf, Opening.AddYears(-7), FirstEnd);
    }
}
