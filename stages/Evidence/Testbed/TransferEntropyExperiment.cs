using Exceed.Attribution.Information;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using static Exceed.Evidence.Testbed.Soil;

namespace Exceed.Evidence.Testbed;

/// <summary>
/// The binned Rényi transfer entropy of one long series in each regime, against circular-shift surrogates (paper, App.
/// C).
/// </summary>
internal static class TransferEntropyExperiment
{
    private const int Samples = 200_000;
    private const int StepsPerSample = 5;
    private const int Surrogates = 60;
    private const int Bins = 8;

    public static readonly double[] Indices = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.5, 1.8, 2.4, 3];

    public static void Run(Trial trial)
    {
        foreach (Regime regime in Regime.All)
        {
            (double[] forcing, double[] temperature) = Series(
                regime,
                trial.Sized(Samples),
                new NormalRows(trial.NewStream(), 0)
            );
            var entropy = new RenyiTransferEntropy(forcing, temperature, Bins);
            double[] raw = entropy.At(Indices);
            double[][] surrogates = entropy.Surrogates(Indices, trial.NewStream().Uniforms(Surrogates));
            double[] Null(int i) => Array.ConvertAll(surrogates, row => row[i]);
            trial.Record($"{regime.Name}/transfer entropy", Indices, raw);
            trial.Record(
                $"{regime.Name}/z",
                Indices,
                raw.Select((value, i) => (value - Statistics.Mean(Null(i))) / Math.Sqrt(Statistics.Variance(Null(i))))
            );
            trial.Record(
                $"{regime.Name}/negative",
                Indices,
                raw.Select((value, i) => Null(i).Append(value).Count(draw => draw < 0) / (Surrogates + 1.0))
            );
            foreach (int bins in new[] { 5, Bins, 12 })
            {
                trial.Record(
                    $"{regime.Name}/by bins",
                    bins,
                    new RenyiTransferEntropy(forcing, temperature, bins).At([Indices[0]])[0]
                );
            }
        }
    }

    // The ensemble's steps for one path, with the temperature's own noise drawn too.
    private static (double[] Forcing, double[] Temperature) Series(Regime regime, int samples, NormalRows noise)
    {
        const double Step = SoilEnsemble.Step;
        double soilKeep = Math.Exp(-SoilRate * Step);
        double heatKeep = Math.Exp(-HeatRate * Step);
        double u = regime.Level;
        double g = Response(regime.Moisture);
        double t = RestingTemperature + g / HeatRate;
        double[] forcing = new double[samples];
        double[] temperature = new double[samples];
        float[] normals = [];
        for (int k = -(int)(2 * SpinUpDays / Step), used = 0; k < samples * StepsPerSample; k++, used += 2)
        {
            if (k >= 0 && k % StepsPerSample == 0)
            {
                forcing[k / StepsPerSample] = g;
                temperature[k / StepsPerSample] = t;
            }
            if (used == normals.Length)
            {
                normals = noise.Next().ToArray();
                used = 0;
            }
            u =
                regime.Level
                + soilKeep * (u - regime.Level)
                + SoilSpread * Math.Sqrt(1 - soilKeep * soilKeep) * normals[used];
            double mean = (g + (g = Response(Moisture(u)))) / 2;
            t =
                RestingTemperature
                + heatKeep * (t - RestingTemperature)
                + (1 - heatKeep) / HeatRate * mean
                + HeatSpread * Math.Sqrt(1 - heatKeep * heatKeep) * normals[used + 1];
        }
        return (forcing, temperature);
    }
}
