namespace Exceed.Attribution.Tests;

public class OutlookTests
{
    [Fact]
    public void The_recovery_is_that_of_the_usual_day_whatever_the_rain()
    {
        Fitted fitted = new KnownWorld(Seed: 1).Fit();
        var random = new Random(1);

        // The usual day loses a tenth of the anomaly. Rain is rare, and falls on wet soil alone.
        double Residual(double source) => -0.1 * (source - 0.3) + (source > 0.3 && random.NextDouble() < 0.01 ? 1 : 0);
        double[] residuals = Array.ConvertAll(fitted.Increments.Drivers[1], Residual);

        Component recovery = Recovery.Fit(fitted.Increments, fitted.Model.Bases[1], residuals, withoutSeason: null);

        Near.Equal(-0.1, Recovery.LineFrom(recovery, start: 0.22).Slope, 0.1);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void Borrowed_weather_is_brought_to_the_outlooks_year_where_the_model_has_a_trend(bool hasTrend)
    {
        var world = new KnownWorld(Seed: 1).With(new ModelParts { Trend = hasTrend });
        Episode episode = world.Episode();
        Record rising = episode.Baseline.With(2, [.. episode.Baseline.Times.Select(time => 0.5 * (time.Year - 2000))]);
        Donor[] donors = Donor.For(episode.Window, rising, KnownWorld.Summer);

        Window borrowed = BorrowedWeather.Of(
            world.Fit().Model,
            episode.Window,
            episode.Normals.Source,
            donors[0],
            donors
        );

        Assert.All(borrowed.Rows.Variables[2], control => Assert.Equal(hasTrend ? 6 : 0, control, tolerance: 0.01));
    }
}
