using Exceed.Attribution.Laws;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>One model's factual ensemble, simulated a block at a time.</summary>
internal interface IFactualEnsemble
{
    /// <returns>Where the block's source paths end, on the <see cref="KnotScale"/>.</returns>
    ReadOnlySpan<float> Run(int block, ReadOnlySpan<float> targetNoise, BlockBuffers buffers);

    /// <summary>Once every block has run.</summary>
    IEventLaw Law();
}
