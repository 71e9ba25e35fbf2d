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
    private const int Across = 90;
    private const int Down = 84;
    private const int Top = 56;
    private const int Bar = 108;
    private const int MostWidth = Page.Width / 2 - Across - Bar;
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
        int quoted = map.Headline;
        string units = map.Words.Units.Length == 0 ? "" : $" ({map.Words.Units})";
        Layer[] layers =
        [
            new($"(a) Warming{units}", cell => cell[MapField.Warming], IsEffect: true, IsLogarithm: false),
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
        string title = map.Title + (map.Synthetic ? " (synthetic: the data is made up)" : "");
        return Page.Render(title, Top + 2 * (figure.height + Down), threads: threads, draw: canvas =>
        {
            Page.Heading(canvas, title, Legend);
            foreach ((int i, Layer layer) in layers.Index())
                figure.Draw(canvas, layer, i % 2 * Page.Width / 2, Top + i / 2 * (figure.height + Down));
        });
    }

    private void Draw(SKCanvas canvas, Layer layer, float left, float top)
    {
        var scale = ColourScale.Of(map.Attributed.Select(layer.Value), layer.IsEffect);
        SKColor[] colours = Array.ConvertAll(map.Grid, cell => cell is null ? SKColors.White
            : layer.Value(cell) is double value && !double.IsNaN(value) ? scale.At(value)
            : NoValue);
        bool[] hatched = Array.ConvertAll(map.Grid, cell => cell?[MapField.Extrapolated] == 1);
        int[] columns = CellsAlong(map.Longitudes, east, PixelsPerUnit * width);
        int[] rows = CellsAlong(map.Latitudes, north, PixelsPerUnit * height);
        SKColor Pixel(int x, int y)
        {
            if (columns[x] < 0 || rows[^(y + 1)] < 0)
                return SKColors.White;
            int cell = rows[^(y + 1)] * map.Longitudes.Centres.Length + columns[x];
            return !hatched[cell] || (x + y) % 14 > 2 ? colours[cell]
                : colours[cell].Red + 2 * colours[cell].Green > 330 ? SKColors.Black
                : SKColors.White;
        }

        using (
            var panel = new Panel("", "Longitude (° E)", "Latitude (° N)")
            {
                Underlay = Raster(columns.Length, rows.Length, Pixel),
            }
        )
        {
            panel
                .Frame(
                    east,
                    Ticks.Linear(east.Low, east.High, Math.Max(2, width / 62)),
                    north,
                    Ticks.Linear(north.Low, north.High, Math.Max(2, height / 45)),
                    Alignment.UpperLeft
                )
                .Draw(canvas, SKRect.Create(left, top, width + Across, height + Down));
        }
        Page.Text(canvas, layer.Heading, left + 8, top + 18, 16, Palette.Ink, Page.Width / 2 - 16);
        if (!Array.Exists(map.Attributed, cell => double.IsFinite(layer.Value(cell))))
            return;
        Extent limits = scale.Limits;
        int most = Math.Clamp(height / 35, 3, 6);
        using var bar = new Panel("", "", "")
        {
            Underlay = Raster(1, 256, (_, y) => scale.At(limits.High - limits.Span * y / 255)),
        };
        bar.Frame(
                new Extent(0, 1),
                new NumericManual(),
                limits,
                layer.IsLogarithm
                    ? Ticks.Logarithmic(limits.Low, limits.High, most)
                    : Ticks.Linear(limits.Low, limits.High, most),
                Alignment.UpperLeft
            )
            .Draw(canvas, SKRect.Create(left + width + Across - 16, top, Bar + 10, height + Down));
    }

    // The cell under each pixel, or −1 where the axis has a gap.
    private static int[] CellsAlong(MapAxis axis, Extent edges, int pixels)
    {
        var cells = new int[pixels];
        for (int pixel = 0, cell = 0; pixel < pixels; pixel++)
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
