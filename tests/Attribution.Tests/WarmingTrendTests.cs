using Exceed.Attribution.Catalogues;
using MathNet.Numerics.Distributions;

namespace Exceed.Attribution.Tests;

public class WarmingTrendTests
{
    private static readonly double[] Years = [.. Enumerable.Range(1979, 44).Select(year => (double)year)];

    private static readonly double[] ExactFit = [.. Enumerable.Repeat(1.0, Interval.FewestReplicates)];

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void The_range_holds_the_true_trend_about_nine_times_in_ten(double memory)
    {
        const int Records = 500;
        var random = new Random(1);
        bool IsHeld()
        {
            double noise = 0;
            double Warming(double year) => 0.03 * year + (noise = memory * noise + Normal.Sample(random, 0, 1));
            return TrendOf(Array.ConvertAll(Years, Warming), ExactFit).Range.Holds(0.3);
        }

        // Three standard errors of a count.
        Assert.InRange(Enumerable.Range(0, Records).Count(_ => IsHeld()) / (double)Records, 0.86, 0.94);
    }

    [Fact]
    public void A_doubtful_fit_leaves_even_a_straight_line_in_doubt()
    {
        double[] factors = [.. Enumerable.Range(0, 101).Select(i => 0.5 + i / 100.0)];

        var trend = TrendOf(Array.ConvertAll(Years, year => 0.1 * (year - 1979)), factors);

        Near.Equal([1, 0.55, 1.45], [trend.PerDecade, trend.Range.Low, trend.Range.High], 0.01);

        // The band has a width at the middle year too.
        Near.Equal([0.55 * 2.15, 1.45 * 2.15], [trend.RangeAt(2000.5).Low, trend.RangeAt(2000.5).High], 0.01);
    }

    [Fact]
    public void Five_seasons_give_no_trend() => Assert.Null(WarmingTrend.Of(Years[..5], [1, 2, 3, 5, 4], []));

    [Fact]
    public void One_very_large_effect_at_an_end_of_the_record_makes_no_trend()
    {
        double[] warmings = Array.ConvertAll(Years, year => year == 1979 ? 9.0 : 1);

        Assert.True(TrendOf(warmings, ExactFit).Range.Holds(0));
    }

    // Each replicate of the fit scales every season's warming by its factor.
    private static WarmingTrend TrendOf(double[] warmings, double[] factors) =>
        WarmingTrend.Of(
            Years,
            warmings,
            Array.ConvertAll(warmings, warming => Array.ConvertAll(factors, factor => factor * warming))
        );
}
