using Exceed.Reporting.Figures;
using SkiaSharp;

namespace Exceed.Reporting.Maps;

/// <summary>Draws cells as a picture, so that a file's size does not grow with their number.</summary>
internal static class CellPainter
{
    private const int PixelsPerUnit = 2;

    /// <param name="looks">One for each cell of the map's grid.</param>
    public static void Cells(SKCanvas canvas, SKRect place, RegionMap map, MapFrame frame, CellLook[] looks)
    {
        int[] columns = CellsAlong(map.Longitudes, frame.East, PixelsPerUnit * frame.Width);
        int[] rows = CellsAlong(map.Latitudes, frame.North, PixelsPerUnit * frame.Height);
        SKColor Pixel(int x, int y)
        {
            // Pixels run down from the north, and the grid's rows up from the south.
            int row = rows[^(y + 1)];
            CellLook look =
                columns[x] < 0 || row < 0 ? CellLook.Beyond : looks[row * map.Longitudes.Centres.Length + columns[x]];
            return look.At(x, y);
        }
        Raster(canvas, place, columns.Length, rows.Length, Pixel);
    }

    /// <summary>A sample for the key.</summary>
    public static void Swatch(SKCanvas canvas, SKRect place, CellLook look)
    {
        Raster(canvas, place, PixelsPerUnit * (int)place.Width, PixelsPerUnit * (int)place.Height, look.At);
        using var ink = new SKPaint
        {
            Color = Palette.Grey.ToSKColor(),
            IsStroke = true,
            StrokeWidth = 0.7f,
        };
        canvas.DrawRect(place, ink);
    }

    public static void Raster(SKCanvas canvas, SKRect place, int width, int height, Func<int, int, SKColor> colourAt)
    {
        using var bitmap = new SKBitmap(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque);
        bitmap.Pixels = [.. Enumerable.Range(0, width * height).Select(i => colourAt(i % width, i / width))];
        using var image = SKImage.FromBitmap(bitmap);
        canvas.DrawImage(image, place);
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
}
