using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// One refitted model's factual and counterfactual ensembles, simulated a block at a time. An instance is used for one
/// replicate after another.
/// </summary>
internal interface IReplicateEnsembles
{
    void Set(Model model);

    /// <summary>Runs one block of paths, on the noise that has been drawn into the buffers.</summary>
    void Simulate(int block, BlockBuffers buffers);

    /// <summary>Null if the paths overflowed.</summary>
    Outcome? Result();

    /// <summary>Path by path.</summary>
    float[] Warmings();
}
