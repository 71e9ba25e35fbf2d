using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Exceed.Attribution.Extremes;

/// <summary>
/// The Bayesian estimator: flat priors on μ₀, α and ln σ, and a normal one on ξ. It samples by importance, on points that fill
/// the space evenly, so it has no seed and no chain to tune.
/// </summary>
internal static class Posterior
{
    /// <summary>Of the prior on ξ, about where hot extremes lie.</summary>
    public const double UsualShape = -0.2;
    public const double ShapeSpread = 0.1;

    private const int Draws = 16_384;

    // A few small rounds move the proposal onto the posterior.
    private const int PilotRounds = 3;
    private const int PilotDraws = 1024;

    // The proposal is logistic, and with this scale a little wider than what it follows.
    private const double Widening = 0.7;

    // The rate's quantile for each of so many evenly spaced shares. The draws take them in turn.
    private const int RateQuantiles = 257;

    public static PlausibleLaws Of(double[] values, double[] climates)
    {
        var likelihood = new GevLikelihood(values, climates);
        (Vector<double> centre, Vector<double> errors) = likelihood.Guess();
        centre[2] = UsualShape;
        errors[2] = Math.Min(errors[2], ShapeSpread);
        Matrix<double> root = CreateMatrix.DenseOfDiagonalVector(errors);
        for (int round = 0; round < PilotRounds; round++)
            (centre, root) = Moments(Sample(likelihood, centre, root, PilotDraws), root);

        // Given the point, the rate times the exposure has a gamma law.
        double[] rates =
        [
            .. Enumerable
                .Range(0, RateQuantiles)
                .Select(i => Gamma.InvCDF(values.Length, 1, (i + 0.5) / RateQuantiles)),
        ];
        Draw[] draws = Sample(likelihood, centre, root, Draws);
        Gev LawOf(Draw draw) => likelihood.LawAt(draw.Point, rates[draw.Number % RateQuantiles] / draw.Exposure);
        return new PlausibleLaws(
            Array.ConvertAll(draws, LawOf),
            Array.ConvertAll(draws, draw => draw.Weight),
            Best: null
        );
    }

    // Those that are possible, with weights that add up to 1.
    private static Draw[] Sample(GevLikelihood likelihood, Vector<double> centre, Matrix<double> root, int count)
    {
        (Draw Draw, double LogWeight) At(int number)
        {
            double[] shares = [Halton(number, 2), Halton(number, 3), Halton(number, 5)];
            Vector<double> point =
                centre + root * CreateVector.Dense(3, i => Widening * Math.Log(shares[i] / (1 - shares[i])));
            (double log, double exposure) = likelihood.At(point);
            double logPrior = point[1] - 0.5 * Math.Pow((point[2] - UsualShape) / ShapeSpread, 2);
            double logProposal = Math.Log(shares.Aggregate(1.0, (density, share) => density * share * (1 - share)));
            return (new Draw(number, point, exposure), log + logPrior - logProposal);
        }

        (Draw Draw, double LogWeight)[] possible =
        [
            .. Enumerable.Range(1, count).Select(At).Where(one => double.IsFinite(one.LogWeight)),
        ];
        double highest = possible.Max(one => one.LogWeight);
        double total = possible.Sum(one => Math.Exp(one.LogWeight - highest));
        return Array.ConvertAll(possible, one => one.Draw with { Weight = Math.Exp(one.LogWeight - highest) / total });
    }

    // A twentieth of the last proposal stays, so that a round with few good draws cannot collapse the next.
    private static (Vector<double> Centre, Matrix<double> Root) Moments(Draw[] draws, Matrix<double> root)
    {
        Vector<double> mean = draws.Select(draw => draw.Weight * draw.Point).Aggregate((sum, term) => sum + term);
        Matrix<double> covariance = draws.Aggregate(0.05 * root.TransposeAndMultiply(root), (sum, draw) =>
            sum + draw.Weight * (draw.Point - mean).OuterProduct(draw.Point - mean)
        );
        return (mean, covariance.Cholesky().Factor);
    }

    // The number's digits in a base, mirrored about the point.
    private static double Halton(int number, int radix) =>
        number == 0 ? 0 : (number % radix + Halton(number / radix, radix)) / radix;

    private sealed record Draw(int Number, Vector<double> Point, double Exposure, double Weight = 0);
}
