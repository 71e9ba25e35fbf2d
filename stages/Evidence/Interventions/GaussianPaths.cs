using Exceed.Attribution.Laws;
using Exceed.Attribution.Numerics;

namespace Exceed.Evidence.Interventions;

/// <summary>
/// One step of a target that is linear given its source, for each path: Y ← Persistence Y + Forcing + Noise × white
/// noise.
/// </summary>
internal sealed record LinearStep(double[] Persistence, double[] Forcing, double[] Noise);

/// <summary>
/// The exact law of such a target on each path, in a factual world and in one moved toward the ensemble's mean step.
/// </summary>
internal sealed class GaussianPaths(double[] starts, double driftStrength, double noiseStrength)
{
    // By world and path. World 0 is the factual one, and world 1 the moved one.
    private readonly double[][] means =
    [
        [.. starts],
        [.. starts],
    ];
    private readonly double[][] variances = [new double[starts.Length], new double[starts.Length]];

    public void Advance(LinearStep step)
    {
        double persistence = Statistics.Mean(step.Persistence);
        double forcing = Statistics.Mean(step.Forcing);
        double noise = Statistics.Mean(step.Noise);
        for (int moved = 0; moved < 2; moved++)
        {
            for (int i = 0; i < starts.Length; i++)
            {
                double kept = double.Lerp(step.Persistence[i], persistence, moved * driftStrength);
                double spread = double.Lerp(step.Noise[i], noise, moved * noiseStrength);
                means[moved][i] = kept * means[moved][i] + double.Lerp(step.Forcing[i], forcing, moved * driftStrength);
                variances[moved][i] = kept * kept * variances[moved][i] + spread * spread;
            }
        }
    }

    public LawPair Laws() => new(Law(0), Law(1), Sign: +1);

    private LineLaw Law(int world) =>
        new(
            Array.ConvertAll(means[world], mean => (float)mean),
            Array.ConvertAll(variances[world], variance => (float)Math.Sqrt(variance)),
            new float[starts.Length]
        );
}
