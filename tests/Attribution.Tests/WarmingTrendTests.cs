using Exceed.Attribution.Catalogues;
using MathNet.Numerics.Distributions;

namespace Exceed.Attribution.Tests;

public class WarmingTrendTests
{
    private static readonly double[] Years = [.. Enumerable.Range(1979, 44).Select(year => (double)year)];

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
            return WarmingTrend.Of(Years, Array.ConvertAll(Years, Warming), factors: []).Range.Holds(0.3);
        }

        // Three standard errors of a count.
        Assert.InRange(Enumerable.Range(0, Records).Count(_ => IsHeld()) / (double)Records, 0.86, 0.94);
    }

    [Fact]
    public void A_doubtful_fit_leaves_even_a_straight_line_in_doubt()
    {
        double[] factors = [.. Enumerable.Range(0, 101).Select(i => 0.5 + i / 100.0)];

        var trend = WarmingTrend.Of(Years, Array.ConvertAll(Years, year => 0.1 * (year - 1979)), factors);

        Near.Equal([1, 0.55, 1.45], [trend.PerDecade, trend.Range.Low, trend.Range.High], 0.01);
    }

    [Fact]
    public void Five_seasons_give_no_trend() => Assert.Null(WarmingTrend.Of(Years[..5], [1, 2, 3, 5, 4], []));
}
