using Exceed.Reporting.Figures;
using SkiaSharp;
using Color = ScottPlot.Color;

namespace Exceed.Reporting.Maps;

/// <summary>
/// Viridis, or blue to vermilion where the values lie on both sides of no effect. Each keeps its order under colour
/// blindness, and neither holds the pale grey of the sea or the greys of cells without a value.
/// </summary>
/// <param name="Limits">Values beyond them take the end's colour.</param>
internal sealed record ColourScale(Extent Limits, bool Diverges)
{
    private static readonly ScottPlot.Colormaps.Viridis Viridis = new();
    private static readonly Color Neutral = new(0xFF, 0xF6, 0xCF);

    /// <summary>The low end has the warm colour.</summary>
    public bool IsReversed { get; init; }

    /// <summary>
    /// From the 1st percentile to the 99th, so that a wild cell does not take the colour from the rest.
    /// </summary>
    /// <param name="isEffect">Whether 0 means no effect.</param>
    /// <param name="furthest">How far from 0 the scale may reach.</param>
    public static ColourScale Of(IEnumerable<double> values, bool isEffect, double furthest = double.PositiveInfinity)
    {
        double[] sorted =
        [
            .. values.Where(double.IsFinite).Select(value => Math.Clamp(value, -furthest, furthest)).Order(),
        ];
        int onePercent = sorted.Length / 100;
        var limits = Extent.Of(sorted[onePercent..^onePercent]);
        double reach = Math.Max(-limits.Low, limits.High);
        return isEffect && limits.Low < 0 && limits.High > 0
            ? new ColourScale(new Extent(-reach, reach), true)
            : new ColourScale(limits, false);
    }

    public SKColor At(double value)
    {
        double share = Math.Clamp((value - Limits.Low) / Limits.Span, 0, 1);
        if (IsReversed)
            share = 1 - share;
        if (!Diverges)
            return Viridis.GetColor(share).ToSKColor();
        Color end = share < 0.5 ? Palette.Blue : Palette.Vermilion;
        return Neutral.MixedWith(end, Math.Abs(2 * share - 1)).ToSKColor();
    }
}
