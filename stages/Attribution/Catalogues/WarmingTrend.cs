using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using MathNet.Numerics.Distributions;

namespace Exceed.Attribution.Catalogues;

/// <summary>The least-squares line through the seasons' warmings.</summary>
/// <param name="Mean">The warming in the <paramref name="MeanYear"/>.</param>
/// <param name="Range">Of the slope: for the scatter between seasons, and for any <see cref="FitDoubt"/>.</param>
internal sealed record WarmingTrend(double MeanYear, double Mean, double PerDecade, Interval Range)
{
    /// <summary>With fewer, a line says nothing.</summary>
    public const int FewestSeasons = 6;

    private const int Slopes = 200;

    public double At(double year) => Mean + PerDecade * (year - MeanYear) / 10;

    /// <param name="factors">Equally likely factors by which every warming is wrong. None for an exact fit.</param>
    /// <returns>Null for too few seasons.</returns>
    public static WarmingTrend? Of(double[] years, double[] warmings, double[] factors)
    {
        int count = years.Length;
        if (count < FewestSeasons)
            return null;
        double meanYear = Statistics.Mean(years);
        double mean = Statistics.Mean(warmings);
        double slope = Statistics.Covariance(years, warmings) / Statistics.Variance(years);
        double[] residuals = [.. years.Zip(warmings, (year, warming) => warming - mean - slope * (year - meanYear))];

        // Soil can stay dry from one season to the next, and such seasons count for fewer (Santer et al. 2000).
        double squares = VectorMath.Dot(residuals, residuals);
        double shown = squares > 0 ? VectorMath.Dot(residuals.AsSpan(1), residuals) / squares : 0;

        // Taking a line out of a short series also takes this much of its autocorrelation.
        double memory = Math.Clamp(shown + (2 + 4 * shown) / count, 0, 1);
        double freedom = Math.Max(1, count * (1 - memory) / (1 + memory) - 2);
        double error = Math.Sqrt(squares / freedom / (count * Statistics.Variance(years)));

        IEnumerable<double> slopes = Enumerable
            .Range(0, Slopes)
            .Select(i => slope + error * StudentT.InvCDF(0, 1, freedom, (i + 0.5) / Slopes));
        double[] perDecade = [.. slopes.SelectMany(_ => factors.DefaultIfEmpty(1), (one, factor) => 10 * one * factor)];
        return new WarmingTrend(meanYear, mean, 10 * slope, Interval.Of(perDecade));
    }
}
