using Exceed.Attribution.Noise;

namespace Exceed.Attribution.Simulation;

/// <summary>
/// For one of many studies, such as a map's cells or a catalogue's seasons. It leaves out the ensembles that only break
/// the answer down, by driver, by pathway and for the adjoint. The answer and its checks stay the same.
/// </summary>
/// <param name="Noise">What the studies share, if they run in one place.</param>
internal sealed record Shortcuts(KeptNoise? Noise)
{
    public static readonly Shortcuts Alone = new(Noise: null);
}
