using Exceed.Attribution.Questions;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Exceed.Reporting.Figures;

/// <summary>One line of a <see cref="ForestPlot"/>.</summary>
/// <param name="Group">It is named where it first appears.</param>
/// <param name="Remark">A few words at the right.</param>
internal sealed record ForestLine(string Group, string Label, double Estimate, Interval Range, string Remark)
{
    /// <summary>What the line should show, if that is known.</summary>
    public double Expected { get; init; } = double.NaN;

    public bool IsInDoubt { get; init; }
}

/// <summary>Estimates of one quantity above each other, with their ranges.</summary>
/// <param name="isLogarithmic">For ratios, which show no effect at 1.</param>
internal sealed class ForestPlot(ForestLine[] lines, string axisName, bool isLogarithmic = false)
{
    private const int LineHeight = 26;
    private const int Top = 10;
    private const int AxisHeight = 56;
    private const float LabelLeft = 120;
    private const float Left = 420;
    private const float Right = Page.Width - 230;

    // Either side of 1. A wilder ratio runs off the axis, and does not squeeze the others.
    private const double MostDecades = 4;
    private const float ArrowLength = 9;

    private readonly Extent axis = AxisOf(lines, isLogarithmic);

    /// <summary>The line whose range is shaded behind all. The first, unless another or none is given.</summary>
    public ForestLine? Guide { get; init; } = lines[0];

    private int Height => (int)Bottom + AxisHeight;

    private float Bottom => Top + LineHeight * lines.Length;

    public Dictionary<string, byte[]> Render(FigureText text, ParallelOptions threads) => Render([this], text, threads);

    /// <summary>Several plots, one above the other.</summary>
    public static Dictionary<string, byte[]> Render(ForestPlot[] plots, FigureText text, ParallelOptions threads)
    {
        void DrawAll(SKCanvas canvas)
        {
            using var restore = new SKAutoCanvasRestore(canvas);
            foreach (ForestPlot plot in plots)
            {
                plot.Draw(canvas);
                canvas.Translate(0, plot.Height);
            }
        }

        return Page.Render(text, plots.Sum(plot => plot.Height), DrawAll, threads);
    }

    private static Extent AxisOf(ForestLine[] lines, bool isLogarithmic)
    {
        IEnumerable<double> values = lines.SelectMany(line =>
            new[] { line.Estimate, line.Range.Low, line.Range.High, line.Expected }
        );
        if (isLogarithmic)
        {
            values = values
                .Select(Math.Log10)
                .Where(double.IsFinite)
                .Select(log => Math.Clamp(log, -MostDecades, MostDecades));
        }
        return Extent.Of([0, .. values]).Padded();
    }

    private void Draw(SKCanvas canvas)
    {
        if (Guide is { Range.IsKnown: true })
        {
            using var band = new SKPaint { Color = Palette.Shade.ToSKColor() };
            canvas.DrawRect(new SKRect(X(Guide.Range.Low), Top, X(Guide.Range.High), Bottom), band);
        }
        Stroke(canvas, At(0), Top, At(0), Bottom, Palette.Grey);
        DrawAxis(canvas);
        foreach ((int i, ForestLine line) in lines.Index())
        {
            DrawLine(
                canvas,
                line,
                middle: Top + LineHeight * (i + 0.5f),
                opensGroup: i == 0 || lines[i - 1].Group != line.Group
            );
        }
    }

    private void DrawLine(SKCanvas canvas, ForestLine line, float middle, bool opensGroup)
    {
        float baseline = middle + 5;
        if (opensGroup)
        {
            Stroke(
                canvas,
                8,
                middle - LineHeight / 2f,
                Page.Width - 8,
                middle - LineHeight / 2f,
                Palette.Silver,
                width: 0.6f
            );
            Page.Text(canvas, line.Group, x: 8, baseline, size: 14, Palette.Grey, room: LabelLeft - 16);
        }
        Color colour = line.IsInDoubt ? Palette.Vermilion : Palette.Blue;
        Page.Text(canvas, line.Label, LabelLeft, baseline, size: 14, Palette.Ink, room: Left - LabelLeft - 12);
        Page.Text(
            canvas,
            line.Remark,
            Right + 12,
            baseline,
            size: 13,
            line.IsInDoubt ? colour : Palette.Ink,
            room: Page.Width - Right - 20
        );

        using var ink = new SKPaint { Color = colour.ToSKColor(), IsAntialias = true };
        if (line.Range.IsKnown)
            Stroke(canvas, X(line.Range.Low), middle, X(line.Range.High), middle, colour, width: 2);
        if (PlaceOf(line.Range.Low) < axis.Low)
            Arrow(canvas, tip: Left - 2, foot: Left - 2 + ArrowLength, middle, ink);
        if (PlaceOf(line.Range.High) > axis.High)
            Arrow(canvas, tip: Right + 2, foot: Right + 2 - ArrowLength, middle, ink);
        if (PlaceOf(line.Estimate) >= axis.Low && PlaceOf(line.Estimate) <= axis.High)
            canvas.DrawCircle(X(line.Estimate), middle, radius: 4.5f, ink);
        if (double.IsFinite(line.Expected))
            Stroke(canvas, X(line.Expected), middle - 9, X(line.Expected), middle + 9, Palette.Ink, width: 2.5f);
    }

    private void DrawAxis(SKCanvas canvas)
    {
        Stroke(canvas, Left, Bottom, Right, Bottom, Palette.Ink);
        NumericManual ticks = isLogarithmic
            ? Ticks.Logarithmic(axis.Low, axis.High, most: 7)
            : Ticks.Linear(axis.Low, axis.High, most: 8);
        ticks.Regenerate(new CoordinateRange(axis.Low, axis.High), Edge.Bottom, Right - Left, null!, null!);
        foreach (Tick tick in ticks.Ticks.Where(tick => tick.IsMajor))
        {
            Stroke(canvas, At(tick.Position), Bottom, At(tick.Position), Bottom + 5, Palette.Ink);
            Page.Text(
                canvas,
                tick.Label,
                At(tick.Position),
                Bottom + 21,
                size: 14,
                Palette.Ink,
                room: 60,
                centred: true
            );
        }
        Page.Text(
            canvas,
            axisName,
            (Left + Right) / 2,
            Bottom + 43,
            size: 14,
            Palette.Ink,
            room: Page.Width / 2f,
            centred: true
        );
    }

    private double PlaceOf(double value) => isLogarithmic ? Math.Log10(value) : value;

    private float X(double value) => At(Math.Clamp(PlaceOf(value), axis.Low, axis.High));

    private float At(double place) => Left + (float)((place - axis.Low) / axis.Span) * (Right - Left);

    private static void Arrow(SKCanvas canvas, float tip, float foot, float middle, SKPaint ink)
    {
        using var head = new SKPath();
        head.AddPoly([new(tip, middle), new(foot, middle - 5), new(foot, middle + 5)]);
        canvas.DrawPath(head, ink);
    }

    private static void Stroke(SKCanvas canvas, float x0, float y0, float x1, float y1, Color colour, float width = 1)
    {
        using var pen = new SKPaint
        {
            Color = colour.ToSKColor(),
            StrokeWidth = width,
            IsAntialias = true,
        };
        canvas.DrawLine(x0, y0, x1, y1, pen);
    }
}
