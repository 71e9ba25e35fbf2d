using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;
using ScottPlot.TickGenerators;
using SkiaSharp;
using Alignment = ScottPlot.Alignment;

namespace Exceed.Reporting.Maps;

/// <summary>map.png: the warming, the spread, the factual probability and the risk ratio, cell by cell.</summary>
internal sealed class MapFigure
{
    // What a panel's axes and their labels take around it, and the most that a map may take within them.
    private const int AxesWidth = 90;
    private const int AxesHeight = 84;
    private const int ColourBarWidth = 108;
    private const int MostWidth = Page.Width / 2 - AxesWidth - ColourBarWidth;
    private const int MostHeight = 380;
    private const int KeyHeight = 62;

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
        string title = map.Title + (map.Synthetic ? " (synthetic: the data is made up)" : "");
        int top = Page.HeadingHeight(map.Sentences);
        int rowHeight = figure.frame.Height + AxesHeight;
        void Draw(SKCanvas canvas)
        {
            Page.Heading(canvas, title, map.Sentences);
            foreach ((int i, Layer layer) in layers.Index())
            {
                (int row, int column) = Math.DivRem(i, 2);
                figure.DrawLayer(canvas, layer, column * Page.Width / 2, top + row * rowHeight);
            }
            figure.DrawKey(canvas, top + 2 * rowHeight);
        }
        return Page.Render(title, top + 2 * rowHeight + KeyHeight, Draw, threads);
    }

    /// <summary>What the dots mean on this map.</summary>
    public static string DotsOf(RegionMap map) =>
        map.HasRanges
            ? "A cell is inconclusive where a 90% range holds no effect or is lacking, or where its estimates differ in sign."
            : "A cell is inconclusive where its estimates differ in sign. The cells have no ranges, so the others may be inconclusive too.";

    private static Layer[] LayersOf(RegionMap map)
    {
        int quoted = map.Headline;
        string units = map.Words.Units.Length == 0 ? "" : $" ({map.Words.Units})";
        string shift = Wording.Capitalised(map.Question.ShiftName);
        return
        [
            new($"(a) {shift}{units}", cell => cell[MapField.Warming], IsEffect: true, IsLogarithm: false),
            new($"(b) Spread{units}", cell => cell[MapField.Spread], IsEffect: false, IsLogarithm: false),
            new(
                $"(c) Factual probability at {map.NameOf(quoted)}",
                cell => Math.Log10(cell[MapField.PFactual, quoted]),
                IsEffect: false,
                IsLogarithm: true
            ),
            new(
                $"(d) Risk ratio at {map.NameOf(quoted)}",
                cell => Math.Log10(cell[MapField.RiskRatio, quoted]),
                IsEffect: true,
                IsLogarithm: true
            ),
        ];
    }

    private void DrawLayer(SKCanvas canvas, Layer layer, float left, float top)
    {
        double furthest = layer.IsLogarithm ? MostDecades : double.PositiveInfinity;
        var scale = ColourScale.Of(map.Attributed.Select(layer.Value), layer.IsEffect, furthest);
        int width = frame.Width + AxesWidth;
        int height = frame.Height + AxesHeight;
        DrawMap(canvas, layer, scale, SKRect.Create(left, top, width, height));
        Page.Text(canvas, layer.Heading, left + 8, top + 18, size: 16, Palette.Ink, room: Page.Width / 2 - 16);
        if (Array.Exists(map.Attributed, cell => double.IsFinite(layer.Value(cell))))
        {
            DrawColourBar(
                canvas,
                scale,
                layer.IsLogarithm,
                SKRect.Create(left + width - 16, top, ColourBarWidth + 10, height)
            );
        }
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

    private void DrawColourBar(SKCanvas canvas, ColourScale scale, bool isLogarithm, SKRect place)
    {
        Extent limits = scale.Limits;
        int most = Math.Clamp(frame.Height / 35, 3, 6);
        NumericManual ticks = isLogarithm
            ? Ticks.Logarithmic(limits.Low, limits.High, most)
            : Ticks.Linear(limits.Low, limits.High, most);
        using var bar = new Panel("", "", "")
        {
            Underlay = (onto, inside) =>
                CellPainter.Raster(onto, inside, 1, 256, (_, y) => scale.At(limits.High - limits.Span * y / 255)),
        };
        bar.Frame(new Extent(0, 1), new NumericManual(), limits, ticks, Alignment.UpperLeft).Draw(canvas, place);
    }

    private void DrawKey(SKCanvas canvas, float top)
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
        const string Scales =
            "Each scale leaves out the outer 1% of the cells at each end, and (c) and (d) stop at 10⁻⁴ and 10⁴. Coasts and borders: Natural Earth.";
        Page.Text(canvas, DotsOf(map), 8, top + 28, size: 14, Palette.Grey, room: Page.Width - 16);
        Page.Text(canvas, Scales, 8, top + 48, size: 14, Palette.Grey, room: Page.Width - 16);
    }

    // The spread and the factual probability are no effects, and so are never inconclusive.
    private CellLook LookOf(MapCell? cell, Layer layer, ColourScale scale)
    {
        if (cell is not { IsAttributed: true })
            return cell is null ? CellLook.Sea : CellLook.Failed;
        double value = layer.Value(cell);
        return new CellLook(
            double.IsNaN(value) ? CellLook.NoValue.Colour : scale.At(value),
            IsExtrapolated: cell[MapField.Extrapolated] == 1,
            IsInconclusive: layer.IsEffect && cell[MapField.Inconclusive, map.Headline] == 1
        );
    }

    private sealed record Layer(string Heading, Func<MapCell, double> Value, bool IsEffect, bool IsLogarithm);
}
