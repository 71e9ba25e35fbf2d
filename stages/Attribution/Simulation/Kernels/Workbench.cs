using Exceed.Attribution.Noise;

namespace Exceed.Attribution.Simulation.Kernels;

/// <summary>One thread's buffers for a block of paths.</summary>
internal sealed class Workbench(int steps)
{
    public NoiseBlock Noise { get; } = new(steps);

    /// <summary>For the paper's formulas.</summary>
    public PathBlock Paths { get; } = new();

    /// <summary>An experiment's coupled, factual paths, if it needed them.</summary>
    public Walk Factual => field ??= new Walk(steps);

    /// <summary>Its last arm's.</summary>
    public Walk Other => field ??= new Walk(steps);
}
