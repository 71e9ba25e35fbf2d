using Exceed.Attribution.Questions;
using Exceed.Reporting.Figures;
using ScottPlot.TickGenerators;
using SkiaSharp;
using Alignment = ScottPlot.Alignment;

namespace Exceed.Reporting.Maps;

/// <summary>map.png: the two anomalies, the warming, the spread, the factual probability and the risk ratio.</summary>
internal sealed class MapFigure
{
    // What a panel's axes and their labels take around it, and the most that a map may take within them.
    private const int AxesWidth = 90;
    private const int AxesHeight = 84;
    private const int BarWidth = 108;
    private const int NameWidth = 34;

    // Room for a bar's long labels, such as a soil's −0.0542.
    private const int MostGrowth = 24;

    private const int MostWidth = Page.Width / 2 - AxesWidth - BarWidth - MostGrowth - NameWidth + 16;
    private const int MostHeight = 380;
    private const int KeyHeight = 12;

    // However flat the region, a colour bar's name must fit in two lines.
    private const int LeastRowHeight = 280;

    private const string Scales =
        "Each scale leaves out the outer 1% of the cells at each end, and (e) and (f) stop at 10⁻⁴ and 10⁴. "
        + "A cell has no value where that is withheld, or rests on a probability too small to resolve. "
        + "Coasts and borders: Natural Earth.";

    // A model says little so far in the tail, and a longer scale would give all the other cells one colour.
    private const int MostDecades = 4;

    private readonly RegionMap map;
    private readonly MapFrame frame;

    private MapFigure(RegionMap map)
    {
        this.map = map;
        frame = new MapFrame(map, MostWidth, MostHeight);
    }

    public static Dictionary<string, byte[]> Render(RegionMap map, ParallelOptions threads)
    {
        var figure = new MapFigure(map);
        Layer[] layers = LayersOf(map);
        int rowHeight = Math.Max(figure.frame.Height + AxesHeight, LeastRowHeight);
        int panelsHeight = layers.Length / 2 * rowHeight;
        void Draw(SKCanvas canvas)
        {
            foreach ((int i, Layer layer) in layers.Index())
            {
                (int row, int column) = Math.DivRem(i, 2);
                figure.DrawLayer(canvas, layer, Chart.Letter(i), column * Page.Width / 2, row * rowHeight);
            }
            DrawKey(canvas, panelsHeight);
        }
        var text = new FigureText(map.Title, map.Sentences, map.Synthetic) { Notes = [DotsOf(map), Scales] };
        return Page.Render(text.WithConditionOf(map.Question), panelsHeight + KeyHeight, Draw, threads);
    }

    /// <summary>What the dots mean on this map.</summary>
    public static string DotsOf(RegionMap map) =>
        map.HasRanges
            ? "A cell is inconclusive where a 90% range holds no effect or is lacking, or where its estimates differ in sign."
            : "A cell is inconclusive where its estimates differ in sign. The cells have no ranges, so the others may be inconclusive too.";

    private static Layer[] LayersOf(RegionMap map)
    {
        int quoted = map.Headline;
        var names = new AxisNames(map.Question);
        return
        [
            new(
                names.OfTarget("Observed anomaly of"),
                cell => cell[Quantity.Anomaly],
                IsEffect: false,
                IsLogarithm: false
            )
            {
                IsObserved = true,
            },
            new(
                names.OfSource("Starting anomaly of"),
                cell => cell[Quantity.SourceAnomaly],
                IsEffect: false,
                IsLogarithm: false
            )
            {
                IsObserved = true,
                IsReversed = map.Question.SourceIsSoil,
            },
            new(names.OfTarget("Mean effect on"), cell => cell[Quantity.Warming], IsEffect: true, IsLogarithm: false),
            new(names.OfTarget("Spread of"), cell => cell[Quantity.Spread], IsEffect: false, IsLogarithm: false),
            new(
                $"Factual probability at {map.NameOf(quoted)}",
                cell => Math.Log10(cell[Quantity.PFactual, quoted]),
                IsEffect: false,
                IsLogarithm: true
            ),
            new(
                $"Risk ratio at {map.NameOf(quoted)}",
                cell => Math.Log10(cell[Quantity.RiskRatio, quoted]),
                IsEffect: true,
                IsLogarithm: true
            ),
        ];
    }

