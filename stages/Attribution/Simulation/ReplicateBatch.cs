using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation.Engines;

namespace Exceed.Attribution.Simulation;

/// <summary>
/// Attributes with several refitted models together, so that each block of noise serves them all while it is in cache.
/// It is used for one batch after another: set the members, simulate them, and read their results.
/// </summary>
internal sealed class ReplicateBatch(
    IReplicateEnsembles[] members,
    NoiseLaw noise,
    Scenario scenario,
    int paths,
    ParallelOptions threads
)
{
    /// <summary>A batch's tables and paths stay under this many floats.</summary>
    public const int MostFloats = 12_000_000;

    public int Capacity => members.Length;

    /// <summary>Threads may set different members at once.</summary>
    /// <param name="reweighted">The scenario with other donors, if this member is to have them.</param>
    public void Set(int member, Model model, Scenario? reweighted = null) =>
        members[member].Set(model, reweighted ?? scenario);

    /// <param name="chosen">The members that have been set.</param>
    public void Simulate(int[] chosen) => Blocks.Run(scenario, paths, noise, threads, circulation =>
        {
            // With one block to a donor, no member's tables are needed twice, and so only one need be alive.
            if (scenario.IsOutlook && paths <= scenario.Circulations * NoiseBlock.Paths)
            {
                return (block, buffers) =>
                    Array.ForEach(chosen, member => members[member].Under(circulation)(block, buffers));
            }

            BlockRun[] runs = Array.ConvertAll(chosen, member => members[member].Under(circulation));
            return (block, buffers) => Array.ForEach(runs, run => run(block, buffers));
        });

    /// <summary>Null if the paths overflowed.</summary>
    public Outcome? ResultOf(int member) => members[member].Result();

    /// <summary>The warming on each path.</summary>
    public float[] WarmingsOf(int member) => members[member].Warmings();
}
