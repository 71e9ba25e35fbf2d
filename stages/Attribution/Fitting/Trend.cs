using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// (year − centre) × β · e(h). Without it, a record that warms and dries over the decades credits the one to the other.
/// </summary>
/// <param name="Coefficients">β.</param>
internal sealed record Trend(double Centre, double[] Coefficients)
{
    /// <summary>In a shorter baseline a trend is small, and cannot be told from one wet year and one dry.</summary>
    public const int FewestSeasons = 10;

    /// <summary>A time as a year with its fraction.</summary>
    public static double YearOf(CalendarTime time) =>
        1 + new TimeSpan(time.Ticks).TotalDays / time.Calendar.DaysPerYear();

    public double At(double year, ReadOnlySpan<double> waves) =>
        (year - Centre) * Harmonics.Combine(Coefficients, waves);
}
