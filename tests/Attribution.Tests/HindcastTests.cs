namespace Exceed.Attribution.Tests;

public class HindcastTests
{
    [Fact]
    public void The_true_form_is_calibrated()
    {
        HindcastScores scores = Scores(Run(new KnownWorld(1, Seasons: 60)).Full);
        Assert.Equal(360, scores.Cases);
        Assert.InRange(scores.Cover90, 0.85, 0.95);
        Assert.InRange(scores.Cover50, 0.42, 0.58);
        Assert.InRange(scores.SourceCover90, 0.85, 0.95);
        Assert.InRange(scores.RmseOverSpread, 0.88, 1.12);
    }

    [Fact]
    public void The_plain_model_is_too_narrow_where_the_noise_has_memory()
    {
        // Over five steps this memory makes the variance 2.4 times that of white noise.
        Hindcast hindcast = Run(new KnownWorld(1, Seasons: 60) { Memory = 0.6, EventSteps = 5 });
        Assert.InRange(Scores(hindcast.Full).RmseOverSpread, 0.85, 1.2);
        Assert.True(Scores(hindcast.Plain).RmseOverSpread > 1.3);
    }

    [Fact]
    public void Starts_are_the_papers_six_dates_at_the_events_time_of_day() =>
        Assert.Equal(
            ["06-21 06", "07-01 06", "07-11 06", "07-21 06", "08-01 06", "08-11 06"],
            Run(new KnownWorld(1, Seasons: 3), TimeSpan.FromHours(6)).Full[..6].Select(one => $"{one.Start:MM-dd HH}")
        );

    [Fact]
    public void A_start_whose_window_has_a_gap_or_leaves_the_season_is_left_out_and_counted()
    {
        var world = new KnownWorld(1, Seasons: 4) { EventSteps = 21 * 8 };
        Hindcast hindcast = Run(world, change: baseline => baseline.Source[22 * 8] = double.NaN);
        Assert.Equal((19, 5, 0), (hindcast.Full.Length, hindcast.LeftOut, hindcast.Failed));
    }

    [Fact]
    public void A_season_does_not_inform_its_own_hindcasts()
    {
        var world = new KnownWorld(1, Seasons: 4);
        HindcastCase[] before = Run(world).Full;
        HindcastCase[] after = Run(world, change: baseline => baseline.Target[3] += 15).Full;
        Near.Equal([.. before[..6].Select(one => one.Predicted)], [.. after[..6].Select(one => one.Predicted)], 1e-6);
        Assert.True(Math.Abs(before[6].Spread - after[6].Spread) > 1e-3);
    }

    [Theory]
    [InlineData(50, new[] { 0 })]
    [InlineData(52, new[] { 0, 20, 40 })]
    public void Beyond_fifty_seasons_those_twenty_years_apart_are_left_out_together(int seasons, int[] unmoved)
    {
        var world = new KnownWorld(1, StepsPerDay: 2, Seasons: seasons) { EventSteps = 4 };
        HindcastCase[] before = Run(world).Full;
        HindcastCase[] after = Run(world, change: baseline => baseline.Target[3] += 15).Full;

        bool IsUnmoved(int season) => Math.Abs(before[6 * season].Spread - after[6 * season].Spread) < 1e-6;
        Assert.Equal(unmoved, Enumerable.Range(0, seasons).Where(IsUnmoved));
        Assert.Equal(6 * seasons, after.Length);
        Assert.Equal(after.Select(one => one.Start).Distinct().Order(), after.Select(one => one.Start));
    }

    private static HindcastScores Scores(HindcastCase[] cases) => HindcastScores.Of(cases, 0, 0);

    private static Hindcast Run(KnownWorld world, TimeSpan timeOfDay = default, Action<Record> change = null)
    {
        Record baseline = world.Episode().Baseline;
        change?.Invoke(baseline);
        var increments = new Increments(baseline, KnownWorld.Summer);
        return Hindcast.Run(
            increments,
            new Fitter(increments, new KnotPlacement(increments), world.Form, world.EventSteps).FitWhole(),
            new HindcastPlan(world.EventSteps, timeOfDay, Bounds.None, 300, Seed: 1),
            KnownWorld.OneThread
        );
    }
}
