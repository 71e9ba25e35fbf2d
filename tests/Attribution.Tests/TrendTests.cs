namespace Exceed.Attribution.Tests;

[Slow]
public class TrendTests
{
    private static readonly KnownWorld Placebo = new(Seed: 1, Seasons: 30) { Effect = 0, Trend = 0.15 };
    private static readonly KnownWorld Detrended = Placebo.With(new ModelParts { Trend = true });

    [Fact]
    public void Years_that_warm_and_dry_together_are_credited_to_the_source_only_without_the_trend()
    {
        static double Warming(Fitted fitted) => fitted.Attribute(500).Numbers[Quantity.Warming];
        Assert.InRange(Placebo.MeanOverRecords(Warming), 0.4, 5);
        Assert.Equal(0, Detrended.MeanOverRecords(Warming), 0.1);
    }

    [Fact]
    public void Each_equations_trend_is_the_records_own()
    {
        static double PerYear(Equation equation) => equation.Trend.Coefficients[0] * equation.Timescale;
        Assert.Equal(0.15, Detrended.MeanOverRecords(fitted => PerYear(fitted.Model.Target)), 0.01);
        Assert.Equal(-0.003, Detrended.MeanOverRecords(fitted => PerYear(fitted.Model.Source)), 0.0006);
    }

    [Fact]
    public void The_event_is_predicted_at_its_own_years_level()
    {
        static double Mean(Fitted fitted) => fitted.Attribute(500).Numbers[Quantity.Mean];
        double untrended = (Detrended with { Trend = 0 }).MeanOverRecords(Mean);
        Assert.Equal(15 * 0.15, Detrended.MeanOverRecords(Mean) - untrended, 0.15);
    }

    [Theory, InlineData(9, false), InlineData(10, true)]
    public void The_preset_has_a_trend_from_ten_seasons_on(int seasons, bool hasTrend)
    {
        var world = new KnownWorld(Seed: 1, Seasons: seasons);
        Assert.Equal(hasTrend, world.With(ModelParts.Extended(world.Form.Controls)).Fit().Model.Parts.Trend);
    }
}
