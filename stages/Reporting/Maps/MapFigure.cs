using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;
using ScottPlot.TickGenerators;
using SkiaSharp;
using Alignment = ScottPlot.Alignment;

namespace Exceed.Reporting.Maps;

/// <summary>map.png: the warming, the spread, the factual probability and the risk ratio, cell by cell.</summary>
internal sealed class MapFigure
{
    private const string Legend =
        "Hatched: the model is extrapolated. Grey: no value. White: sea. "
        + "Each scale leaves out the outer 1% of the cells at each end.";

    // What a panel's axes and their labels take around it, and the most that a map may take within them.
    private const int AxesWidth = 90;
    private const int AxesHeight = 84;
    private const int ColourBarWidth = 108;
    private const int MostWidth = Page.Width / 2 - AxesWidth - ColourBarWidth;
    private const int MostHeight = 380;
    private const int PixelsPerUnit = 2;

    private static readonly SKColor NoValue = new(0xB4, 0xB4, 0xB4);

    private readonly RegionMap map;
    private readonly Extent north;
    private readonly Extent east;
    private readonly int width;
    private readonly int height;

    private MapFigure(RegionMap map)
    {
        static Extent Edges(MapAxis axis) => new(axis.Centres[0] - axis.Half, axis.Centres[^1] + axis.Half);
        this.map = map;
        north = Edges(map.Latitudes);
        east = Edges(map.Longitudes);
        // True to shape at the middle latitude, unless that would leave a sliver.
        double aspect = Math.Clamp(east.Span * double.CosPi((north.Low + north.High) / 360) / north.Span, 0.3, 3);
        width = (int)Math.Min(MostWidth, MostHeight * aspect);
        height = (int)Math.Min(MostHeight, MostWidth / aspect);
    }

    public static Dictionary<string, byte[]> Render(RegionMap map, ParallelOptions threads)
    {
        var figure = new MapFigure(map);
        Layer[] layers = LayersOf(map);
        string title = map.Title + (map.Synthetic ? " (synthetic: the data is made up)" : "");
        string[] notes = [.. map.Sentences, Legend];
        int top = Page.HeadingHeight(notes);
        int rowHeight = figure.height + AxesHeight;
        void Draw(SKCanvas canvas)
        {
            Page.Heading(canvas, title, notes);
            foreach ((int i, Layer layer) in layers.Index())
            {
                (int row, int column) = Math.DivRem(i, 2);
                figure.DrawLayer(canvas, layer, column * Page.Width / 2, top + row * rowHeight);
            }
        }
        return Page.Render(title, top + 2 * rowHeight, Draw, threads);
    }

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
        var scale = ColourScale.Of(map.Attributed.Select(layer.Value), layer.IsEffect);
        DrawMap(canvas, layer, scale, SKRect.Create(left, top, width + AxesWidth, height + AxesHeight));
        Page.Text(canvas, layer.Heading, left + 8, top + 18, size: 16, Palette.Ink, room: Page.Width / 2 - 16);
        if (Array.Exists(map.Attributed, cell => double.IsFinite(layer.Value(cell))))
        {
            var place = SKRect.Create(left + width + AxesWidth - 16, top, ColourBarWidth + 10, height + AxesHeight);
            DrawColourBar(canvas, scale, layer.IsLogarithm, place);
        }
    }

    private void DrawMap(SKCanvas canvas, Layer layer, ColourScale scale, SKRect place)
    {
        using var panel = new Panel("", "Longitude (° E)", "Latitude (° N)") { Underlay = CellsRaster(layer, scale) };
        NumericManual longitudes = Ticks.Linear(east.Low, east.High, most: Math.Max(2, width / 62));
        NumericManual latitudes = Ticks.Linear(north.Low, north.High, most: Math.Max(2, height / 45));
        panel.Frame(east, longitudes, north, latitudes, Alignment.UpperLeft).Draw(canvas, place);
    }

    private void DrawColourBar(SKCanvas canvas, ColourScale scale, bool isLogarithm, SKRect place)
    {
        Extent limits = scale.Limits;
        int most = Math.Clamp(height / 35, 3, 6);
        NumericManual ticks = isLogarithm
            ? Ticks.Logarithmic(limits.Low, limits.High, most)
            : Ticks.Linear(limits.Low, limits.High, most);
        using var bar = new Panel("", "", "")
        {
            Underlay = Raster(1, 256, (_, y) => scale.At(limits.High - limits.Span * y / 255)),
        };
        bar.Frame(new Extent(0, 1), new NumericManual(), limits, ticks, Alignment.UpperLeft).Draw(canvas, place);
    }

    private Action<SKCanvas, SKRect> CellsRaster(Layer layer, ColourScale scale)
    {
        SKColor[] colours = Array.ConvertAll(map.Grid, cell => ColourOf(cell, layer, scale));
        bool[] hatched = Array.ConvertAll(map.Grid, cell => cell?[MapField.Extrapolated] == 1);
        int[] columns = CellsAlong(map.Longitudes, east, PixelsPerUnit * width);
        int[] rows = CellsAlong(map.Latitudes, north, PixelsPerUnit * height);
        SKColor Pixel(int x, int y)
        {
            // Pixels run down from the north, and the grid's rows up from the south.
            int row = rows[^(y + 1)];
            if (columns[x] < 0 || row < 0)
                return SKColors.White;
            int cell = row * map.Longitudes.Centres.Length + columns[x];
            bool isOnHatching = hatched[cell] && (x + y) % 14 <= 2;
            return isOnHatching ? Contrasting(colours[cell]) : colours[cell];
        }
        return Raster(columns.Length, rows.Length, Pixel);
    }

    private static SKColor ColourOf(MapCell? cell, Layer layer, ColourScale scale)
    {
        if (cell is null)
            return SKColors.White;
        double value = layer.Value(cell);
        return double.IsNaN(value) ? NoValue : scale.At(value);
    }

    private static SKColor Contrasting(SKColor colour)
    {
        bool isLight = colour.Red + 2 * colour.Green > 330;
        return isLight ? SKColors.Black : SKColors.White;
    }

    // The cell under each pixel, or −1 where the axis has a gap.
    private static int[] CellsAlong(MapAxis axis, Extent edges, int pixels)
    {
        var cells = new int[pixels];
        int cell = 0;
        for (int pixel = 0; pixel < pixels; pixel++)
        {
            double degrees = edges.Low + edges.Span * (pixel + 0.5) / pixels;
            while (cell + 1 < axis.Centres.Length && degrees > (axis.Centres[cell] + axis.Centres[cell + 1]) / 2)
                cell++;
            cells[pixel] = Math.Abs(degrees - axis.Centres[cell]) <= 1.2 * axis.Half ? cell : -1;
        }
        return cells;
    }

    // A picture, so that a file's size does not grow with the cells.
    private static Action<SKCanvas, SKRect> Raster(int width, int height, Func<int, int, SKColor> colourAt) =>
        (canvas, place) =>
        {
            using var bitmap = new SKBitmap(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque);
            bitmap.Pixels = [.. Enumerable.Range(0, width * height).Select(i => colourAt(i % width, i / width))];
            using var image = SKImage.FromBitmap(bitmap);
            canvas.DrawImage(image, place);
        };

    private sealed record Layer(string Heading, Func<MapCell, double> Value, bool IsEffect, bool IsLogarithm);
}
