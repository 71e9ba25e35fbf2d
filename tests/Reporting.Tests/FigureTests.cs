using System.Text;
using System.Xml.Linq;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Comparing;
using Exceed.Reporting.Figures;
using Exceed.Reporting.Maps;
using SkiaSharp;
using static Exceed.Reporting.Tests.Example;

namespace Exceed.Reporting.Tests;

public class FigureTests
{
    private static readonly ParallelOptions Threads = new();

    public static TheoryData<string, string> Figures =>
        new()
        {
            { "event", "Air temperature (°C)" },
            { "response", "Soil moisture (m³/m³)" },
            { "attribution", "Threshold of air temperature (°C)" },
            { "sweep", "Spread of air temperature (°C)" },
            { "sites", "Anomaly of soil moisture (m³/m³)" },
            { "map", "Mean effect on air temperature (°C)" },
        };

    [Fact]
    public void The_figure_has_five_panels_and_carries_its_font()
    {
        Dictionary<string, byte[]> files = AttributionFigure.Render(Sound with { Synthetic = true }, Threads);

        string[] texts = Texts(files["svg"]);
        Assert.All(
            [
                "(a)",
                "(e)",
                "Exceedance probability",
                "Risk ratio",
                "First-order shortfall (%)",
                "Synthetic: the data is made up",
            ],
            text => Assert.Contains(text, texts)
        );
        Assert.Contains("@font-face", Encoding.UTF8.GetString(files["svg"]));
        Assert.Contains("/FontFile2", Encoding.Latin1.GetString(files["pdf"]));

        // Without a font ScottPlot drops its text silently, so look for ink where the first axis is labelled.
        using var picture = SKBitmap.Decode(files["png"]);
        Assert.Equal((2160, 1408), (picture.Width, picture.Height));
        Assert.Contains(Enumerable.Range(0, 70 * 300), i => picture.GetPixel(10 + i % 70, 250 + i / 70).Red < 100);
    }

    [Theory]
    [MemberData(nameof(Figures))]
    public void A_figure_names_its_variables_marks_made_up_data_and_has_no_heading(string figure, string axis)
    {
        Findings findings = Sound with
        {
            Synthetic = true,
            Data =
            [
                Sound.Data[0] with
                {
                    Meaning = "air temperature",
                },
                Sound.Data[1] with
                {
                    Meaning = "soil moisture",
                },
                Sound.Data[2],
            ],
        };
        string drawn = Drawn(figure, findings);

        Assert.Contains(axis, drawn);
        Assert.Matches("made.up", drawn);
        Assert.DoesNotMatch("(?i)source|target", drawn);

        // There the title is the key to a site's colour.
        if (figure != "sites")
            Assert.DoesNotContain(findings.Title, drawn);
    }

    [Theory, InlineData("attribution"), InlineData("sweep"), InlineData("sites"), InlineData("map")]
    public void A_figure_of_a_joint_events_probability_shows_the_condition(string figure) =>
        Assert.Contains("at or below 0.185", Drawn(figure, Sound with { Definition = new(SourceHigh: 0.185) }));

    [Fact]
    public void The_event_figure_names_only_what_is_known()
    {
        Assert.Contains("90% range", Drawn("event", Sound));
        Findings bare = Sound.WithoutRanges();
        Assert.DoesNotContain("90%", Drawn("event", bare) + new EventFigure(bare).Caption);
        Assert.DoesNotContain("90%", Drawn("response", bare) + new ResponseFigure(bare).Caption);
    }

    [Fact]
    public void The_event_table_has_the_replay_in_the_window_alone()
    {
        string[] expected =
        [
            "time,target,source,climatology,target_normal,"
                + "target_counterfactual,target_counterfactual_low,target_counterfactual_high",
            "2003-08-01T00:00:00Z,30,0.2,0.25,25,,,",
            "2003-08-02T00:00:00Z,33,0.19,0.25,25.5,33,33,33",
            "2003-08-03T00:00:00Z,36,0.18,0.25,25,35,34.75,35.5",
            "2003-08-04T00:00:00Z,35,0.18,0.25,24.5,,,",
        ];
        Findings later = Sound with
        {
            Event = Sound.Event with { Start = Sound.Event.Start.AddDays(1), Steps = 1 },
            Surroundings = Sound.Surroundings with { Target = [30, 33, 36, 35] },
            Numbers = Sound.Numbers.With(Quantity.Replay, 0, 1),
        };
        Assert.Equal(expected, Encoding.UTF8.GetString(EventTable.Write(later)).TrimEnd().Split('\n'));
    }

    [Fact]
    public void The_response_table_marks_the_event_and_the_normal()
    {
        string[] expected =
        [
            "source,anomaly,effect,effect_low,effect_high,baseline_share,mark",
            "0.15,-0.1,3,2,5,0.25,",
            "0.195,-0.055,1.6,1,2,,event",
            "0.25,0,0,0,0,,normal",
            "0.3,0.05,-0.5,-1,0.25,0.75,",
        ];
        Assert.Equal(expected, Encoding.UTF8.GetString(ResponseTable.Write(Sound)).TrimEnd().Split('\n'));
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
        Assert.Equal(Title, Elements(svg, "title").Single());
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
            Numbers = Sound
                .Numbers.WithRows([Row(300, factual, counterfactual)])
                .With(Quantity.RiskRatio, ratio)
                .With(Quantity.RiskRatio, new Interval(0, double.PositiveInfinity)),
        };
        Assert.Contains("Risk ratio", Texts(AttributionFigure.Render(findings, Threads)["svg"]));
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

    // The words that are drawn, without those of the file's title and caption.
    private static string Drawn(string figure, Findings findings)
    {
        var site = new SiteSummary(Outputs.SummaryOf(findings));
        Dictionary<string, byte[]> files = figure switch
        {
            "event" => new EventFigure(findings).Render(Threads),
            "response" => new ResponseFigure(findings).Render(Threads),
            "attribution" => AttributionFigure.Render(findings, Threads),
            "sweep" => new SweepFigure(["x"], [new SweepRow(["0"], site, null)]).Render(site.Title, site, Threads),
            "sites" => new SitesFigure([new DrawnSite(site, findings.Surroundings)]).Render(1, Threads),
            _ => MapFigure.Render(Outputs.MapOf(findings) with { Synthetic = findings.Synthetic }, Threads),
        };
        return string.Join(' ', Texts(files["svg"]));
    }

    private static string[] Texts(byte[] svg) => Elements(svg, "text");

    private static string[] Elements(byte[] svg, string name) =>
        [
            .. XDocument
                .Load(new MemoryStream(svg))
                .Descendants()
                .Where(element => element.Name.LocalName == name)
                .Select(element => element.Value.Trim()),
        ];
}
