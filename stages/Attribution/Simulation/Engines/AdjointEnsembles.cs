using System.Numerics;
using System.Runtime.CompilerServices;
using Exceed.Attribution.Euler;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>Finds how each factual path answers to ε, through the drift and through the noise's amplitude.</summary>
internal sealed class AdjointEnsembles
{
    private const int Paths = NoiseBlock.Paths;

    private readonly EnsemblePair pair;

    // Under line sampling: the factual ensemble with its drift, or its amplitude, moved by a small ε.
    private readonly Ensemble? byDrift;
    private readonly Ensemble? byNoise;

    // For counted events: Lᵀ, where L Lᵀ = R, and each path's two scores.
    private readonly float[][] root = [];
    private readonly float[] driftScores = [];
    private readonly float[] noiseScores = [];

    public AdjointEnsembles(
        EnsemblePair pair,
        NoiseCorrelation correlation,
        bool counted,
        bool hasVariance,
        ReusedArrays<float> memory
    )
    {
        this.pair = pair;
        EnsembleSet set = pair.Ensembles;
        if (counted)
        {
            root = TransposedRoot(correlation);
            driftScores = memory.Take();
            noiseScores = memory.Take();
            return;
        }
        byDrift = set.Add(set.FactualSteps.Toward(pair.FrozenSteps, PerturbedLines.Epsilon, noise: 0));
        byNoise = hasVariance
            ? set.Add(set.FactualSteps.Toward(pair.FrozenSteps, drift: 0, PerturbedLines.Epsilon))
            : set.Factual;
    }

    public IPathSensitivities Sensitivities()
    {
        Ensemble factual = pair.Ensembles.Factual;
        if (byDrift is null)
            return new WeightedPaths(factual.Qualifying, driftScores, noiseScores);
        return new PerturbedLines((LineLaw)factual.Law(), (LineLaw)byDrift.Law(), (LineLaw)byNoise!.Law());
    }

    /// <summary>
    /// For a counted event, the likelihood-ratio weights of a block's factual paths: d/dε of the log density of each.
    /// With u = R⁻¹ξ, that is Σ u_k δF_k/σ_k for the drift, and Σ (u_k ξ_k − 1) δσ_k/σ_k for the amplitude.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(int block, BlockBuffers buffers)
    {
        if (byDrift is not null)
            return;
        TargetSteps factual = pair.Ensembles.FactualSteps;
        TargetSteps frozen = pair.FrozenSteps;
        GeneralTables tables = pair.Ensembles.Factual.Tables;
        float[] whitened = SolveUpper(buffers.Noise.White);
        int count = NoiseBlock.PathsIn(block, driftScores.Length);
        driftScores.AsSpan(block * Paths, count).Clear();
        noiseScores.AsSpan(block * Paths, count).Clear();
        for (int k = 0; k < factual.Steps; k++)
        {
            for (int path = 0; path < count; path++)
            {
                int at = k * Paths + path;
                double y = tables.TargetKnots.FromKnots(buffers.Factual.Target[at]);
                double x = tables.SourceKnots.FromKnots(buffers.Factual.Source[at]);
                double perNoise = 1 / factual.NoiseAt(k, x);
                double driftChange = frozen.Expected(k, y, x) - factual.Expected(k, y, x);
                double relativeNoiseChange = frozen.NoiseAt(k, x) * perNoise - 1;
                float excessSquare = whitened[at] * buffers.Noise.Coloured[at] - 1;
                driftScores[block * Paths + path] += (float)(whitened[at] * driftChange * perNoise);
                noiseScores[block * Paths + path] += (float)(excessSquare * relativeNoiseChange);
            }
        }
    }

    // Each row starts on the diagonal.
    private static float[][] TransposedRoot(NoiseCorrelation correlation)
    {
        var rows = new float[correlation.Steps][];
        for (int k = 0; k < rows.Length; k++)
        {
            rows[k] = new float[rows.Length - k];
            for (int j = k; j < rows.Length; j++)
                rows[k][j - k] = (float)correlation.Root(j, k);
        }
        return rows;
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
