namespace Exceed.Attribution.Fitting;

/// <summary>
/// Numbers what an increment offers the regressions before any daily harmonic multiplies it. Every column of every
/// equation is one feature times one harmonic, so the features' products by time of day determine all the fits.
/// </summary>
internal static class Features
{
    /// <summary>
    /// Y and X come first, at their places in the record, each less its mean. Then the seasonal harmonics.
    /// </summary>
    public const int FirstSeasonal = 2;
    public const int SeasonalCount = 4;

    /// <summary>The responses ΔY/Δ and ΔX/Δ.</summary>
    public const int FirstRate = 6;

    /// <summary>How many features are stored for each increment: all of the above.</summary>
    public const int Stored = 8;

    /// <summary>The constant 1.</summary>
    public const int One = 8;

    /// <summary>The tent function of one knot of one driver.</summary>
    public static int Tent(int driver, int knot, int knots) => One + 1 + driver * knots + knot;

    /// <summary>The number of features, not counting any <see cref="ExtraFeatures"/>, which follow.</summary>
    public static int Count(int drivers, int knots) => Tent(drivers, 0, knots);

    /// <summary>Where a product stands in a lower triangle that is packed row by row.</summary>
    public static int Product(int a, int b) => a >= b ? a * (a + 1) / 2 + b : b * (b + 1) / 2 + a;

    /// <summary>The length of such a triangle.</summary>
    public static int ProductCount(int features) => Product(features, 0);
}
