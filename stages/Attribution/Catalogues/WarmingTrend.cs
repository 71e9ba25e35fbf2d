using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using MathNet.Numerics.Distributions;

namespace Exceed.Attribution.Catalogues;

/// <summary>The least-squares line through the seasons' warmings.</summary>
/// <param name="Level">The warming in the <paramref name="MeanYear"/>.</param>
/// <param name="Lines">Equally likely lines, for the scatter between seasons and the error of the fit that they share.</param>
internal sealed record WarmingTrend(
    double MeanYear,
    double Level,
    double PerDecade,
    (double Level, double PerDecade)[] Lines
)
{
    /// <summary>With fewer, a line says nothing.</summary>
    public const int FewestSeasons = 6;

    // Of the scatter, for each replicate of the fit.
    private const int Draws = 10;

    /// <summary>Of the slope. Unknown without replicates, since it would then be too narrow.</summary>
    public Interval Range => Interval.Of(Array.ConvertAll(Lines, line => line.PerDecade), Draws);

    public double At(double year) => Level + PerDecade * (year - MeanYear) / 10;

    public Interval RangeAt(double year) =>
        Interval.Of(Array.ConvertAll(Lines, line => line.Level + line.PerDecade * (year - MeanYear) / 10), Draws);

    /// <param name="replicates">For each season, its warming in each replicate.</param>
    /// <returns>Null for too few seasons.</returns>
    public static WarmingTrend? Of(double[] years, double[] warmings, double[][] replicates)
    {
        if (years.Length < FewestSeasons)
            return null;

        double meanYear = Statistics.Mean(years);
        double[] decades = Array.ConvertAll(years, year => (year - meanYear) / 10);
        (double Level, double Slope) LineThrough(double[] values) =>
            (Statistics.Mean(values), VectorMath.Dot(decades, values) / VectorMath.Dot(decades, decades));

        (double level, double slope) = LineThrough(warmings);
        var scatter = Scatter.Of(
            decades,
            [.. decades.Zip(warmings, (decade, warming) => warming - level - slope * decade)]
        );

        // A row whose replicate failed keeps its estimate there.
        double[] Replicate(int number) =>
            [.. replicates.Zip(warmings, (own, estimate) => double.IsFinite(own[number]) ? own[number] : estimate)];

        IEnumerable<(double, double)> lines =
            from number in Enumerable.Range(0, replicates.Min(own => own.Length))
            let line = LineThrough(Replicate(number))
            from draw in Enumerable.Range(number * Draws, Draws)
            select (
                line.Level + scatter.OfLevel * scatter.Student(draw, prime: 5),
                line.Slope + scatter.OfSlope * scatter.Student(draw, prime: 7)
            );
        return new WarmingTrend(meanYear, level, slope, [.. lines]);
    }

    /// <summary>The standard errors that the scatter between seasons gives, with their degrees of freedom.</summary>
    private sealed record Scatter(double OfLevel, double OfSlope, double Freedom)
    {
        public static Scatter Of(double[] decades, double[] residuals)
        {
            // Soil can stay dry from one season to the next, and such seasons count for fewer (Santer et al. 2000).
            int count = decades.Length;
            double squares = VectorMath.Dot(residuals, residuals);
            double shown = squares > 0 ? VectorMath.Dot(residuals.AsSpan(1), residuals) / squares : 0;

            // Taking a line out of a short series also takes this much of its autocorrelation.
            double memory = Math.Clamp(shown + (2 + 4 * shown) / count, 0, 1);
            double freedom = Math.Max(1, count * (1 - memory) / (1 + memory) - 2);

            // Picking extremes gives a few very large effects, and one near an end of the record can make a slope by itself.
            // Leaving out each season in turn shows that, where the usual formula does not.
            double span = VectorMath.Dot(decades, decades);
            double MoveWithout(double decade, double residual) =>
                decade * residual / span / (1 - 1.0 / count - decade * decade / span);
            double jackknife = decades.Zip(residuals, MoveWithout).Sum(move => move * move) * (count - 1) / count;
            double ofSlope = Math.Max(squares / span, jackknife * (count - 2)) / freedom;
            return new Scatter(Math.Sqrt(squares / freedom / count), Math.Sqrt(ofSlope), freedom);
        }

        // The multiples of a prime's root spread evenly over (0, 1).
        public double Student(int draw, int prime) => StudentT.InvCDF(0, 1, Freedom, (draw + 1) * Math.Sqrt(prime) % 1);
    }
}
