using Exceed.Attribution.Flux;
using Exceed.Attribution.Information;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using static Exceed.Evidence.Testbed.Soil;

namespace Exceed.Evidence.Testbed;

/// <summary>
/// The finite-time and Fisher-normalised responses in a stationary regime (paper, Sec. II E). The mean over the soil's
/// start is a quadrature out to six standard deviations, because in the very dry regime rare wet starts carry much of
/// it.
/// </summary>
internal static class ResponseExperiment
{
    private const int Paths = 8000;
    private const double Nudge = 0.01;

    /// <summary>In days. The Fisher-normalised response is compared at 1, 2, 4, 6, 9 or 12 of them.</summary>
    public static readonly double[] Lags = [0.4, 1, 2, 3, 4, 5, 6, 7.5, 9, 10.5, 12, 14];

    public static void Run(Trial trial, Regime regime, SoilEnsemble stationary, SourceMixture law)
    {
        // The residual variance of U's linear regression on T.
        double covariance = Statistics.Covariance(stationary.U, stationary.Means);
        double soilGivenHeat =
            Statistics.Variance(stationary.U)
            - covariance * covariance / (Statistics.Variance(stationary.Means) + HeatSpread * HeatSpread);

        double[] starts = Trial.Evenly(-6, 6, 25);
        double[] finiteTime = new double[Lags.Length];
        double[] fisher = new double[Lags.Length];
        foreach (double z in starts)
        {
            double start = regime.Level + SoilSpread * z;
            double weight = Math.Exp(Gaussian.LogDensity(z)) * (starts[1] - starts[0]);
            double[] conditioned = MeansGiven(trial, regime, start);
            RandomStream future = trial.NewStream();
            double[][] added = AddedFrom(trial, regime, start, future);
            double[][] nudged = AddedFrom(trial, regime, start + Nudge, future);
            double[][] lowered = AddedFrom(trial, regime, start - Nudge, future);
            for (int i = 0; i < Lags.Length; i++)
            {
                double keep = Math.Exp(-HeatRate * Lags[i]);
                SourceMixture From(double[] means) =>
                    new(
                        [
                            .. added[i]
                                .Zip(means, (soil, mean) =>
                                    RestingTemperature + keep * (mean - RestingTemperature) + soil
                                ),
                        ],
                        [],
                        HeatSpread
                    );
                finiteTime[i] +=
                    weight * InformationResponse.FiniteTime(From(conditioned), From(stationary.Means), law);
                fisher[i] +=
                    weight
                    * InformationResponse.FisherNormalised(
                        (Statistics.Mean(nudged[i]) - Statistics.Mean(lowered[i])) / (2 * Nudge),
                        soilGivenHeat,
                        Statistics.Variance(added[i]) + HeatSpread * HeatSpread * (1 - keep * keep)
                    );
            }
        }
        trial.Record($"{regime.Name}/finite time", Lags, finiteTime);
        trial.Record($"{regime.Name}/fisher", Lags, fisher);
    }

    // What the soil has added to the temperature by each lag.
    private static double[][] AddedFrom(Trial trial, Regime regime, double start, RandomStream stream)
    {
        var ensemble = new SoilEnsemble(trial.Sized(Paths), stream, _ => start, trial.Cancellation);
        Array.Fill(ensemble.Means, RestingTemperature);
        return
        [
            .. Lags.Select(
                (lag, i) =>
                    Array.ConvertAll(ensemble.Advance(lag - (i == 0 ? 0 : Lags[i - 1]), regime.Level).Means, mean =>
                        mean - RestingTemperature
                    )
            ),
        ];
    }

    // The soil is reversible, so its past given today's value is a future run backward.
    private static double[] MeansGiven(Trial trial, Regime regime, double start)
    {
        const double Days = 40;
        var past = new SoilEnsemble(trial.Sized(Paths), trial.NewStream(), _ => start, trial.Cancellation);
        double[] means = Array.ConvertAll(past.U, _ => RestingTemperature);
        for (int k = 0; k < Days / SoilEnsemble.Step; k++)
        {
            double weight =
                Math.Exp(-HeatRate * k * SoilEnsemble.Step)
                * (1 - Math.Exp(-HeatRate * SoilEnsemble.Step))
                / (2 * HeatRate);
            VectorMath.AddScaled(weight, past.Forcings, means);
            VectorMath.AddScaled(weight, past.Advance(SoilEnsemble.Step, regime.Level).Forcings, means);
        }
        VectorMath.AddScaled(Math.Exp(-HeatRate * Days) / HeatRate, past.Forcings, means);
        return means;
    }
}
