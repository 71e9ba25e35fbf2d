using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Analysis;

/// <summary>The event attributed again by other fits, from which come the ranges and the <see cref="Verdict"/>.</summary>
/// <param name="Replicates">On resampled seasons.</param>
/// <param name="Rivals">Of other forms. Empty unless the plan asks for them.</param>
/// <param name="Shuffled">The warming of each <see cref="SeasonShuffle"/>.</param>
internal sealed record Refits(Replicate[] Replicates, Rival[] Rivals, double[] Shuffled)
{
    public static Refits Run(
        Increments increments,
        Model model,
        Scenario scenario,
        BootstrapPlan plan,
        ParallelOptions threads
    )
    {
        if (plan.Replicates == 0)
            return new Refits([], [], []);
        return new Refits(
            Bootstrap.Run(increments, model, scenario, plan, threads),
            plan.FormDoubt ? new Rivals(increments, model, scenario, plan).Run(threads) : [],
            SeasonShuffle.Run(increments, model, scenario, plan.Seed, threads)
        );
    }
}
