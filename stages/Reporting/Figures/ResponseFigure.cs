using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using ScottPlot;

namespace Exceed.Reporting.Figures;

/// <summary>response.png: the driver's effect against the driver, above the baseline's histogram.</summary>
internal sealed class ResponseFigure(Findings findings)
{
    private readonly QuestionDescription question = findings.Question;
    private readonly AxisNames names = new(findings.Question);
    private readonly ResponsePoint[] points = findings.Response;

    public string Caption =>
        $"(a) {Meaning()} {Marks()} "
        + "(b) How often the baseline's seasons have each value. Where they have few, the curve is poorly known.";

    public Dictionary<string, byte[]> Render(ParallelOptions threads) =>
        Chart.Figure(FigureText.Of(findings, Caption), threads, Tiers());

    public Tier[] Tiers()
    {
        Extent x = Extent.Of(Of(point => point.Level)).Padded(0.02, 0.02);
        return [Effect().Across(x, height: 400), Baseline().Across(x, height: 190)];
    }

    private string Meaning()
    {
        string weather = findings.IsOutlook ? "under normal weather" : "with the other variables as observed";
        IEnumerable<string> responding = findings.MediatorNames.Select(role => $"{role} ({names.Variable(role)})");
        string mediators = findings.IsMediated ? $", but for the response of {string.Join(" and ", responding)}" : "";
        return $"How much the expected {names.Variable("target")} {question.When} changes "
            + $"if {names.Variable(question.DriverRole)} stays a fixed amount from its normal through the window, "
            + "so that its mean is the value on the axis. "
            + $"The model is run from the observed start, {weather}{mediators}.";
    }

    private string Marks()
    {
        string band = findings.Numbers.Along(Quantity.Response.Low).Any(double.IsFinite)
            ? "The band is the 90% range. "
            : "";
        string mark = findings.IsOutlook ? "the anomaly at the start" : "the event's mean over the window";
        return $"{band}The dot marks {mark}. "
            + "It need not equal the finding, in which the anomaly varies and chance has a part.";
    }

    private Chart Effect()
    {
        double[] levels = Of(point => point.Level);
        double[] effects = Of(point => point.Effect);
        Interval[] ranges = [.. points.Select((_, i) => findings.Numbers.RangeOf(Quantity.Response, i))];
        var low = new Curve(levels, Array.ConvertAll(ranges, range => range.Low));
        var high = new Curve(levels, Array.ConvertAll(ranges, range => range.High));

        // The key takes the upper corner that the curve leaves free.
        var chart = new Chart("", names.Of(question.DriverRole), names.OfTarget("Effect on"))
        {
            LegendCorner = effects[0] > effects[^1] ? Alignment.UpperRight : Alignment.UpperLeft,
            LegendRoom = 0.12,
        };
        chart
            .Band(low, high, Palette.Sky, "90% range", setsLimits: false)
            .Reach(Extent.Of(effects).WidenedFor(low.Y, high.Y))
            .Level(0)
            .Line(new Curve(levels, effects), Palette.Blue, "Fitted effect", width: 2.2f);
        Mark(chart, withKey: true);

        // The range may run off the axis elsewhere, but not at the event.
        if (ranges.ElementAtOrDefault(Array.FindIndex(points, point => point.IsEvent)) is { } atEvent)
            chart.Reach(new Extent(atEvent.Low, atEvent.High));
        ResponsePoint[] own = Array.FindAll(points, point => point.IsEvent);
        var dot = new Curve([.. own.Select(point => point.Level)], [.. own.Select(point => point.Effect)]);
        return chart.Points(dot, Palette.Vermilion);
    }

    private Chart Baseline()
    {
        ResponsePoint[] bins = Array.FindAll(points, point => double.IsFinite(point.BaselineShare));
        var percent = new Curve([.. bins.Select(bin => bin.Level)], [.. bins.Select(bin => 100 * bin.BaselineShare)]);
        var chart = new Chart("", names.Of(question.DriverRole), "Share of the baseline (%)")
        {
            LegendRoom = 0.05,
            MostYTicks = 4,
        };
        chart.Bars(percent, width: 0.9 * (bins[1].Level - bins[0].Level), Palette.Silver);
        Mark(chart, withKey: false);
        return chart;
    }

    private void Mark(Chart chart, bool withKey)
    {
        string ofEvent = findings.IsOutlook ? "At the start" : "Event";
        foreach (ResponsePoint point in points)
        {
            if (point.IsNormal)
                chart.Upright(point.Level, Palette.Grey, LinePattern.DenselyDashed, withKey ? "Normal" : null);
            if (point.IsEvent)
                chart.Upright(point.Level, Palette.Vermilion, LinePattern.Solid, withKey ? ofEvent : null);
        }
    }

    private double[] Of(Converter<ResponsePoint, double> value) => Array.ConvertAll(points, value);
}
