using Exceed.Attribution.Noise;

namespace Exceed.Attribution.Simulation;

/// <summary>
/// For many studies on one seed, such as a map's cells. They share their white noise. They also leave out the ensembles
/// that only break the answer down, by driver, by pathway and for the adjoint. The answer and its checks stay the same.
/// </summary>
internal sealed class Shortcuts
{
    public KeptNoise Noise { get; } = new();
}
