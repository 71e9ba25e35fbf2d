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
    private readonly BlockBuffers buffers = new(plan.Steps);
    private readonly AdditiveTables[] tables = [new(plan.Steps, knots), new(plan.Steps, knots)];
    private readonly float[][] warmings = [new float[plan.Paths], new float[plan.Paths]];

    public HindcastCase[] Predict(Window window, Model full, Model plain, Colouring colouring)
    {
        // Any reference path gives the same M_i; the observed one keeps the single-precision sums small.
        Record rows = window.Rows;
        var scenario = new Scenario(window, Normals: rows, plan.Bounds, []) { Event = plan.Event };
        Model[] models = [full, plain];
        EnsembleSet?[] sets = Array.ConvertAll(models, model =>
            scenario.HasFormula(model) ? null : new EnsembleSet(model, scenario, plan.Paths)
        );
        for (int i = 0; i < models.Length; i++)
        {
            if (sets[i] is null)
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
            buffers.Noise.Draw(noise, block);
            for (int i = 0; i < models.Length; i++)
            {
                drier[i] += PathTally.Below(Run(i, sets[i], block)[..NoiseBlock.PathsIn(block, plan.Paths)], sourceEnd);
            }
        }

        double observed = plan.Event.StatisticOf(rows.Target, rows.StepsPerDay);
        return [Score(0), Score(1)];

        HindcastCase Score(int i)
        {
            IEventLaw law = sets[i]?.Factual.Law()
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
    private ReadOnlySpan<float> Run(int model, EnsembleSet? set, int block)
    {
        ReadOnlySpan<float> targetNoise = model == 0 ? buffers.Noise.Coloured : buffers.Noise.White;
        if (set is not null)
        {
            set.Run(block, targetNoise, buffers, keepFactual: true);
            return buffers.Factual.Source[^NoiseBlock.Paths..];
        }
        buffers.Paths.Run(tables[model], targetNoise, buffers.Noise.Source);
        buffers
            .Paths.Warming[..NoiseBlock.PathsIn(block, plan.Paths)]
            .CopyTo(warmings[model].AsSpan(block * NoiseBlock.Paths));
        return buffers.Paths.Source;
    }
}
