namespace Exceed.Attribution.Numerics;

/// <summary>Gauss's rule of two points that have the mean, variance and third moment of some values.</summary>
/// <param name="LowerShare">The weight of the lower point; the upper has the rest.</param>
internal readonly record struct TwoPointRule(
    double Mean,
    double Variance,
    double Lower,
    double Upper,
    double LowerShare
)
{
    /// <summary>
    /// From the means of δ, δ² and δ³, for δ within about a unit of 0. Values that are all the same give one point
    /// twice.
    /// </summary>
    public static TwoPointRule Of(double mean, double meanSquare, double meanCube)
    {
        double variance = meanSquare - mean * mean;
        if (variance < 1e-12)
            return new TwoPointRule(mean, 0, mean, mean, 1);

        // The points lie at mean + skew ± halfGap, where skew is the third central moment over twice the variance.
        double skew = (meanCube - mean * (3 * variance + mean * mean)) / (2 * variance);
        double halfGap = Math.Sqrt(skew * skew + variance);
        double lowerShare = (halfGap + skew) / (2 * halfGap);
        return new TwoPointRule(mean, variance, mean + skew - halfGap, mean + skew + halfGap, lowerShare);
    }
}
