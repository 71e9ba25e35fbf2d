using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using ScottPlot;
using EventKind = Exceed.Attribution.Records.EventKind;

namespace Exceed.Reporting.Figures;

/// <summary>
/// Panels (a) and (b) of the paper's Fig. 7: the target and the source in the weeks around the event.
/// </summary>
/// <param name="lettered">False where the panels stand apart, as in the report.</param>
internal sealed class EventPanels(Findings findings, bool lettered)
{
    private readonly AxisNames names = new(findings.Question);

    public Panel Target()
    {
        if (findings.IsOutlook)
            return FanChart.Of(findings, Letter('a')).ToPanel();

        double[] days = Days();
        double threshold = findings.Exceedances[findings.Headline][Quantity.Threshold];
        var observed = Extent.Of(findings.Surroundings.Target);
        double extreme = findings.Definition.Sign > 0 ? observed.High : observed.Low;

        // A threshold far from what was observed would flatten the curve.
        bool showsThreshold = Math.Abs(threshold - extreme) < observed.Span;
        Extent shown = showsThreshold ? Extent.Of([observed.Low, observed.High, threshold]) : observed;
        Extent y = shown.Padded(above: 0.28);

        Panel panel = WithShadedWindow('a', names.Target, y);
        panel.Line(days, findings.Surroundings.Target, Palette.Vermilion, width: 1.3f);
        if (findings.Definition.Kind == EventKind.Terminal)
        {
            double end = DayOf(findings.Event.End);
            double justAbove = findings.Event.Observed + 0.035 * y.Span;
            panel.Points([end], [justAbove], Palette.Ink, MarkerShape.FilledTriangleDown, "End of the window");
        }
        if (showsThreshold)
            panel.Level(threshold, Extent.Of(days), findings.Threshold(findings.Headline));
        return AgainstDates(panel, days, y);
    }

    public Panel Source()
    {
        double[] days = Days();
        Surroundings around = findings.Surroundings;
        double[] limits = LimitsNear(Extent.Of(around.Source, around.Climatology));
        Extent y = Extent.Of(around.Source, around.Climatology, limits).Padded(above: 0.22);
        var climatology = Curve.OfSourceNormal(around, findings.Event.Start.Date, _ => true);

        Panel panel = WithShadedWindow('b', names.Source, y);
        panel.Line(days, around.Source, Palette.Blue, findings.IsOutlook ? "Observed" : "Event");
        panel.Line(climatology.X, climatology.Y, Palette.Blue, "Climatology", LinePattern.DenselyDashed, width: 1.4f);
        foreach ((int i, double limit) in limits.Index())
            panel.Level(limit, Extent.Of(days), i == 0 ? "Condition" : null);
        return AgainstDates(panel, days, y);
    }

    /// <summary>A joint event's limits on the source, but for any so far off that it would flatten the curve.</summary>
    private double[] LimitsNear(Extent shown)
    {
        double[] limits = [findings.Definition.SourceLow, findings.Definition.SourceHigh];
        return Array.FindAll(limits, limit => limit > shown.Low - shown.Span && limit < shown.High + shown.Span);
    }

    private Panel WithShadedWindow(char letter, string name, Extent y)
    {
        string dateLabel = $"Date in {findings.Event.Start:yyyy} (UTC; the window is shaded)";
        var panel = new Panel(Letter(letter), dateLabel, name);
        panel.Shade(DayOf(findings.Event.Start), DayOf(findings.Event.End), y);
        return panel;
    }

    private string Letter(char letter) => lettered ? $"({letter})" : "";

    private Panel AgainstDates(Panel panel, double[] days, Extent y)
    {
        var x = Extent.Of(days, [DayOf(findings.Event.End)]);
        ITickGenerator dates = Ticks.Dates(findings.Event.Start.Date, x.Low, x.High);
        ITickGenerator values = Ticks.Linear(y.Low, y.High, most: 7);
        return panel.Frame(x, dates, y, values, Alignment.UpperLeft, Orientation.Horizontal);
    }

    private double[] Days() => Array.ConvertAll(findings.Surroundings.Times, DayOf);

    /// <summary>Days since the midnight before the event's start.</summary>
    private double DayOf(CalendarTime time) => (time - findings.Event.Start.Date).TotalDays;
}
