using System.Numerics;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Records;
using Exceed.Evidence.Testbed;
using static Exceed.Evidence.Testbed.Soil;

namespace Exceed.Evidence.Interventions;

/// <summary>The true change in ln P at one threshold of one world, and each fitted model's.</summary>
/// <param name="Probability">The true factual one, by the law that gives <paramref name="Truth"/>.</param>
internal sealed record WorldResult(
    int Fit,
    string World,
    double BaseRate,
    double Probability,
    double Truth,
    double Paper,
    double Extended
);

/// <summary>
/// Direct counterfactuals in the testbed's worlds that break the paper's model, under the testbed's own terms: 100,000
/// increments to fit, a stationary start, the true soil paths, and ε = 0.25 toward the ensemble's mean for five days.
/// The models are fitted exactly as a site's are.
/// </summary>
internal static class WorldsTrial
{
    private const int Paths = 20_000;
    private const int Training = 100_000;

    private static readonly (string Name, int World, double NoiseStrength)[] Cases =
    [
        (Worlds.Names[Worlds.StateDependent], Worlds.StateDependent, Strength),
        (Worlds.Names[Worlds.Multiplicative] + ", drift alone", Worlds.Multiplicative, 0),
        (Worlds.Names[Worlds.Multiplicative] + ", drift and noise", Worlds.Multiplicative, Strength),
    ];

    /// <param name="fit">Picks the training set and the soil paths.</param>
    public static WorldResult[] Run(int fit, CancellationToken cancellation)
    {
        var trial = new Trial(experiment: 5, fit, scale: 1, cancellation);
        var past = new WorldHistory(
            new Worlds(NoiseBlock.Paths, trial),
            Training / WorldFit.Runs + 1,
            withTemperatures: true
        );
        int samples = (int)Math.Round(WindowDays / Worlds.SampleDays);
        int finer = (int)Math.Round(Worlds.SampleDays / Worlds.Step);
        Dictionary<int, TargetSteps[]> models = Cases
            .Select(one => one.World)
            .Distinct()
            .ToDictionary(world => world, world => Fit(past, world, samples, cancellation));

        // For each case: the truth, the paper's model, and the extended one.
        var worlds = new Worlds(trial.Sized(Paths), trial);
        GaussianPaths[][] laws = Array.ConvertAll(Cases, one =>
            Array.ConvertAll(new int[3], _ => new GaussianPaths(
                worlds.Temperatures[one.World],
                Strength,
                one.NoiseStrength
            ))
        );
        for (int k = 0; k < samples * finer; k++, worlds.Advance(Worlds.Step))
        {
            foreach ((int i, (_, int world, _)) in Cases.Index())
            {
                laws[i][0].Advance(TrueStep(world, worlds.U));
                for (int model = 0; k % finer == 0 && model < 2; model++)
                {
                    laws[i]
                        [1 + model]
                        .Advance(FittedStep(models[world][model], k / finer, Array.ConvertAll(worlds.U, Moisture)));
                }
            }
        }
        return
        [
            .. Cases.SelectMany(
                (one, i) =>
                    Compare(
                        fit,
                        one.Name,
                        [.. worlds.Temperatures[one.World].Order()],
                        Array.ConvertAll(laws[i], paths => paths.Laws())
                    )
            ),
        ];
    }

    // Each threshold is a quantile of the world's own simulated temperatures.
    private static IEnumerable<WorldResult> Compare(int fit, string name, double[] ascending, LawPair[] laws) =>
        EnvelopeExperiment.BaseRates.Select(rate =>
        {
            double threshold = ascending[(int)((1 - rate) * ascending.Length)];
            double[] changes = Array.ConvertAll(laws, pair => -Math.Log(pair.RiskRatio(threshold)));
            return new WorldResult(
                fit,
                name,
                rate,
                Math.Exp(laws[0].Factual.LogBeyond(threshold, +1)),
                changes[0],
                changes[1],
                changes[2]
            );
        });

    private static TargetSteps[] Fit(WorldHistory past, int world, int steps, CancellationToken cancellation)
    {
        Record record = WorldFit.RecordOf(past, world, set: 0, Training, [Driver.Moisture]);
        var increments = new Increments(record, WorldFit.Year);
        var midRun = new Window(record.Slice(past.Samples / 2, steps + 1));
        var threads = new ParallelOptions { MaxDegreeOfParallelism = 1, CancellationToken = cancellation };
        return Array.ConvertAll([ModelParts.Paper, ModelParts.Extended([])], parts =>
            TargetSteps.Of(
                BaselineFit
                    .Of(
                        increments,
                        new ModelForm(Defaults.Knots, TailRule.Linear, []) { Parts = parts },
                        steps,
                        threads
                    )
                    .Model.Target,
                midRun
            )
        );
    }

    // The coupling's clip is 20 °C away, so the true worlds are linear in the temperature too.
    private static LinearStep TrueStep(int world, double[] u)
    {
        var forcings = new double[u.Length];
        var step = new LinearStep(new double[u.Length], new double[u.Length], new double[u.Length]);
        Forcing(u, forcings);
        double coupling = world == Worlds.StateDependent ? Worlds.Coupling : 0;
        for (int i = 0; i < u.Length; i += Vector<double>.Count)
        {
            Vector<double> forcing = new(forcings, i);
            Vector<double> one = Vector<double>.One;
            (one + Worlds.Step * (coupling * forcing - HeatRate * one)).CopyTo(step.Persistence, i);
            (
                Worlds.Step * ((1 - coupling * Worlds.CouplingCentre) * forcing + HeatRate * RestingTemperature * one)
            ).CopyTo(step.Forcing, i);
            (
                HeatSigma
                * Math.Sqrt(Worlds.Step)
                * (world == Worlds.Multiplicative ? Worlds.NoiseFactor(forcing) : one)
            ).CopyTo(step.Noise, i);
        }
        return step;
    }

    private static LinearStep FittedStep(TargetSteps steps, int k, double[] moisture) =>
        new(
            Array.ConvertAll(moisture, x => steps.Basis.Evaluate(steps.Persistence[k], x)),
            Array.ConvertAll(moisture, x => steps.Basis.Evaluate(steps.Forcing[k], x)),
            Array.ConvertAll(moisture, x => steps.NoiseAt(k, x))
        );
}
