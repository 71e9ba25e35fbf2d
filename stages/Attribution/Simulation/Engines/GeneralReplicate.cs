using Exceed.Attribution.Fitting;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>A bootstrap replicate of any model, event and intervention.</summary>
internal sealed class GeneralReplicate(int paths, NoiseLaw noise, CancellationToken cancellation) : IReplicateEnsembles
{
    // The replicates already share the threads among themselves.
    private readonly ParallelOptions oneThread = new() { MaxDegreeOfParallelism = 1, CancellationToken = cancellation };
    private readonly ReusedArrays<float> memory = new(paths);
    private Func<int, EnsemblePair>? pairUnder;

    // Under the first circulation. All share their arrays, so it ends with the results of all.
    private EnsemblePair? pair;

    /// <summary>
    /// Roughly the memory that one takes: the paths' results, the tables, and the steps behind those.
    /// </summary>
    public static long Floats(int steps, int knots, int paths) =>
        7L * paths + (long)steps * (2 * GeneralTables.StrideFor(knots) + 24 * knots);

    public void Set(Model model, Scenario scenario)
    {
        pairUnder = circulation =>
            new(model, scenario.WithCirculation(circulation, model), paths, noise, oneThread, memory.Again());
        pair = pairUnder(0);
    }

    public BlockRun Under(int circulation)
    {
        EnsembleSet set = (circulation == 0 ? pair! : pairUnder!(circulation)).Ensembles;
        return (block, buffers) => set.Run(block, buffers.Noise.Coloured, buffers);
    }

    public Outcome? Result()
    {
        if (!pair!.Laws.IsFinite)
            return null;

        // All replicates share their noise, so a ratio of a few counted paths would move the whole range by luck.
        return Outcome.Of(pair.Worlds() with { FewestCounted = CountedLaw.Enough });
    }

    public float[] Warmings() => pair!.Warmings();
}
