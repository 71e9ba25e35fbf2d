using Exceed.Attribution.Numerics;
using SkiaSharp;

namespace Exceed.Reporting.Figures;

/// <summary>A figure drawn once and saved three ways, each 183 mm wide: a journal's two columns.</summary>
internal static class Page
{
    /// <summary>In drawing units, like every length here.</summary>
    public const int Width = 1080;

    /// <summary>Of a panel in a web page.</summary>
    public const int InlineWidth = 460;

    public const float UnitsPerInch = 150;

    private const int NoteHeight = 18;
    private const float DotsPerInch = 300;
    private const float PointsPerInch = 72;

    // ScottPlot and its text shaper keep shared state, so one figure is drawn at a time.
    private static readonly Lock Drawing = new();

    /// <returns>The files' bytes by their extensions.</returns>
    public static Dictionary<string, byte[]> Render(
        string title,
        int height,
        Action<SKCanvas> draw,
        ParallelOptions threads
    )
    {
        using var recorder = new SKPictureRecorder();
        SKCanvas canvas = recorder.BeginRecording(new SKRect(0, 0, Width, height));
        using (var paper = new SKPaint { Color = SKColors.White })
            canvas.DrawRect(0, 0, Width, height, paper);
        lock (Drawing)
            draw(canvas);
        using SKPicture picture = recorder.EndRecording();

        Func<byte[]>[] formats =
        [
            () => Png(picture, height),
            () => Pdf(picture, height, title),
            () => Svg.File(picture, height, title),
        ];
        var files = new byte[formats.Length][];
        threads.For(formats.Length, i => files[i] = formats[i]());
        return new Dictionary<string, byte[]>
        {
            ["png"] = files[0],
            ["pdf"] = files[1],
            ["svg"] = files[2],
        };
    }

    /// <summary>For making panels outside <see cref="Render"/>.</summary>
    public static Lock.Scope LockDrawing() => Drawing.EnterScope();

    /// <summary>Draws a small panel and throws it away, which loads the libraries that a figure needs.</summary>
    public static void WarmUp()
    {
        static void Draw(SKCanvas canvas)
        {
            double[] ends = [0, 1];
            var axis = new Extent(0, 1);
            using var panel = new Panel("a", "b", "c");
            panel.Band(ends, ends, ends, axis, Palette.Blush, "d");
            panel.Line(ends, ends, Palette.Ink, "e", ScottPlot.LinePattern.Dotted, ScottPlot.MarkerShape.OpenCircle);
            panel.Frame(axis, Ticks.Linear(0, 1), axis, Ticks.Logarithmic(0, 1), ScottPlot.Alignment.UpperLeft);
            panel.Draw(canvas, SKRect.Create(200, 200));
        }
        Render("", height: 1, Draw, new ParallelOptions { MaxDegreeOfParallelism = 1 });
    }

    /// <param name="reserved">Room to leave at the right of the title.</param>
    public static void Heading(SKCanvas canvas, string title, string subtitle, float reserved = 0) =>
        Heading(canvas, title, [subtitle], reserved);

    /// <param name="notes">Each has a line of its own under the title.</param>
    public static void Heading(SKCanvas canvas, string title, string[] notes, float reserved = 0)
    {
        Text(canvas, title, x: 8, baseline: 24, size: 20, Palette.Ink, room: Width - 16 - reserved);
        foreach ((int line, string note) in notes.Index())
            Text(canvas, note, x: 8, baseline: 46 + NoteHeight * line, size: 14, Palette.Grey, room: Width - 16);
    }

    public static int HeadingHeight(string[] notes) => 40 + NoteHeight * notes.Length;

    /// <summary>One line from its left end, made smaller if it would not fit.</summary>
    public static void Text(
        SKCanvas canvas,
        string text,
        float x,
        float baseline,
        float size,
        ScottPlot.Color colour,
        float room
    )
    {
        using SKFont font = EmbeddedFont.At(size);
        using var ink = new SKPaint { Color = colour.ToSKColor(), IsAntialias = true };
        font.Size *= Math.Min(1, room / font.MeasureText(text));
        canvas.DrawText(text, x, baseline, font, ink);
    }

    private static byte[] Png(SKPicture picture, int height)
    {
        const float Scale = DotsPerInch / UnitsPerInch;
        using var bitmap = new SKBitmap(
            (int)(Scale * Width),
            (int)(Scale * height),
            SKColorType.Rgba8888,
            SKAlphaType.Opaque
        );
        using (var canvas = new SKCanvas(bitmap))
        {
            canvas.Scale(Scale);
            picture.Playback(canvas);
        }
        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData encoded = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 3))!;
        return encoded.ToArray();
    }

    private static byte[] Pdf(SKPicture picture, int height, string title)
    {
        const float Scale = PointsPerInch / UnitsPerInch;
        using var bytes = new SKDynamicMemoryWStream();
        var metadata = new SKDocumentPdfMetadata
        {
            Title = title,
            Creator = "Exceed",
            RasterDpi = DotsPerInch,
            // Above 100, pictures are kept without loss.
            EncodingQuality = 101,
        };
        using (var document = SKDocument.CreatePdf(bytes, metadata))
        {
            SKCanvas canvas = document.BeginPage(Scale * Width, Scale * height);
            canvas.Scale(Scale);
            picture.Playback(canvas);
            document.EndPage();
            document.Close();
        }
        using SKData data = bytes.DetachAsData();
        return data.ToArray();
    }
}
