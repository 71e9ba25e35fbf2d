using ScottPlot;
using SkiaSharp;

namespace Exceed.Reporting.Figures;

/// <summary>The one font of every figure, so that they look the same on a machine that has none.</summary>
internal sealed class EmbeddedFont : IFontResolver
{
    public const string Family = "DejaVu Sans";

    public static readonly byte[] Bytes = Load();

    private static readonly SKTypeface Typeface = SKTypeface.FromData(SKData.CreateCopy(Bytes));

    private static readonly Lazy<bool> Installed = new(() =>
    {
        Fonts.FontResolvers.Clear();
        Fonts.FontResolvers.Add(new EmbeddedFont());
        Fonts.Default = Family;
        return true;
    });

    /// <summary>Must come before any plot is made.</summary>
    public static void Install() => _ = Installed.Value;

    public static SKFont At(float size) =>
        new(Typeface, size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        Typeface;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => Typeface;

    private static byte[] Load()
    {
        using Stream resource = typeof(EmbeddedFont).Assembly.GetManifestResourceStream("DejaVuSans.ttf")!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }
}
