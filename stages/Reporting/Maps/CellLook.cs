using SkiaSharp;

namespace Exceed.Reporting.Maps;

/// <summary>How one cell looks. Each mark has a pattern of its own, so that none relies on colour.</summary>
internal readonly record struct CellLook(
    SKColor Colour,
    bool IsExtrapolated = false,
    bool IsInconclusive = false,
    bool HasFailed = false
)
{
    public static readonly CellLook Sea = new(new SKColor(0xE6, 0xEE, 0xF2));
    public static readonly CellLook Beyond = new(SKColors.White);
    public static readonly CellLook NoValue = new(new SKColor(0xB4, 0xB4, 0xB4));
    public static readonly CellLook Failed = new(new SKColor(0x80, 0x80, 0x80), HasFailed: true);

    /// <summary>At one pixel of the whole picture.</summary>
    public SKColor At(int x, int y)
    {
        const int Period = 14;
        bool isOnRising = (x + y) % Period <= 1;
        bool isOnFalling = (x + (Period - 1) * y) % Period <= 1;
        int across = x % Period - 3;
        int down = y % Period - 3;
        bool isOnDot = across * across + down * down <= 5;
        bool isMarked =
            (HasFailed && (isOnRising || isOnFalling)) || (IsExtrapolated && isOnRising) || (IsInconclusive && isOnDot);
        bool isLight = Colour.Red + 2 * Colour.Green > 330;
        return isMarked ? (isLight ? SKColors.Black : SKColors.White) : Colour;
    }
}
