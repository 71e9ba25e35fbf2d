using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// (G − centre) × β · e(h), where G is <see cref="Records.Record.ClimateAt"/>. Without it, a record that warms and dries over the decades credits the one to the other.
/// </summary>
/// <param name="Coefficients">β.</param>
internal sealed record Trend(double Centre, double[] Coefficients)
{
    /// <summary>In a shorter baseline a trend is small, and cannot be told from one wet year and one dry.</summary>
    public const int FewestSeasons = 10;

    public double At(double climate, ReadOnlySpan<double> waves) =>
        (climate - Centre) * Harmonics.Combine(Coefficients, waves);
}
