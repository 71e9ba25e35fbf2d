using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Exceed.Reporting.Figures;

internal sealed record Curve(double[] X, double[] Y)
{
    public Curve Select(Converter<double, double> change) => this with { Y = Array.ConvertAll(Y, change) };
}

/// <summary>A panel that finds its own limits and ticks from what is added to it.</summary>
internal sealed class Chart(string heading, string xLabel, string yLabel)
{
    private readonly List<Curve> shown = [];
    private readonly List<Action<Panel, Extent, Extent>> layers = [];

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>Names for x = 0, 1, …</summary>
    public string[]? Categories { get; init; }

    /// <summary>For an x in days from this time.</summary>
    public DateTime? Origin { get; init; }

    public Alignment Key { get; init; } = Alignment.UpperLeft;

    /// <summary>The share of the data's span that is left free for the key.</summary>
    public double Room { get; init; } = 0.35;

    /// <summary>Some charts side by side under a title, as the files of one figure.</summary>
    public static Dictionary<string, byte[]> Figure(
        string title,
        string subtitle,
        ParallelOptions threads,
        params Chart[] charts
    )
    {
        const int Top = 58;
        const int Height = 430;
        return Page.Render(title, Height, threads: threads, draw: canvas =>
        {
            Page.Heading(canvas, title, subtitle);
            Row(canvas, SKRect.Create(0, Top, Page.Width, Height - Top), charts);
        });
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
        Curve placed = Place(curve);
        layers.Add((panel, _, _) => panel.Line(placed.X, placed.Y, colour, key, pattern, marker, width));
        return this;
    }

    public Chart Points(Curve curve, Color colour, string? key = null, MarkerShape marker = MarkerShape.FilledCircle) =>
        Line(curve, colour, key, null, marker, width: 0);

    /// <param name="setsLimits">Otherwise it may run off the axis, as a wild range should.</param>
    public Chart Band(Curve low, Curve high, Color colour, string? key = null, bool setsLimits = true)
    {
        Curve below = Place(low);
        Curve above = Place(high);
        if (!setsLimits)
            shown.RemoveRange(shown.Count - 2, 2);
        layers.Add((panel, _, y) => panel.Band(below.X, below.Y, above.Y, y, colour, key));
        return this;
    }

    /// <summary>From the foot of the axis.</summary>
    public Chart Bars(Curve curve, double width, Color colour, string? key = null)
    {
        Curve placed = Place(curve);
        Place(
            new Curve(
                [.. curve.X.Select(x => x - width / 2), .. curve.X.Select(x => x + width / 2)],
                [.. curve.Y, .. curve.Y.Select(y => LogY ? y / 3 : 0)]
            )
        );
        layers.Add(
            (panel, _, y) =>
            {
                for (int i = 0; i < placed.X.Length; i++)
                {
                    panel.Band(
                        [placed.X[i] - width / 2, placed.X[i] + width / 2],
                        LogY ? [y.Low, y.Low] : [0, 0],
                        [placed.Y[i], placed.Y[i]],
                        y,
                        colour,
                        i == 0 ? key : null
                    );
                }
            }
        );
        return this;
    }

    public Chart Level(double value, string? key = null)
    {
        double placed = Place(new Curve([double.NaN], [value])).Y[0];
        layers.Add((panel, x, _) => panel.Level(placed, x, key));
        return this;
    }

    public Panel ToPanel(float width = Page.InlineWidth)
    {
        Extent x = Extent.Of([.. shown.Select(curve => curve.X)]).Padded();
        Extent y = Extent.Of([.. shown.Select(curve => curve.Y)]);
        x = Categories is null ? x : new Extent(-0.5, Categories.Length - 0.5);
        y = Key.IsUpperEdge() ? y.Padded(above: Room) : y.Padded(below: Room);
        var panel = new Panel(heading, xLabel, yLabel);
        layers.ForEach(layer => layer(panel, x, y));
        ITickGenerator across =
            Categories is not null ? new NumericManual([.. Categories.Select((_, i) => (double)i)], Categories)
            : Origin is DateTime origin ? Ticks.Dates(origin, x.Low, x.High, most: (int)(width / 85))
            : LogX ? Ticks.Logarithmic(x.Low, x.High, most: 4)
            : Ticks.Linear(x.Low, x.High);
        return panel.Frame(
            x,
            across,
            y,
            LogY ? Ticks.Logarithmic(y.Low, y.High, most: 7) : Ticks.Linear(y.Low, y.High, most: 8),
            Key
        );
    }

    private Curve Place(Curve curve)
    {
        shown.Add(
            new Curve(
                LogX ? Array.ConvertAll(curve.X, Math.Log10) : curve.X,
                LogY ? Array.ConvertAll(curve.Y, Math.Log10) : curve.Y
            )
        );
        return shown[^1];
    }
}
