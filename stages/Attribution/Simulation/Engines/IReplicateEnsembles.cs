using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// One refitted model's factual and counterfactual ensembles, simulated a block at a time. An instance is used for one
/// replicate after another.
/// </summary>
internal interface IReplicateEnsembles
{
    void Set(Model model, Scenario scenario);

    /// <summary>Threads may run different circulations, and different blocks, at once.</summary>
    BlockRun Under(int circulation);

    /// <summary>Null if the paths overflowed.</summary>
    Outcome? Result();

    /// <summary>Path by path.</summary>
    float[] Warmings();
}
