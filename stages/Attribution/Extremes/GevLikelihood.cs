using Exceed.Attribution.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Exceed.Attribution.Extremes;

/// <summary>
/// The likelihood of some seasons' highest values, in three dimensions. A <see cref="Gev"/> is also
/// −ln P(x ≤ u) = λ (1 + ξ r / s)^(−1/ξ), with r the residual about a line of slope α through the record's means. The rate λ can be
/// maximised or integrated out exactly, which leaves a point (α, ln s, ξ).
/// </summary>
internal sealed class GevLikelihood
{
    private readonly double meanValue;
    private readonly double meanClimate;
    private readonly double[] values;
    private readonly double[] climates;

    public GevLikelihood(double[] values, double[] climates)
    {
        meanValue = Statistics.Mean(values);
        meanClimate = Statistics.Mean(climates);
        this.values = Array.ConvertAll(values, value => value - meanValue);
        this.climates = Array.ConvertAll(climates, climate => climate - meanClimate);
    }

    public int Seasons => values.Length;

    /// <summary>The point that least squares gives for a Gumbel law, and the rough standard error of each of its parts.</summary>
    public (Vector<double> Point, Vector<double> Errors) Guess()
    {
        double span = VectorMath.Dot(climates, climates);
        double slope = VectorMath.Dot(climates, values) / span;
        double scatter = Math.Sqrt(
            values.Zip(climates, (value, climate) => Math.Pow(value - slope * climate, 2)).Sum() / (Seasons - 2)
        );
        double ofShape = 1 / Math.Sqrt(Seasons);
        return (
            CreateVector.Dense([slope, Math.Log(scatter), 0]),
            CreateVector.Dense([scatter / Math.Sqrt(span), ofShape, ofShape])
        );
    }

    /// <returns>The log-likelihood without λ, up to a constant; and the sum that λ multiplies.</returns>
    public (double Log, double Exposure) At(Vector<double> point)
    {
        (double alpha, double logScale, double xi) = (point[0], point[1], point[2]);
        double perScale = Math.Exp(-logScale);
        double logRates = 0;
        double exposure = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double logRate = Gev.LogRate((values[i] - alpha * climates[i]) * perScale, xi);
            logRates += logRate;
            exposure += Math.Exp(logRate);
        }

        // Beyond ξ = −1 the likelihood has no maximum, and beyond 1 the law has no mean.
        double log = (1 + xi) * logRates - Seasons * (logScale + Math.Log(exposure));
        return (double.IsFinite(log) && Math.Abs(xi) < 1 ? log : double.NegativeInfinity, exposure);
    }

    public Gev LawAt(Vector<double> point, double rate)
    {
        (double alpha, double scale, double xi) = (point[0], Math.Exp(point[1]), point[2]);
        return new Gev(
            Mu0: meanValue - alpha * meanClimate + scale * Gev.Growth(rate, xi),
            Sigma: scale * Math.Pow(rate, xi),
            xi,
            alpha
        );
    }
}
