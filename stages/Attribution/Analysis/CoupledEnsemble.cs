using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Paths;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// The factual paths, the counterfactual ones and those of the other tail rule, all on the same noise, with what the
/// brute-force check and the support count along the way. Tallies are whole numbers, so threads may add them in any order.
/// </summary>
internal sealed class CoupledEnsemble
{
    private readonly Scenario scenario;
    private readonly StepTables held;
    private readonly float[] limits;
    private readonly Lock tallyLock = new();
    private float largestDifference;

    public CoupledEnsemble(Model model, Model otherTail, DriverRange[] ranges, Scenario scenario, int paths, long seed, ParallelOptions threads)
    {
        this.scenario = scenario;
        Dynamics dynamics = scenario.Under(model);
        Factual = StepTables.Of(dynamics, scenario.Reference);
        held = StepTables.Of(dynamics, scenario.Reference, held: true);
        OtherTail = StepTables.Of(scenario.Under(otherTail), scenario.Reference);
        (Warmings, OtherTailWarmings) = (new float[paths], new float[paths]);
        (FactualExceedances, CounterfactualExceedances) = (new long[scenario.Thresholds.Length], new long[scenario.Thresholds.Length]);
        (DriverRange target, DriverRange source) = (ranges[Record.TargetIndex], ranges[Record.SourceIndex]);
        limits = [Factual.InTargetKnots(target.Lowest), Factual.InTargetKnots(target.Highest), Factual.InSourceKnots(source.Lowest), Factual.InSourceKnots(source.Highest)];

        var colouring = new Colouring(model.Correlation);
        threads.For(NoiseBlock.BlocksFor(paths), () => new Scratch(new NoiseBlock(Factual.Steps), new PathBlock(), new PathBlock()), (block, scratch) =>
        {
            scratch.Noise.Draw(new RandomStream(seed, Purpose.Counterfactual), block, colouring);
            Simulate(block, NoiseBlock.PathsIn(block, paths), scratch);
        });
        LargestSourceDifference = largestDifference * dynamics.Target.Basis.Spacing;
    }

    public StepTables Factual { get; }

    public StepTables OtherTail { get; }

    /// <summary>−D_i.</summary>
    public float[] Warmings { get; }

    public float[] OtherTailWarmings { get; }

    /// <summary>Paths whose simulated Y(t₁) is above each threshold.</summary>
    public long[] FactualExceedances { get; }

    public long[] CounterfactualExceedances { get; }

    /// <summary>States, t₀ and t₁ included, beyond the knots: of the target, then of the source.</summary>
    public long[] BeyondKnots { get; } = new long[2];

    /// <summary>The same, beyond the baseline's range.</summary>
    public long[] BeyondRange { get; } = new long[2];

    /// <summary>Between a factual source path and its counterfactual twin: the feedback that the Gaussian law neglects.</summary>
    public double LargestSourceDifference { get; }

    private void Simulate(int block, int count, Scratch scratch)
    {
        (NoiseBlock noise, PathBlock factual, PathBlock twin) = scratch;
        twin.Run(OtherTail, noise.Coloured, noise.Source);
        twin.Warming[..count].CopyTo(OtherTailWarmings.AsSpan(block * NoiseBlock.Paths));

        factual.Start(Factual);
        twin.Start(held);
        (int targetKnots, int sourceKnots, int targetRange, int sourceRange, float difference) = (0, 0, 0, 0, 0);
        for (int k = 0; ; k++)
        {
            ReadOnlySpan<float> y = factual.Target[..count], x = factual.Source[..count];
            targetKnots += PathTally.Outside(y, 1, Factual.Knots);
            sourceKnots += PathTally.Outside(x, 1, Factual.Knots);
            targetRange += PathTally.Outside(y, limits[0], limits[1]);
            sourceRange += PathTally.Outside(x, limits[2], limits[3]);
            difference = Math.Max(difference, PathTally.LargestDifference(x, twin.Source));
            if (k == Factual.Steps)
                break;
            factual.Advance(Factual, k, k + 1, noise.Coloured, noise.Source);
            twin.Advance(held, k, k + 1, noise.Coloured, noise.Source);
        }
        factual.Warming[..count].CopyTo(Warmings.AsSpan(block * NoiseBlock.Paths));

        lock (tallyLock)
        {
            BeyondKnots[Record.TargetIndex] += targetKnots;
            BeyondKnots[Record.SourceIndex] += sourceKnots;
            BeyondRange[Record.TargetIndex] += targetRange;
            BeyondRange[Record.SourceIndex] += sourceRange;
            largestDifference = Math.Max(largestDifference, difference);
            for (int i = 0; i < scenario.Thresholds.Length; i++)
            {
                float threshold = Factual.InTargetKnots(scenario.Thresholds[i]);
                FactualExceedances[i] += PathTally.Above(factual.Target[..count], threshold);
                CounterfactualExceedances[i] += PathTally.Above(twin.Target[..count], threshold);
            }
        }
    }

    private sealed record Scratch(NoiseBlock Noise, PathBlock Factual, PathBlock Twin);
}
