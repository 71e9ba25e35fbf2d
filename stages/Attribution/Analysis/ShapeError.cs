using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// The shape φ that the interactions scale is an estimate too, but a replicate's sums hold the full fit's. So afterwards it
/// is bent as the replicate's own c_X is. Without that, the part of an effect that the interactions add would seem exact.
/// </summary>
internal sealed class ShapeError(Equation fitted, Increments increments)
{
    // Enough to standardise a curve.
    private const int Sampled = 500;

    private readonly double[] sources =
    [
        .. increments.Drivers[Record.SourceIndex].Where((_, i) => i % (1 + increments.Count / Sampled) == 0),
    ];

    public double[] ShapeFor(Equation refit)
    {
        if (fitted.Shape is [])
            return [];

        double[] own = DailyMeans(fitted);
        double perSpread = 1 / Math.Sqrt(Statistics.Variance(OverBaseline(own)));
        double[] bent = [.. fitted.Shape];
        VectorMath.AddScaled(perSpread, DailyMeans(refit), bent);
        VectorMath.AddScaled(-perSpread, own, bent);

        // Its mean and its size stay, since the replicate's coefficients have the error of those.
        double[] before = OverBaseline(fitted.Shape);
        double[] after = OverBaseline(bent);
        double scale = Math.Sqrt(Statistics.Variance(before) / Statistics.Variance(after));
        double shift = Statistics.Mean(before) - scale * Statistics.Mean(after);
        return Array.ConvertAll(bent, value => scale * value + shift);
    }

    private static double[] DailyMeans(Equation equation) =>
        [.. equation.Components[0].Coefficients.Chunk(equation.Components[0].Width).Select(waves => waves[0])];

    private double[] OverBaseline(double[] knotValues) => fitted.Components[0].Basis.Evaluate(knotValues, sources);
}
