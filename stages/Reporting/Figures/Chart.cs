using Exceed.Attribution.Statements;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Exceed.Reporting.Figures;

internal sealed record Curve(double[] X, double[] Y)
{
    /// <summary>The target at some of its times, against the days from an origin.</summary>
    public static Curve OfTarget(Surroundings around, CalendarTime origin, Func<CalendarTime, bool> isShown)
    {
        int[] rows = [.. Enumerable.Range(0, around.Times.Length).Where(row => isShown(around.Times[row]))];
        return new Curve(
            Array.ConvertAll(rows, row => (around.Times[row] - origin).TotalDays),
            Array.ConvertAll(rows, row => around.Target[row])
        );
    }

    public Curve Select(Converter<double, double> change) => this with { Y = Array.ConvertAll(Y, change) };
}

/// <summary>A panel that finds its own limits and ticks from what is added to it.</summary>
internal sealed class Chart(string heading, string xLabel, string yLabel)
{
    // The axes are made to hold these curves. The layers are drawn once the x and y limits are known.
    private readonly List<Curve> shown = [];
    private readonly List<Action<Panel, Extent, Extent>> layers = [];

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>For an x such as a year, whose ticks must be whole numbers.</summary>
    public bool WholeX { get; init; }

    /// <summary>Names for x = 0, 1, …</summary>
    public string[]? Categories { get; init; }

    /// <summary>For an x in days from this time.</summary>
    public CalendarTime? Origin { get; init; }

    public Alignment LegendCorner { get; init; } = Alignment.UpperLeft;

    /// <summary>The share of the data's span that is left free for the key.</summary>
    public double LegendRoom { get; init; } = 0.35;

    /// <summary>Some charts side by side under a title, as the files of one figure.</summary>
    public static Dictionary<string, byte[]> Figure(
        string title,
        string subtitle,
        ParallelOptions threads,
        params Chart[] charts
    ) => Figure(title, [subtitle], threads, charts);

    /// <param name="notes">Each has a line of its own under the title.</param>
    public static Dictionary<string, byte[]> Figure(
        string title,
        string[] notes,
        ParallelOptions threads,
        params Chart[] charts
    )
    {
        const int ChartHeight = 372;
        int top = Page.HeadingHeight(notes);
        void Draw(SKCanvas canvas)
        {
            Page.Heading(canvas, title, notes);
            Row(canvas, SKRect.Create(0, top, Page.Width, ChartHeight), charts);
        }
        return Page.Render(title, top + ChartHeight, Draw, threads);
    }

    public static void Row(SKCanvas canvas, SKRect place, Chart[] charts)
    {
        float width = place.Width / charts.Length;
        for (int i = 0; i < charts.Length; i++)
        {
            using Panel panel = charts[i].ToPanel(width);
            panel.Draw(canvas, SKRect.Create(place.Left + i * width, place.Top, width, place.Height));
        }
    }

    public Chart Line(
        Curve curve,
        Color colour,
        string? key = null,
        LinePattern? pattern = null,
        MarkerShape marker = MarkerShape.None,
        float width = 1.8f
    )
    {
        Curve scaled = Scaled(curve);
        shown.Add(scaled);
        layers.Add((panel, _, _) => panel.Line(scaled.X, scaled.Y, colour, key, pattern, marker, width));
        return this;
    }

    public Chart Points(Curve curve, Color colour, string? key = null, MarkerShape marker = MarkerShape.FilledCircle) =>
        Line(curve, colour, key, null, marker, width: 0);

    /// <param name="setsLimits">Otherwise it may run off the axis, as a wild range should.</param>
    public Chart Band(Curve low, Curve high, Color colour, string? key = null, bool setsLimits = true)
    {
        Curve below = Scaled(low);
        Curve above = Scaled(high);
        if (setsLimits)
            shown.AddRange(below, above);
        layers.Add((panel, _, y) => panel.Band(below.X, below.Y, above.Y, y, colour, key));
        return this;
    }

    /// <summary>From the foot of the axis.</summary>
    public Chart Bars(Curve curve, double width, Color colour, string? key = null)
    {
        Curve tops = Scaled(curve);
        double[] leftEdges = Array.ConvertAll(curve.X, x => x - width / 2);
        double[] rightEdges = Array.ConvertAll(curve.X, x => x + width / 2);

        // A logarithmic axis has no zero, so it reaches down to a third of the shortest bar.
        double[] feet = Array.ConvertAll(curve.Y, y => LogY ? y / 3 : 0);
        shown.AddRange(tops, Scaled(new Curve(leftEdges, curve.Y)), Scaled(new Curve(rightEdges, feet)));
        void Draw(Panel panel, Extent y)
        {
            double foot = LogY ? y.Low : 0;
            for (int i = 0; i < tops.X.Length; i++)
            {
                double[] edges = [tops.X[i] - width / 2, tops.X[i] + width / 2];
                panel.Band(edges, [foot, foot], [tops.Y[i], tops.Y[i]], y, colour, i == 0 ? key : null);
            }
        }
        layers.Add((panel, _, y) => Draw(panel, y));
        return this;
    }

    /// <summary>A dotted line across the whole chart.</summary>
    public Chart Level(double value, string? key = null)
    {
        Curve level = Scaled(new Curve([double.NaN], [value]));
        shown.Add(level);
        layers.Add((panel, x, _) => panel.Level(level.Y[0], x, key));
        return this;
    }

    public Panel ToPanel(float width = Page.InlineWidth)
    {
        Extent x = XLimits();
        Extent y = YLimits();
        var panel = new Panel(heading, xLabel, yLabel);
        foreach (Action<Panel, Extent, Extent> layer in layers)
            layer(panel, x, y);
        return panel.Frame(x, XTicks(x, width), y, YTicks(y), LegendCorner);
    }

    private Extent XLimits() =>
        Categories is null
            ? Extent.Of([.. shown.Select(curve => curve.X)]).Padded()
            : new Extent(-0.5, Categories.Length - 0.5);

    private Extent YLimits()
    {
        var data = Extent.Of([.. shown.Select(curve => curve.Y)]);
        return LegendCorner.IsUpperEdge() ? data.Padded(above: LegendRoom) : data.Padded(below: LegendRoom);
    }

    private NumericManual XTicks(Extent x, float width)
    {
        if (Categories is not null)
            return new NumericManual([.. Categories.Select((_, i) => (double)i)], Categories);
        if (Origin is CalendarTime origin)
            return Ticks.Dates(origin, x.Low, x.High, most: (int)(width / 85));
        return LogX
            ? Ticks.Logarithmic(x.Low, x.High, most: 4)
            : Ticks.Linear(x.Low, x.High, most: WholeX ? (int)Math.Clamp(x.Span, 1, 6) : 6);
    }

    private NumericManual YTicks(Extent y) =>
        LogY ? Ticks.Logarithmic(y.Low, y.High, most: 7) : Ticks.Linear(y.Low, y.High, most: 8);

    /// <summary>In the axes' own coordinates, which are logarithms on a logarithmic axis.</summary>
    private Curve Scaled(Curve curve) =>
        new(
            LogX ? Array.ConvertAll(curve.X, Math.Log10) : curve.X,
            LogY ? Array.ConvertAll(curve.Y, Math.Log10) : curve.Y
        );
}
