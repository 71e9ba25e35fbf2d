using System.Security;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Exceed.Attribution.Numerics;
using SkiaSharp;

namespace Exceed.Reporting.Figures;

/// <summary>A figure drawn once and saved three ways, each 183 mm wide: a journal's two columns.</summary>
internal static partial class Page
{
    /// <summary>In drawing units, of which there are 150 to the inch.</summary>
    public const int Width = 1080;

    /// <summary>Of a panel in a web page.</summary>
    public const int InlineWidth = 460;

    private const float UnitsPerInch = 150;
    private const float DotsPerInch = 300;
    private const float PointsPerInch = 72;

    // ScottPlot and its text shaper keep shared state, so one figure is drawn at a time.
    private static readonly Lock Drawing = new();

    public static string FontStyle =>
        $$"""<style>@font-face { font-family: "{{EmbeddedFont.Family}}"; src: url(data:font/ttf;base64,{{Convert.ToBase64String(EmbeddedFont.Bytes)}}); }</style>""";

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
            () => Svg(picture, height, title),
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
    public static Lock.Scope TakeTurn() => Drawing.EnterScope();

    /// <summary>
    /// Uses up a panel, as SVG for a page that has <see cref="FontStyle"/>. The caller has taken its turn.
    /// </summary>
    public static string Inline(Panel panel)
    {
        const int Height = 320;
        string body;
        using (panel)
            body = SvgBody(InlineWidth, Height, canvas => panel.Draw(canvas, SKRect.Create(InlineWidth, Height)));

        // The panels of a page share one set of names, so a clip is named after its panel's heading.
        string prefix = $"clip{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(panel.Heading)))[..8]}-";
        return $"""<svg role="img" aria-label="{SecurityElement.Escape(panel.Heading)}" viewBox="0 0 {InlineWidth} {Height}">{RenumberClips(body, prefix)}""";
    }

    /// <summary>Draws a small panel and throws it away, which loads the libraries that a figure needs.</summary>
    public static void WarmUp() =>
        Render("", height: 1, threads: new ParallelOptions { MaxDegreeOfParallelism = 1 }, draw: canvas =>
        {
            double[] ends = [0, 1];
            var axis = new Extent(0, 1);
            using var panel = new Panel("a", "b", "c");
            panel.Band(ends, ends, ends, axis, Palette.Blush, "d");
            panel.Line(ends, ends, Palette.Ink, "e", ScottPlot.LinePattern.Dotted, ScottPlot.MarkerShape.OpenCircle);
            panel
                .Frame(axis, Ticks.Linear(0, 1), axis, Ticks.Logarithmic(0, 1), ScottPlot.Alignment.UpperLeft)
                .Draw(canvas, SKRect.Create(200, 200));
        });

    /// <param name="reserved">Room to leave at the right of the title.</param>
    public static void Heading(SKCanvas canvas, string title, string subtitle, float reserved = 0)
    {
        Text(canvas, title, 8, 24, 20, Palette.Ink, Width - 16 - reserved);
        Text(canvas, subtitle, 8, 46, 14, Palette.Grey, Width - 16);
    }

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
        using (
            var document = SKDocument.CreatePdf(
                bytes,
                new SKDocumentPdfMetadata
                {
                    Title = title,
                    Creator = "Exceed",
                    RasterDpi = DotsPerInch,
                    EncodingQuality = 101,
                }
            )
        )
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

    private static byte[] Svg(SKPicture picture, int height, string title) =>
        Encoding.UTF8.GetBytes(
            $"""
            <?xml version="1.0" encoding="utf-8"?>
            <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{Width
                / UnitsPerInch}in" height="{height / UnitsPerInch}in" viewBox="0 0 {Width} {height}">
            <title>{SecurityElement.Escape(title)}</title>
            {FontStyle}{RenumberClips(SvgBody(Width, height, picture.Playback), "clip")}
            """
        );

    // Without its opening tag, in which Skia gives no viewBox.
    private static string SvgBody(int width, int height, Action<SKCanvas> draw)
    {
        using var bytes = new SKDynamicMemoryWStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(new SKRect(0, 0, width, height), bytes))
            draw(canvas);
        using SKData data = bytes.DetachAsData();
        string drawn = Encoding.UTF8.GetString(data.AsSpan());

        // Skia ends each list of letter positions with a comma, which SVG's grammar does not allow.
        return drawn[(drawn.IndexOf('>', drawn.IndexOf("<svg", StringComparison.Ordinal)) + 1)..]
            .Replace(", \"", "\"", StringComparison.Ordinal);
    }

    // Skia numbers its clips through the life of the process, which would make the bytes depend on earlier figures.
    private static string RenumberClips(string svg, string prefix)
    {
        Dictionary<string, int> numbers = [];
        return ClipName()
            .Replace(svg, match =>
                $"{match.Groups[1].Value}{prefix}{(numbers.TryAdd(match.Groups[2].Value, numbers.Count) ? numbers.Count - 1 : numbers[match.Groups[2].Value])}"
            );
    }

    [GeneratedRegex("""(<clipPath id="|clip-path="url\(#)(cl_[0-9a-f]+)""")]
    private static partial Regex ClipName();
}
