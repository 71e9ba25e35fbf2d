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

    private static readonly Case[] Cases =
    [
        new(Worlds.Names[Worlds.StateDependent], Worlds.StateDependent, Strength),
        new(Worlds.Names[Worlds.Multiplicative] + ", drift alone", Worlds.Multiplicative, 0),
        new(Worlds.Names[Worlds.Multiplicative] + ", drift and noise", Worlds.Multiplicative, Strength),
    ];

    /// <param name="fit">Picks the training set and the soil paths.</param>
    public static WorldResult[] Run(int fit, CancellationToken cancellation)
    {
        var trial = new Trial(experiment: 5, fit, scale: 1, cancellation);
        int trainingSamples = Training / WorldFit.Runs + 1;
        var past = new WorldHistory(new Worlds(NoiseBlock.Paths, trial), trainingSamples, withTemperatures: true);
        int samples = (int)Math.Round(WindowDays / Worlds.SampleDays);
        Dictionary<int, FittedModels> models = [];
        foreach (int world in Cases.Select(one => one.World).Distinct())
            models[world] = Fit(past, world, samples, cancellation);

        var worlds = new Worlds(trial.Sized(Paths), trial);
        CasePaths[] paths = Array.ConvertAll(Cases, one => CasePaths.Start(one, worlds));

        // The truth takes the worlds' own short steps, and the fitted models one step for each sample.
        int stepsPerSample = (int)Math.Round(Worlds.SampleDays / Worlds.Step);
        for (int sample = 0; sample < samples; sample++)
        {
            double[] moisture = Array.ConvertAll(worlds.U, Moisture);
            foreach (CasePaths own in paths)
            {
                FittedModels fitted = models[own.Case.World];
                own.Paper.Advance(FittedStep(fitted.Paper, sample, moisture));
                own.Extended.Advance(FittedStep(fitted.Extended, sample, moisture));
            }
            for (int step = 0; step < stepsPerSample; step++)
            {
                foreach (CasePaths own in paths)
                    own.Truth.Advance(TrueStep(own.Case.World, worlds.U));
                worlds.Advance(Worlds.Step);
            }
        }
        return [.. paths.SelectMany(own => Compare(fit, own, worlds))];
    }

    // Each threshold is a quantile of the world's own simulated temperatures.
    private static IEnumerable<WorldResult> Compare(int fit, CasePaths paths, Worlds worlds)
    {
        double[] ascending = [.. worlds.Temperatures[paths.Case.World].Order()];
        LawPair truth = paths.Truth.Laws();
        LawPair paper = paths.Paper.Laws();
        LawPair extended = paths.Extended.Laws();
        foreach (double rate in EnvelopeExperiment.BaseRates)
        {
            double threshold = ascending[(int)((1 - rate) * ascending.Length)];
            double probability = Math.Exp(truth.Factual.LogBeyond(threshold, +1));
            double Change(LawPair laws) => -Math.Log(laws.RiskRatio(threshold));
            yield return new WorldResult(
                fit,
                paths.Case.Name,
                rate,
                probability,
                Change(truth),
                Change(paper),
                Change(extended)
            );
        }
    }

    private static FittedModels Fit(WorldHistory past, int world, int steps, CancellationToken cancellation)
    {
        Record record = WorldFit.RecordOf(past, world, set: 0, Training, [Driver.Moisture]);
        var increments = new Increments(record, WorldFit.Year);
        var midRun = new Window(record.Slice(past.Samples / 2, steps + 1));
        var threads = new ParallelOptions { MaxDegreeOfParallelism = 1, CancellationToken = cancellation };
        TargetSteps FitWith(ModelParts parts)
        {
            var form = new ModelForm(Defaults.Knots, TailRule.Linear, []) { Parts = parts };
            Model model = BaselineFit.Of(increments, form, steps, threads).Model;
            return TargetSteps.Of(model.Target, midRun);
        }
        return new FittedModels(FitWith(ModelParts.Paper), FitWith(ModelParts.Extended([])));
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
            Vector<double> persistence = one + Worlds.Step * (coupling * forcing - HeatRate * one);
            Vector<double> drift =
                (1 - coupling * Worlds.CouplingCentre) * forcing + HeatRate * RestingTemperature * one;
            Vector<double> noiseFactor = world == Worlds.Multiplicative ? Worlds.NoiseFactor(forcing) : one;
            persistence.CopyTo(step.Persistence, i);
            (Worlds.Step * drift).CopyTo(step.Forcing, i);
            (HeatSigma * Math.Sqrt(Worlds.Step) * noiseFactor).CopyTo(step.Noise, i);
        }
        return step;
    }

    private static LinearStep FittedStep(TargetSteps steps, int k, double[] moisture) =>
        new(
            Array.ConvertAll(moisture, x => steps.Basis.Evaluate(steps.Persistence[k], x)),
            Array.ConvertAll(moisture, x => steps.Basis.Evaluate(steps.Forcing[k], x)),
            Array.ConvertAll(moisture, x => steps.NoiseAt(k, x))
        );

    // NoiseStrength is the ε by which the intervention moves the noise's amplitude.
    private sealed record Case(string Name, int World, double NoiseStrength);

    private sealed record FittedModels(TargetSteps Paper, TargetSteps Extended);

    // One case's temperatures under the true equation and under each fitted one, along the same soil paths.
    private sealed record CasePaths(Case Case, GaussianPaths Truth, GaussianPaths Paper, GaussianPaths Extended)
    {
        public static CasePaths Start(Case one, Worlds worlds)
        {
            GaussianPaths NewPaths() => new(worlds.Temperatures[one.World], Strength, one.NoiseStrength);
            return new CasePaths(one, NewPaths(), NewPaths(), NewPaths());
        }
    }
}
