using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// The paper's factual paths, its counterfactual ones and those of the other tail rule, all on the same noise, with the
/// brute-force counts.
/// </summary>
internal sealed class CoupledEnsemble
{
    private readonly Scenario scenario;
    private readonly AdditiveTables held;
    private readonly SupportTally support;

    public CoupledEnsemble(
        Model model,
        Model otherTail,
        Scenario scenario,
        int paths,
        NoiseLaw noise,
        SupportTally support,
        ParallelOptions threads
    )
    {
        this.scenario = scenario;
        this.support = support;
        Dynamics dynamics = scenario.Under(model);
        Factual = AdditiveTables.Of(dynamics, scenario.Reference);
        held = AdditiveTables.Of(dynamics, scenario.Reference, held: true);
        OtherTail = AdditiveTables.Of(scenario.Under(otherTail), scenario.Reference);
        Warmings = new float[paths];
        OtherTailWarmings = new float[paths];
        FactualExceedances = new long[scenario.Thresholds.Length];
        CounterfactualExceedances = new long[scenario.Thresholds.Length];

        threads.For(
            NoiseBlock.BlocksFor(paths),
            () => new Scratch(new NoiseBlock(Factual.Steps), new AdditiveKernel(), new AdditiveKernel()),
            (block, scratch) =>
            {
                scratch.Noise.Draw(noise, block);
                Simulate(block, NoiseBlock.PathsIn(block, paths), scratch);
            }
        );
    }

    public AdditiveTables Factual { get; }

    public AdditiveTables OtherTail { get; }

    /// <summary>−D_i.</summary>
    public float[] Warmings { get; }

    public float[] OtherTailWarmings { get; }

    /// <summary>Paths whose simulated Y(t₁) is above each threshold.</summary>
    public long[] FactualExceedances { get; }

    public long[] CounterfactualExceedances { get; }

    private void Simulate(int block, int count, Scratch scratch)
    {
        (NoiseBlock noise, AdditiveKernel factual, AdditiveKernel twin) = scratch;
        twin.Run(OtherTail, noise.Coloured, noise.Source);
        twin.Warming[..count].CopyTo(OtherTailWarmings.AsSpan(block * NoiseBlock.Paths));

        factual.Start(Factual);
        twin.Start(held);
        SupportTally part = support.NewPart();
        for (int k = 0; ; k++)
        {
            part.Count(factual.Target[..count], factual.Source[..count], twin.Source);
            if (k == Factual.Steps)
                break;
            factual.Advance(Factual, k, k + 1, noise.Coloured, noise.Source);
            twin.Advance(held, k, k + 1, noise.Coloured, noise.Source);
        }
        factual.Warming[..count].CopyTo(Warmings.AsSpan(block * NoiseBlock.Paths));

        support.Add(part);
        for (int i = 0; i < scenario.Thresholds.Length; i++)
        {
            float threshold = Factual.InTargetKnots(scenario.Thresholds[i]);
            Interlocked.Add(ref FactualExceedances[i], PathTally.Above(factual.Target[..count], threshold));
            Interlocked.Add(ref CounterfactualExceedances[i], PathTally.Above(twin.Target[..count], threshold));
        }
    }

    private sealed record Scratch(NoiseBlock Noise, AdditiveKernel Factual, AdditiveKernel Twin);
}
