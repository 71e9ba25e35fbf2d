using System.Text;
using System.Xml.Linq;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;
using SkiaSharp;
using static Exceed.Reporting.Tests.Example;

namespace Exceed.Reporting.Tests;

public class FigureTests
{
    private static readonly ParallelOptions Threads = new();

    [Fact]
    public void The_figure_has_five_panels_and_carries_its_font()
    {
        Dictionary<string, byte[]> files = AttributionFigure.Render(Sound with { Synthetic = true }, Threads);

        string[] texts = Texts(files["svg"]);
        Assert.All(
            [
                "(a) Temperature",
                "(b) Soil moisture",
                "(c) Exceedance probability",
                "(d) Risk ratio",
                "(e) First-order shortfall",
                "Synthetic: the data is made up",
            ],
            text => Assert.Contains(text, texts)
        );
        Assert.Contains("@font-face", Encoding.UTF8.GetString(files["svg"]));
        Assert.Contains("/FontFile2", Encoding.Latin1.GetString(files["pdf"]));

        // Without a font ScottPlot drops its text silently, so look for ink where the first axis is labelled.
        using var picture = SKBitmap.Decode(files["png"]);
        Assert.Equal((2160, 1480), (picture.Width, picture.Height));
        Assert.Contains(Enumerable.Range(0, 70 * 300), i => picture.GetPixel(10 + i % 70, 250 + i / 70).Red < 100);
    }

    [Fact]
    public void The_same_findings_give_the_same_bytes()
    {
        Dictionary<string, byte[]> first = AttributionFigure.Render(Sound, Threads);
        Dictionary<string, byte[]> second = AttributionFigure.Render(Sound, Threads);
        Assert.All(first, file => Assert.Equal(file.Value, second[file.Key]));
    }

    [Fact]
    public void A_title_with_markup_stays_text()
    {
        const string Title = "</text><script>alert(\"x\", \"y\")</script> & Воронеж";
        byte[] svg = AttributionFigure.Render(Sound with { GivenTitle = Title }, Threads)["svg"];
        Assert.Contains(Title, Texts(svg));
        Assert.DoesNotContain("<script", Encoding.UTF8.GetString(svg));
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(0, 0, double.PositiveInfinity)]
    [InlineData(1e-200, 1e-300, 1e100)]
    [InlineData(1e-9, 0.5, 2e-9)]
    public void A_lone_extreme_threshold_with_a_wild_range_is_still_drawn(
        double factual,
        double counterfactual,
        double ratio
    )
    {
        Findings findings = Sound with
        {
            Exceedances = [new(300, factual, counterfactual, ratio, ratio, double.NaN, 0, 0)],
            Adjoint = null,
            Bootstrap = Sound.Bootstrap with { RiskRatios = [new Interval(0, double.PositiveInfinity)] },
        };
        Assert.Contains("(d) Risk ratio", Texts(AttributionFigure.Render(findings, Threads)["svg"]));
    }

    [Theory]
    [InlineData(-3.1, 0.1, "0.001 0.01 0.1 1")]
    [InlineData(-0.05, 1.1, "1 2 5 10")]
    [InlineData(-0.01, 0.21, "1.0 1.2 1.4 1.6")]
    [InlineData(-21, 1, "10⁻²⁰ 10⁻¹⁵ 10⁻¹⁰ 10⁻⁵ 1")]
    public void A_logarithmic_axis_has_round_ticks(double low, double high, string expected)
    {
        var ticks = Ticks.Logarithmic(low, high);
        ticks.Regenerate(new ScottPlot.CoordinateRange(low, high), ScottPlot.Edge.Left, 300, null, null);
        Assert.Equal(expected, string.Join(' ', ticks.Ticks.Where(tick => tick.IsMajor).Select(tick => tick.Label)));
    }

    private static string[] Texts(byte[] svg) =>
        [
            .. XDocument
                .Load(new MemoryStream(svg))
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(element => element.Value.Trim()),
        ];
}
