using Exceed.Attribution.Noise;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary>One thread's memory for a block of paths. A kernel's share is taken only if that kernel is used.</summary>
internal sealed class BlockBuffers(int steps)
{
    public NoiseBlock Noise { get; } = new(steps);

    public AdditiveKernel Additive => field ??= new AdditiveKernel();

    /// <summary>For counterfactual paths that advance beside those of <see cref="Additive"/>.</summary>
    public AdditiveKernel AdditiveTwin => field ??= new AdditiveKernel();

    /// <summary>The general engine's coupled factual paths, which other ensembles may follow.</summary>
    public GeneralKernel Factual => field ??= new GeneralKernel(steps);

    /// <summary>The paths of whichever ensemble the general engine ran last.</summary>
    public GeneralKernel Latest => field ??= new GeneralKernel(steps);
}
