using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Maps;
using Exceed.Reporting.Maps.Coasts;
using static Exceed.Reporting.Tests.Example;

namespace Exceed.Reporting.Tests;

public class MapTests
{
    [Theory]
    [InlineData(48.9, 2.3, true)]
    [InlineData(45.5, -4, false)]
    [InlineData(42.2, 9.1, true)]
    [InlineData(-22.9, 312.9, true)]
    [InlineData(67, 179.9, true)]
    [InlineData(67, -179.9, true)]
    [InlineData(0, 180, false)]
    public void The_coasts_part_land_from_sea(double latitude, double longitude, bool isLand) =>
        Assert.Equal(isLand, Outlines.IsLand(latitude, longitude));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(30)]
    public void A_kilometre_east_is_as_long_as_a_kilometre_north(int cells)
    {
        var frame = new MapFrame(Outputs.MapOf([.. Enumerable.Repeat(Sound, cells)]), 600, 600);

        double perDegreeEast = frame.Width / frame.East.Span;
        Near.Equal(double.CosPi(48 / 180.0), perDegreeEast / (frame.Height / frame.North.Span), 0.01);
    }

    [Fact]
    public void A_cell_far_in_the_tail_does_not_take_the_colours_from_the_rest()
    {
        var scale = ColourScale.Of([-150, -2, -1], isEffect: false, furthest: 4);

        Assert.Equal((-4, -1), (scale.Limits.Low, scale.Limits.High));
        Assert.Equal(scale.At(-4), scale.At(-150));
    }

    [Fact]
    public void A_cell_is_inconclusive_if_its_range_holds_no_effect_or_its_estimates_disagree()
    {
        double Mark(Findings cell) => MapCell.Of(48, 2, cell)[Quantity.Inconclusive];
        Findings withoutRanges = Sound.WithoutRanges();

        Assert.Equal(0, Mark(Sound));
        Assert.Equal(1, Mark(Sound with { Numbers = Sound.Numbers.WithMeanRange(new Interval(-0.1, 2)) }));
        Assert.Equal(double.NaN, Mark(withoutRanges));
        Assert.Equal(1, Mark(withoutRanges with { Numbers = withoutRanges.Numbers.With(Quantity.Warming, -0.01) }));
    }

    [Fact]
    public void Dry_soil_has_the_colour_of_heat()
    {
        var heat = ColourScale.Of([-1, 2], isEffect: true);
        ColourScale soil = heat with { IsReversed = true };

        Assert.Equal(heat.At(2), soil.At(-2));
        Assert.NotEqual(heat.At(2), soil.At(2));
    }

    [Fact]
    public void The_figure_shows_the_observed_heat_and_the_soil()
    {
        string words = Outputs.MapPicture(Outputs.MapOf(Sound, Sound));

        Assert.Contains("Observed anomaly of t2m", words);
        Assert.Contains("Starting anomaly of swvl1", words);
    }

    [Fact]
    public void The_report_opens_with_the_area_means_plain_finding_and_then_the_maps_sentence()
    {
        Findings Warmed(double by) => Sound with { Numbers = Sound.Numbers.With(Quantity.Warming, by) };
        byte[] report = RegionReport.Render(Outputs.MapOf(Warmed(1), Warmed(3)), picture: []);

        byte[] page = RegionReport.WithAreaMean(report, Outputs.Site(Sound));

        string opening = WebUtility.HtmlDecode(
            Regex.Match(Encoding.UTF8.GetString(page), "<p class=\"answer\">(.*?)</p>").Groups[1].Value
        );
        Assert.Contains($"{PlainWording.Answer(Sound)} Place by place,", opening);
        Assert.EndsWith("warmed the air by 1.0 to 3.0 °C in nine tenths of the land.", opening);
    }
}
