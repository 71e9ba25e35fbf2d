using ScottPlot;
using ScottPlot.Plottables;
using SkiaSharp;
using Range = System.Range;

namespace Exceed.Reporting.Figures;

/// <summary>
/// One ScottPlot plot in the house style, sized so that its text is 7 to 8 points at a journal's page width.
/// </summary>
internal sealed class Panel : IDisposable
{
    private const float TextSize = 15;
    private const float LineHeight = 18;

    // An axis's name is made this much smaller before it is given a second line.
    private const float MostShrinking = 0.88f;
    private const float UsualLeftMargin = 76;

    private readonly string heading;
    private readonly string xLabel;
    private readonly string yLabel;
    private readonly Plot plot;
    private readonly Legend legend = new();
    private PixelPadding margins = new(left: UsualLeftMargin, right: 14, bottom: 54, top: 30);

    public Panel(string heading, string xLabel, string yLabel)
    {
        EmbeddedFont.Install();
        this.heading = heading;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
        plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = plot.DataBackground.Color = Colors.Transparent;
        plot.HideGrid();
        plot.HideLegend();
        plot.Axes.Color(Palette.Ink);
        plot.Axes.Top.FrameLineStyle.Width = plot.Axes.Right.FrameLineStyle.Width = 0;
        Style(plot.Axes.Bottom);
        Style(plot.Axes.Left);

        // ScottPlot sets text by its line's box, which leaves this font's digits above what they label.
        plot.Axes.Left.TickLabelStyle.OffsetY = 2.5f;
        plot.Axes.Bottom.TickLabelStyle.OffsetY = 3;
    }

    /// <summary>For a reader who cannot see it.</summary>
    public string Description => $"{heading} {yLabel} against {xLabel}".Trim();

    /// <summary>Panels above each other have the same, so that their axes line up.</summary>
    public float LeastLeftMargin { get; init; }

    /// <summary>Paints the area within the axes, under all else.</summary>
    public Action<SKCanvas, SKRect>? Underlay { get; init; }

    public void Dispose() => plot.Dispose();

    /// <summary>A line through the points, broken wherever one is not finite.</summary>
    public void Line(
        double[] x,
        double[] y,
        Color colour,
        string? label = null,
        LinePattern? pattern = null,
        MarkerShape marker = MarkerShape.None,
        float width = 1.8f
    )
    {
        bool isOpen =
            marker
            is MarkerShape.OpenCircle
                or MarkerShape.OpenSquare
                or MarkerShape.OpenTriangleUp
                or MarkerShape.OpenTriangleDown;
        foreach (Range stretch in Stretches(x.Length, i => double.IsFinite(x[i] + y[i])))
        {
            Scatter line = plot.Add.Scatter(x[stretch], y[stretch], colour);
            line.LineWidth = width;
            line.LinePattern = pattern ?? LinePattern.Solid;
            line.MarkerShape = MarkerShape.None;
            var markers = new Markers(x[stretch], y[stretch])
            {
                Color = colour,
                LineWidth = 0,
                MarkerShape = marker,
                MarkerSize = marker == MarkerShape.FilledTriangleDown ? 11 : 7,
                MarkerLineWidth = isOpen ? 1.4f : 0,
            };
            if (marker != MarkerShape.None)
                plot.Add.Plottable(markers);
            legend.Add(label, line.LineStyle, markers.MarkerStyle);
        }
    }

    public void Points(double[] x, double[] y, Color colour, MarkerShape marker, string? label = null) =>
        Line(x, y, colour, label, null, marker, width: 0);

    /// <summary>Filled between two curves, which are cut to the axis: a range can reach anywhere.</summary>
    public void Band(double[] x, double[] low, double[] high, Extent axis, Color colour, string? label)
    {
        foreach (Range known in Stretches(x.Length, i => !double.IsNaN(low[i]) && !double.IsNaN(high[i])))
            Fill(x[known], low[known], high[known], axis, colour, label);
    }

    public void Shade(double from, double to, Extent axis) =>
        Band([from, to], [axis.Low, axis.Low], [axis.High, axis.High], axis, Palette.Shade, null);

    public void Level(double y, Extent across, string? label = null) =>
        Line([across.Low, across.High], [y, y], Palette.Grey, label, LinePattern.Dotted, width: 1.3f);

    public Panel Frame(
        Extent x,
        ITickGenerator xTicks,
        Extent y,
        ITickGenerator yTicks,
        Alignment corner,
        Orientation layout = Orientation.Vertical
    )
    {
        plot.Axes.SetLimits(x.Low, x.High, y.Low, y.High);
        plot.Axes.Bottom.TickGenerator = xTicks;
        plot.Axes.Left.TickGenerator = yTicks;
        WidenLeftMargin(y, yTicks);
        legend.Corner = corner;
        legend.Layout = layout;
        return this;
    }