    private void DrawLayer(SKCanvas canvas, Layer layer, string letter, float left, float top)
    {
        double furthest = layer.IsLogarithm ? MostDecades : double.PositiveInfinity;
        bool hasZero = layer.IsEffect || layer.IsObserved;
        ColourScale scale = ColourScale.Of(map.Attributed.Select(layer.Value), hasZero, furthest) with
        {
            IsReversed = layer.IsReversed,
        };
        int width = frame.Width + AxesWidth;
        int height = frame.Height + AxesHeight;
        DrawMap(canvas, layer, scale, SKRect.Create(left, top, width, height));
        Page.Text(canvas, letter, left + 8, top + 18, size: 16, Palette.Ink, room: Page.Width / 2 - 16);
        var bar = SKRect.Create(left + width - 16, top, BarWidth, height);
        if (Array.Exists(map.Attributed, cell => double.IsFinite(layer.Value(cell))))
            bar = DrawColourBar(canvas, scale, layer, bar);
        float room = Math.Max(height, LeastRowHeight) - 24;
        DrawName(canvas, layer.Name, bar.Right, middle: top + room / 2, room);
    }

    // Upright, beside the colour bar.
    private static void DrawName(SKCanvas canvas, string name, float left, float middle, float room)
    {
        canvas.Save();
        canvas.RotateDegrees(-90);
        foreach ((int i, string line) in Page.Lines(name, size: 14, room).Index())
            Page.Text(canvas, line, -middle, baseline: left + 6 + 16 * i, size: 14, Palette.Ink, room, centred: true);
        canvas.Restore();
    }

    private void DrawMap(SKCanvas canvas, Layer layer, ColourScale scale, SKRect place)
    {
        void DrawCells(SKCanvas onto, SKRect inside)
        {
            CellPainter.Cells(onto, inside, map, frame, Array.ConvertAll(map.Grid, cell => LookOf(cell, layer, scale)));
            frame.DrawOutlines(onto, inside);
        }
        using var panel = new Panel("", "", "") { Underlay = DrawCells };
        panel
            .Frame(frame.East, frame.Longitudes, frame.North, frame.Latitudes, Alignment.UpperLeft)
            .Draw(canvas, place);
    }

    // Returns the place that it took.
    private SKRect DrawColourBar(SKCanvas canvas, ColourScale scale, Layer layer, SKRect place)
    {
        Extent limits = scale.Limits;
        int most = Math.Clamp(frame.Height / 35, 3, 6);
        NumericManual ticks = layer.IsLogarithm
            ? Ticks.Logarithmic(limits.Low, limits.High, most)
            : Ticks.Linear(limits.Low, limits.High, most);
        using var bar = new Panel("", "", "")
        {
            Underlay = (onto, inside) =>
                CellPainter.Raster(onto, inside, 1, 256, (_, y) => scale.At(limits.High - limits.Span * y / 255)),
        };
        bar.Frame(new Extent(0, 1), new NumericManual(), limits, ticks, Alignment.UpperLeft);
        place.Right += bar.Narrowing;
        bar.Draw(canvas, place);
        return place;
    }

    private static void DrawKey(SKCanvas canvas, float top)
    {
        const int ItemWidth = 170;
        (string Name, CellLook Look)[] items =
        [
            ("Sea", CellLook.Sea),
            ("Failed", CellLook.Failed),
            ("No value", CellLook.NoValue),
            ("Extrapolated", CellLook.Beyond with { IsExtrapolated = true }),
            ("Inconclusive", CellLook.Beyond with { IsInconclusive = true }),
        ];
        foreach ((int i, (string name, CellLook look)) in items.Index())
        {
            float left = 8 + i * ItemWidth;
            CellPainter.Swatch(canvas, SKRect.Create(left, top - 14, 28, 18), look);
            Page.Text(canvas, name, left + 34, top, size: 14, Palette.Ink, room: ItemWidth - 40);
        }
    }

    // The spread and the factual probability are no effects, and so are never inconclusive.
    private CellLook LookOf(MapCell? cell, Layer layer, ColourScale scale)
    {
        if (cell is not { IsAttributed: true })
            return cell is null ? CellLook.Sea : CellLook.Failed;
        double value = layer.Value(cell);
        return new CellLook(
            double.IsNaN(value) ? CellLook.NoValue.Colour : scale.At(value),
            IsExtrapolated: !layer.IsObserved && cell[Quantity.Extrapolated] == 1,
            IsInconclusive: layer.IsEffect && cell[Quantity.Inconclusive, map.Headline] == 1
        );
    }

    private sealed record Layer(string Name, Func<MapCell, double> Value, bool IsEffect, bool IsLogarithm)
    {
        /// <summary>An anomaly, which owes nothing to the model and so bears none of its marks.</summary>
        public bool IsObserved { get; init; }

        /// <summary>So that dry soil has the colour of heat.</summary>
        public bool IsReversed { get; init; }
    }
}
