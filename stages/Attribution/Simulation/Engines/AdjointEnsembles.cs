using System.Numerics;
using System.Runtime.CompilerServices;
using Exceed.Attribution.Euler;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>Finds how each factual path answers to ε, through the drift and through the noise's amplitude.</summary>
internal sealed class AdjointEnsembles
{
    private const int Paths = NoiseBlock.Paths;

    private readonly EnsemblePair pair;
    private readonly Ensemble? byDrift;
    private readonly Ensemble? byNoise;

    // For counted events: Lᵀ, where L Lᵀ = R, and each path's two scores.
    private readonly float[][] root = [];
    private readonly float[] driftScores = [];
    private readonly float[] noiseScores = [];

    public AdjointEnsembles(EnsemblePair pair, NoiseCorrelation correlation, bool counted, bool hasVariance)
    {
        this.pair = pair;
        EnsembleSet set = pair.EnsembleSet;
        if (counted)
        {
            root =
            [
                .. Enumerable
                    .Range(0, correlation.Steps)
                    .Select(k =>
                        Enumerable.Range(k, correlation.Steps - k).Select(j => (float)correlation.Root(j, k)).ToArray()
                    ),
            ];
            driftScores = new float[set.Zetas.Length];
            noiseScores = new float[set.Zetas.Length];
            return;
        }
        byDrift = set.Add(set.Steps.Toward(pair.Frozen, PerturbedLines.Epsilon, noise: 0));
        byNoise = hasVariance ? set.Add(set.Steps.Toward(pair.Frozen, drift: 0, PerturbedLines.Epsilon)) : set.Factual;
    }

    public IPathSensitivities Sensitivities() =>
        byDrift is null
            ? new WeightedPaths(pair.EnsembleSet.Factual.Qualifying, driftScores, noiseScores)
            : new PerturbedLines(
                (LineLaw)pair.EnsembleSet.Factual.Law(),
                (LineLaw)byDrift.Law(),
                (LineLaw)byNoise!.Law()
            );

    /// <summary>
    /// For a counted event, the likelihood-ratio weights of a block's factual paths: d/dε of the log density of each.
    /// With u = R⁻¹ξ, that is Σ u_k δF_k/σ_k for the drift, and Σ (u_k ξ_k − 1) δσ_k/σ_k for the amplitude.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(int block, BlockBuffers buffers)
    {
        if (byDrift is not null)
            return;
        TargetSteps factual = pair.EnsembleSet.Steps;
        TargetSteps frozen = pair.Frozen;
        GeneralTables tables = pair.EnsembleSet.Factual.Tables;
        float[] whitened = SolveUpper(buffers.Noise.White);
        for (int k = 0; k < factual.Steps; k++)
        {
            for (int path = 0, at = k * Paths; path < NoiseBlock.PathsIn(block, driftScores.Length); path++, at++)
            {
                double y = tables.TargetKnots.FromKnots(buffers.Factual.Target[at]);
                double x = tables.SourceKnots.FromKnots(buffers.Factual.Source[at]);
                double perNoise = 1 / factual.NoiseAt(k, x);
                driftScores[block * Paths + path] += (float)(
                    whitened[at] * (frozen.Expected(k, y, x) - factual.Expected(k, y, x)) * perNoise
                );
                noiseScores[block * Paths + path] += (float)(
                    (whitened[at] * buffers.Noise.Coloured[at] - 1) * (frozen.NoiseAt(k, x) * perNoise - 1)
                );
            }
        }
    }

    // R⁻¹ξ = L⁻ᵀw, since ξ = L w.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] SolveUpper(ReadOnlySpan<float> white)
    {
        float[] solved = [.. white];
        int width = Vector<float>.Count;
        for (int path = 0; path < Paths; path += 2 * width)
        {
            for (int k = root.Length - 1; k >= 0; k--)
            {
                float[] row = root[k];
                int at = k * Paths + path;
                Vector<float> a = new(solved, at);
                Vector<float> b = new(solved, at + width);
                for (int j = 1; j < row.Length; j++)
                {
                    var weight = new Vector<float>(-row[j]);
                    a = Vector.MultiplyAddEstimate(weight, new(solved, at + j * Paths), a);
                    b = Vector.MultiplyAddEstimate(weight, new(solved, at + j * Paths + width), b);
                }
                (a / row[0]).CopyTo(solved, at);
                (b / row[0]).CopyTo(solved, at + width);
            }
        }
        return solved;
    }
}