    /// <summary>How much of its width long labels have taken from a framed panel.</summary>
    public float Narrowing => margins.Left - UsualLeftMargin;

    public void Draw(SKCanvas canvas, SKRect place)
    {
        float acrossRoom = place.Width - 2 * margins.Right;
        string[] across = Page.Lines(xLabel, MostShrinking * TextSize, acrossRoom);
        float bottom = margins.Bottom + LineHeight * Math.Max(0, across.Length - 1);

        // The upright name is centred on its axis, and may reach a little beyond each end.
        float upRoom = place.Height - margins.Top - bottom + 10;
        string[] up = Page.Lines(yLabel, MostShrinking * TextSize, upRoom);
        float neededLeft = margins.Left + LineHeight * Math.Max(0, up.Length - 1);
        float left = Math.Max(LeastLeftMargin, neededLeft);
        plot.Layout.Fixed(new PixelPadding(left, margins.Right, bottom, margins.Top));

        canvas.Save();
        canvas.Translate(place.Left, place.Top);
        var inside = new SKRect(left, margins.Top, place.Width - margins.Right, place.Height - bottom);
        Underlay?.Invoke(canvas, inside);
        plot.Render(canvas, new PixelRect(0, place.Width, place.Height, 0));
        legend.Draw(canvas, inside);
        Page.Text(canvas, heading, x: 8, baseline: 18, TextSize + 1, Palette.Ink, place.Width - 16);
        DrawName(canvas, across, MiddleOfName(across, inside, acrossRoom), inside.Bottom + 44, acrossRoom);
        canvas.RotateDegrees(-90);
        DrawName(canvas, up, -inside.MidY, left - neededLeft + 22, upRoom);
        canvas.Restore();
    }

    // Under the middle of the axis, unless it would then run off the panel's right edge.
    private static float MiddleOfName(string[] lines, SKRect inside, float room)
    {
        using SKFont font = EmbeddedFont.At(TextSize);
        float width = Math.Min(room, lines.Select(line => font.MeasureText(line)).DefaultIfEmpty().Max());
        return Math.Min(inside.MidX, inside.Right + 8 - width / 2);
    }

    private static void DrawName(SKCanvas canvas, string[] lines, float middle, float firstBaseline, float room)
    {
        using SKFont font = EmbeddedFont.At(TextSize);
        float widest = lines.Select(line => font.MeasureText(line)).DefaultIfEmpty().Max();
        float size = TextSize * Math.Min(1, room / widest);
        foreach ((int i, string line) in lines.Index())
            Page.Text(canvas, line, middle, firstBaseline + LineHeight * i, size, Palette.Ink, room, centred: true);
    }

    private void Fill(double[] x, double[] low, double[] high, Extent axis, Color colour, string? label)
    {
        double[] Cut(double[] values) => Array.ConvertAll(values, value => Math.Clamp(value, axis.Low, axis.High));
        if (x.Length == 1)
        {
            x = [x[0] - 0.02, x[0] + 0.02];
            low = [low[0], low[0]];
            high = [high[0], high[0]];
        }
        FillY band = plot.Add.FillY(x, Cut(low), Cut(high));
        band.FillColor = colour;
        band.LineWidth = 0;
        legend.Add(label, new LineStyle { Color = colour, Width = 11 }, null);
    }

    private static void Style(IAxis axis)
    {
        axis.TickLabelStyle.FontSize = TextSize - 1;
        axis.FrameLineStyle.AntiAlias = true;
        axis.MajorTickStyle.AntiAlias = true;
        axis.MinorTickStyle.AntiAlias = true;
    }

    private static IEnumerable<Range> Stretches(int count, Func<int, bool> isKnown)
    {
        int first = 0;
        for (int end = 0; end <= count; end++)
        {
            if (end < count && isKnown(end))
                continue;
            if (end > first)
                yield return first..end;
            first = end + 1;
        }
    }

    // Long labels would push the axis's name off the page.
    private void WidenLeftMargin(Extent y, ITickGenerator ticks)
    {
        using SKFont font = EmbeddedFont.At(TextSize - 1);
        using var paint = Paint.NewDisposablePaint();
        var range = new CoordinateRange(y.Low, y.High);
        ticks.Regenerate(range, Edge.Left, new PixelLength(1), paint, plot.Axes.Left.TickLabelStyle);
        foreach (Tick tick in ticks.Ticks)
            margins.Left = Math.Max(margins.Left, font.MeasureText(tick.Label) + 38);
    }
}
