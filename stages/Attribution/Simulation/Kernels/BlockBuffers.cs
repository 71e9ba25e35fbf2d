using Exceed.Attribution.Noise;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary>One thread's buffers for a block of paths.</summary>
internal sealed class BlockBuffers(int steps)
{
    public NoiseBlock Noise { get; } = new(steps);

    /// <summary>For the paper's formulas.</summary>
    public AdditiveKernel Paths { get; } = new();

    /// <summary>An set's coupled, factual paths, if it needed them.</summary>
    public GeneralKernel Factual => field ??= new GeneralKernel(steps);

    /// <summary>Its last ensemble's.</summary>
    public GeneralKernel Other => field ??= new GeneralKernel(steps);
}
