using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation.Engines;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Runs the full and the plain model from one start, on the same white noise. One instance serves one thread.
/// </summary>
internal sealed class Predictor(HindcastPlan plan, int knots, CancellationToken cancellation)
{
    private readonly Workbench bench = new(plan.Steps);
    private readonly StepTables[] tables = [new(plan.Steps, knots), new(plan.Steps, knots)];
    private readonly float[][] warmings = [new float[plan.Paths], new float[plan.Paths]];

    public HindcastCase[] Predict(Window window, Model full, Model plain, Colouring colouring)
    {
        // Any reference path gives the same M_i; the observed one keeps the single-precision sums small.
        Record rows = window.Rows;
        var scenario = new Scenario(window, Normals: rows, plan.Bounds, []) { Event = plan.Event };
        Model[] models = [full, plain];
        Experiment?[] experiments = Array.ConvertAll(models, model =>
            scenario.HasFormula(model) ? null : new Experiment(model, scenario, plan.Paths)
        );
        for (int i = 0; i < models.Length; i++)
        {
            if (experiments[i] is null)
                tables[i].Set(scenario.Under(models[i]), scenario.Reference);
        }

        var noise = new NoiseLaw(
            new RandomStream(plan.Seed, Purpose.Hindcast, DateOnly.FromDateTime(rows.Times[0]).DayNumber),
            colouring,
            full.SourceNoise,
            window.Slots
        );
        float sourceEnd = full.Target.Components[0].Basis.InKnots(rows.Source[^1]);
        var drier = new int[2];
        for (int block = 0; block < NoiseBlock.BlocksFor(plan.Paths); block++)
        {
            cancellation.ThrowIfCancellationRequested();
            bench.Noise.Draw(noise, block);
            for (int i = 0; i < models.Length; i++)
            {
                drier[i] += PathTally.Below(
                    Run(i, experiments[i], block)[..NoiseBlock.PathsIn(block, plan.Paths)],
                    sourceEnd
                );
            }
        }

        double observed = plan.Event.StatisticOf(rows.Target, rows.StepsPerDay);
        return [Score(0), Score(1)];

        HindcastCase Score(int i)
        {
            IEventLaw law = experiments[i]?.Factual.Law()
                ?? new TerminalLaw(tables[i].ReferenceMean, tables[i].ConditionalSpread, warmings[i]);
            return new HindcastCase(
                rows.Times[0],
                observed,
                law.Mean,
                law.Spread,
                1 - Math.Exp(law.LogBeyond(observed, +1)),
                (double)drier[i] / plan.Paths,
                law.Crps(observed)
            );
        }
    }

    // Returns where the sources end.
    private ReadOnlySpan<float> Run(int model, Experiment? experiment, int block)
    {
        ReadOnlySpan<float> targetNoise = model == 0 ? bench.Noise.Coloured : bench.Noise.White;
        if (experiment is not null)
        {
            experiment.Run(block, targetNoise, bench, keepFactual: true);
            return bench.Factual.Source[^NoiseBlock.Paths..];
        }
        bench.Paths.Run(tables[model], targetNoise, bench.Noise.Source);
        bench
            .Paths.Warming[..NoiseBlock.PathsIn(block, plan.Paths)]
            .CopyTo(warmings[model].AsSpan(block * NoiseBlock.Paths));
        return bench.Paths.Source;
    }
}
