using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Analysis;

/// <summary>How well calibrated a set of hindcasts is. With no cases, every score is NaN.</summary>
/// <param name="Cover50">The share of PITs strictly inside (0.25, 0.75).</param>
/// <param name="Cover90">The share strictly inside (0.05, 0.95).</param>
/// <param name="Bias">mean(predicted − observed).</param>
/// <param name="RmseOverSpread">√(mean error²) / √(mean spread²): 1 if the spread is honest.</param>
/// <param name="Spread">√(mean spread²).</param>
internal sealed record HindcastScores(
    int Cases,
    int LeftOut,
    int Failed,
    double Cover50,
    double Cover90,
    double Bias,
    double RmseOverSpread,
    double Spread,
    double SourceCover90,
    double Crps
)
{
    public static HindcastScores Of(HindcastCase[] cases, int leftOut, int failed)
    {
        double Mean(Converter<HindcastCase, double> quantity) => Statistics.Mean(Array.ConvertAll(cases, quantity));
        double spread = Math.Sqrt(Mean(one => one.Spread * one.Spread));
        double rootMeanSquareError = Math.Sqrt(Mean(one => Math.Pow(one.Predicted - one.Observed, 2)));
        return new HindcastScores(
            cases.Length,
            leftOut,
            failed,
            Cover50: Mean(one => one.Pit is > 0.25 and < 0.75 ? 1 : 0),
            Cover90: Mean(one => one.Pit is > 0.05 and < 0.95 ? 1 : 0),
            Bias: Mean(one => one.Predicted - one.Observed),
            RmseOverSpread: rootMeanSquareError / spread,
            Spread: spread,
            SourceCover90: Mean(one => one.SourcePit is > 0.05 and < 0.95 ? 1 : 0),
            Crps: Mean(one => one.Crps)
        );
    }
}
