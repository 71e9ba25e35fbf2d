using System.Numerics;
using System.Runtime.CompilerServices;
using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Simulation.Engines;

/// <summary>
/// Versions of a model's world, all run on the same noise. A statistic that is linear in the target is not counted but
/// found by line sampling (Koutsourelakis, Pradlwarter and Schuëller 2004): the one standard normal ζ in the noise that
/// moves it most is set to a few values, and the curve through the results is integrated over ζ. Given the source's
/// path that curve is straight and the result exact: for the paper's model, it is the paper's formula.
/// </summary>
internal sealed class EnsembleSet
{
    private const int Paths = NoiseBlock.Paths;

    // Near Gauss and Hermite's √3, and a little further out, where the thresholds are.
    private const float Reach = 2;
    private static readonly float[] Points = [0, Reach, -Reach];
    private static readonly float[] Unshifted = new float[Paths];

    private readonly Scenario scenario;
    private readonly Drift source;
    private readonly bool feedback;
    private readonly List<Ensemble> ensembles = [];

    // ζ = Σ loading_k ξ_k, and ξ moves along the direction as ζ does.
    private readonly double[] loadings;
    private readonly double[] direction;
    private float[]? observedSource;

    public EnsembleSet(Model model, Scenario scenario, int paths)
    {
        this.scenario = scenario;
        source = new Drift(model.Source, scenario.Window);
        feedback = model.Parts.Feedback;
        Steps = TargetSteps.Of(model.Target, scenario.Window);
        Zetas = new float[paths];
        loadings = new double[Steps.Steps];
        direction = new double[Steps.Steps];
        if (!scenario.Event.IsCounted)
        {
            double[] weights = NoiseWeights();
            VectorMath.AddScaled(1 / Math.Sqrt(model.Correlation.VarianceOf(weights)), weights, loadings);
            direction = model.Correlation.CovariancesWith(loadings);
        }
        Factual = Add(Steps);
    }

    /// <summary>The factual ones.</summary>
    public TargetSteps Steps { get; }

    public Ensemble Factual { get; }

    /// <summary>Each path's own ζ.</summary>
    public float[] Zetas { get; }

    /// <summary>An ensemble that is judged as the model's probabilities are.</summary>
    public Ensemble Add(TargetSteps steps) =>
        Add(
            steps,
            feedback || scenario.Event.IsCounted ? SourcePath.Coupled : SourcePath.Factual,
            scenario.Event.IsCounted
        );

    public Ensemble Add(TargetSteps steps, SourcePath sourcePath, bool counted)
    {
        var tables = new GeneralTables(steps, source, scenario.Window.Rows, scenario.Bounds, direction);
        if (sourcePath == SourcePath.Observed)
        {
            observedSource ??=
            [
                .. scenario.Window.Rows.Source.SelectMany(value =>
                    Enumerable.Repeat(tables.SourceKnots.InKnots(value), Paths)
                ),
            ];
        }
        var values = new float[Zetas.Length];
        ensembles.Add(
            new Ensemble(
                tables,
                sourcePath,
                values,
                counted ? null : (new float[values.Length], new float[values.Length]),
                scenario.Event.IsJoint ? new float[values.Length] : values
            )
        );
        return ensembles[^1];
    }

    /// <summary>Fills the buffers's factual paths alone.</summary>
    public void RunFactual(ReadOnlySpan<float> targetNoise, BlockBuffers buffers) =>
        buffers.Factual.Run(Factual.Tables, targetNoise, buffers.Noise.Source, Unshifted, []);

    /// <summary>Runs one block of every ensemble, on noise that has been drawn.</summary>
    /// <param name="keepFactual">Leaves the factual paths on the buffers even if no ensemble needs them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int block, ReadOnlySpan<float> targetNoise, BlockBuffers buffers, bool keepFactual = false)
    {
        int first = block * Paths;
        int count = NoiseBlock.PathsIn(block, Zetas.Length);
        int stepsPerDay = scenario.Window.Rows.StepsPerDay;
        if (keepFactual || Factual.SourcePath == SourcePath.Factual)
            RunFactual(targetNoise, buffers);
        Span<float> zetas = stackalloc float[Paths];
        Span<float> shifts = stackalloc float[Paths];
        if (!scenario.Event.IsCounted)
            Project(targetNoise, zetas);
        zetas[..count].CopyTo(Zetas.AsSpan(first));

        foreach (Ensemble ensemble in ensembles)
        {
            ReadOnlySpan<float> given = ensemble.SourcePath switch
            {
                SourcePath.Coupled => [],
                SourcePath.Factual => buffers.Factual.Source,
                _ => observedSource,
            };
            void Evaluate(
                ReadOnlySpan<float> shifts,
                ReadOnlySpan<float> noise,
                ReadOnlySpan<float> along,
                float[] destination
            )
            {
                buffers.Other.Run(ensemble.Tables, noise, buffers.Noise.Source, shifts, along);
                PathStatistic.Of(
                    scenario.Event.WithoutCondition,
                    ensemble.Tables,
                    stepsPerDay,
                    buffers.Other.Target,
                    buffers.Other.Source,
                    destination.AsSpan(first, count)
                );
            }

            if (ensemble.Lines is not var (slopes, bends))
            {
                Evaluate(Unshifted, targetNoise, given, ensemble.Values);
                if (scenario.Event.IsJoint)
                {
                    PathStatistic.Of(
                        scenario.Event,
                        ensemble.Tables,
                        stepsPerDay,
                        buffers.Other.Target,
                        given.IsEmpty ? buffers.Other.Source : given,
                        ensemble.Qualifying.AsSpan(first, count)
                    );
                }
                continue;
            }

            // Only feedback bends a line, so only a coupled ensemble needs the third point.
            for (int point = 0; point < (given.IsEmpty ? 3 : 2); point++)
            {
                for (int i = 0; i < Paths; i++)
                    shifts[i] = Points[point] - zetas[i];
                Evaluate(
                    shifts,
                    targetNoise,
                    given,
                    point switch
                    {
                        0 => ensemble.Values,
                        1 => slopes,
                        _ => bends,
                    }
                );
            }
            for (int i = first; i < first + count; i++)
            {
                float up = slopes[i] - ensemble.Values[i];
                float down = given.IsEmpty ? bends[i] - ensemble.Values[i] : ensemble.Values[i] - slopes[i];
                slopes[i] = (up - down) / (2 * Reach);
                bends[i] = (up + down) / (2 * Reach * Reach);
            }
        }
    }

    // The statistic's derivative by each ξ_k, were the source to stay where it starts.
    private double[] NoiseWeights()
    {
        double start = scenario.Window.Rows.Source[0];
        double later = 0;
        bool isMean = scenario.Event.Kind == EventKind.Mean;
        var weights = new double[Steps.Steps];
        for (int k = weights.Length - 1; k >= 0; k--)
        {
            later += isMean || k == weights.Length - 1 ? 1 : 0;
            weights[k] = later * Steps.NoiseAt(k, start);
            later *= Steps.Basis.Evaluate(Steps.Persistence[k], start);
        }
        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project(ReadOnlySpan<float> noise, Span<float> zetas)
    {
        for (int k = 0; k < loadings.Length; k++)
        {
            var loading = new Vector<float>((float)loadings[k]);
            for (int i = 0; i < Paths; i += Vector<float>.Count)
            {
                Vector
                    .MultiplyAddEstimate(
                        loading,
                        new Vector<float>(noise[(k * Paths + i)..]),
                        new Vector<float>(zetas[i..])
                    )
                    .CopyTo(zetas[i..]);
            }
        }
    }
}
