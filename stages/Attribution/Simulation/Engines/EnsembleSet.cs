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
/// Ensembles of several versions of a model, all on common random numbers. A statistic that is linear in the target is
/// not counted but found by line sampling (Koutsourelakis, Pradlwarter and Schuëller 2004): the one standard normal ζ
/// in the noise that moves it most is set to a few values, and the curve through the results is integrated over ζ.
/// Given the source's path that curve is straight and the result exact: for the paper's model, it is the paper's
/// formula.
/// </summary>
internal sealed class EnsembleSet
{
    private const int Paths = NoiseBlock.Paths;

    // A line is sampled at ζ = 0 and at ± this: near Gauss and Hermite's √3, and a little further out, where the
    // thresholds are.
    private const float OuterZeta = 2;
    private static readonly float[] Unshifted = new float[Paths];

    private readonly Scenario scenario;
    private readonly EventDefinition statistic;
    private readonly Drift sourceDrift;
    private readonly bool feedback;
    private readonly ReusedArrays<float> memory;
    private readonly List<Ensemble> ensembles = [];

    // ζ = Σ loading_k ξ_k, and ξ moves along the direction as ζ does.
    private readonly double[] loadings;
    private readonly double[] direction;

    // The observed source as a block of identical paths.
    private float[]? observedSource;

    public EnsembleSet(Model model, Scenario scenario, int paths, ReusedArrays<float>? memory = null)
    {
        this.memory = memory ?? new ReusedArrays<float>(paths);
        this.scenario = scenario;
        statistic = scenario.Event.WithoutCondition;
        sourceDrift = new Drift(model.Source, scenario.Window);
        feedback = model.Parts.Feedback;
        FactualSteps = TargetSteps.Of(model.Target, scenario.Window);
        Zetas = this.memory.Take();
        loadings = new double[FactualSteps.Steps];
        direction = new double[FactualSteps.Steps];
        if (!scenario.Event.IsCounted)
        {
            double[] weights = NoiseWeights();
            VectorMath.AddScaled(1 / Math.Sqrt(model.Correlation.VarianceOf(weights)), weights, loadings);
            direction = model.Correlation.CovariancesWith(loadings);
        }
        Factual = Add(FactualSteps);
    }

    public TargetSteps FactualSteps { get; }

    public Ensemble Factual { get; }

    /// <summary>Each path's own ζ.</summary>
    public float[] Zetas { get; }

    /// <summary>Adds an ensemble whose probabilities are found in the same way as the factual one's.</summary>
    public Ensemble Add(TargetSteps steps)
    {
        bool counted = scenario.Event.IsCounted;
        return Add(steps, feedback || counted ? SourcePath.Coupled : SourcePath.Factual, counted);
    }

    /// <param name="counted">Its paths are counted, and not sampled along lines.</param>
    public Ensemble Add(TargetSteps steps, SourcePath sourcePath, bool counted)
    {
        Record rows = scenario.Window.Rows;
        var tables = new GeneralTables(steps, sourceDrift, rows, scenario.Bounds, direction);
        if (sourcePath == SourcePath.Observed)
        {
            observedSource ??=
            [
                .. rows.Source.SelectMany(x => Enumerable.Repeat(tables.SourceKnots.InKnots(x), Paths)),
            ];
        }

        float[] values = memory.Take();
        (float[], float[])? lines = counted ? null : (memory.Take(), memory.Take());
        float[] qualifying = scenario.Event.IsJoint ? memory.Take() : values;
        var ensemble = new Ensemble(tables, sourcePath, values, lines, qualifying);
        ensembles.Add(ensemble);
        return ensemble;
    }

    /// <summary>Runs one block of the coupled factual paths alone, into <see cref="BlockBuffers.Factual"/>.</summary>
    public void RunFactual(ReadOnlySpan<float> targetNoise, BlockBuffers buffers) =>
        buffers.Factual.Run(
            Factual.Tables,
            targetNoise,
            buffers.Noise.Source,
            Unshifted,
            givenSource: [],
            Kept.Everything
        );

    /// <summary>Runs one block of every ensemble, on noise that has been drawn.</summary>
    /// <param name="keepFactual">Leaves the factual paths in the buffers even if no ensemble needs them.</param>
    public void Run(int block, ReadOnlySpan<float> targetNoise, BlockBuffers buffers, bool keepFactual = false)
    {
        if (keepFactual || Factual.SourcePath == SourcePath.Factual)
            RunFactual(targetNoise, buffers);

        int first = block * Paths;
        int count = NoiseBlock.PathsIn(block, Zetas.Length);
        Span<float> zetas = stackalloc float[Paths];
        if (!scenario.Event.IsCounted)
            Project(targetNoise, zetas);
        zetas[..count].CopyTo(Zetas.AsSpan(first));

        var place = new Range(first, first + count);
        foreach (Ensemble ensemble in ensembles)
        {
            if (ensemble.Lines is null)
                Count(ensemble, place, targetNoise, buffers);
            else
                SampleLines(ensemble, place, zetas, targetNoise, buffers);
        }
    }

    private void Count(Ensemble ensemble, Range place, ReadOnlySpan<float> targetNoise, BlockBuffers buffers)
    {
        Evaluate(ensemble, Unshifted, targetNoise, buffers, ensemble.Values.AsSpan(place));
        if (!scenario.Event.IsJoint)
            return;
        ReadOnlySpan<float> given = GivenSource(ensemble, buffers);
        ReadOnlySpan<float> source = given.IsEmpty ? buffers.Latest.Source : given;
        Span<float> qualifying = ensemble.Qualifying.AsSpan(place);
        PathStatistic.Of(scenario.Event, ensemble.Tables, StepsPerDay, buffers.Latest.Target, source, qualifying);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SampleLines(
        Ensemble ensemble,
        Range place,
        ReadOnlySpan<float> zetas,
        ReadOnlySpan<float> targetNoise,
        BlockBuffers buffers
    )
    {
        Span<float> centres = ensemble.Values.AsSpan(place);
        Span<float> slopes = ensemble.Lines!.Value.Slopes.AsSpan(place);
        Span<float> bends = ensemble.Lines.Value.Bends.AsSpan(place);
        Span<float> shifts = stackalloc float[Paths];

        // The slopes and the bends first hold the statistic at the two outer points. Only feedback bends a line, so
        // the second is needed only where the target feels a source of its own.
        bool coupled = ensemble.SourcePath == SourcePath.Coupled && !ensemble.Tables.IgnoresSource;
        Evaluate(ensemble, ShiftsTo(0, zetas, shifts), targetNoise, buffers, centres);
        Evaluate(ensemble, ShiftsTo(OuterZeta, zetas, shifts), targetNoise, buffers, slopes);
        if (coupled)
            Evaluate(ensemble, ShiftsTo(-OuterZeta, zetas, shifts), targetNoise, buffers, bends);

        for (int i = 0; i < centres.Length; i++)
        {
            float up = slopes[i] - centres[i];
            float down = coupled ? bends[i] - centres[i] : centres[i] - slopes[i];
            slopes[i] = (up - down) / (2 * OuterZeta);
            bends[i] = (up + down) / (2 * OuterZeta * OuterZeta);
        }
    }

    // How far each path's noise must move for its ζ to take one value.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<float> ShiftsTo(float zeta, ReadOnlySpan<float> zetas, Span<float> shifts)
    {
        for (int i = 0; i < Paths; i++)
            shifts[i] = zeta - zetas[i];
        return shifts;
    }

    // Runs a block of paths, and gives the statistic of each, whatever its source did.
    private void Evaluate(
        Ensemble ensemble,
        ReadOnlySpan<float> shifts,
        ReadOnlySpan<float> targetNoise,
        BlockBuffers buffers,
        Span<float> destination
    )
    {
        GeneralKernel kernel = buffers.Latest;

        // Counted paths are looked at again, by a joint condition and by the checks. A line's give just the statistic.
        Kept ofLines = statistic.Kind == EventKind.Terminal ? Kept.End : Kept.Target;
        Kept kept = ensemble.Lines is null ? Kept.Everything : ofLines;
        kernel.Run(ensemble.Tables, targetNoise, buffers.Noise.Source, shifts, GivenSource(ensemble, buffers), kept);
        PathStatistic.Of(statistic, ensemble.Tables, StepsPerDay, kernel.Target, kernel.Source, destination);
    }

    private int StepsPerDay => scenario.Window.Rows.StepsPerDay;

    // Empty where the ensemble simulates its own.
    private ReadOnlySpan<float> GivenSource(Ensemble ensemble, BlockBuffers buffers) =>
        ensemble.SourcePath switch
        {
            SourcePath.Coupled => [],
            SourcePath.Factual => buffers.Factual.Source,
            _ => observedSource,
        };

    // The statistic's derivative by each ξ_k, were the source to stay where it starts.
    private double[] NoiseWeights()
    {
        double start = scenario.Window.Rows.Source[0];
        var weights = new double[FactualSteps.Steps];

        // The statistic's derivative by the target just after step k.
        double influence = 0;
        for (int k = weights.Length - 1; k >= 0; k--)
        {
            bool isInStatistic = scenario.Event.Kind == EventKind.Mean || k == weights.Length - 1;
            influence += isInStatistic ? 1 : 0;
            weights[k] = influence * FactualSteps.NoiseAt(k, start);
            influence *= FactualSteps.Basis.Evaluate(FactualSteps.Persistence[k], start);
        }
        return weights;
    }

    // Adds each path's ζ to what it is given.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Project(ReadOnlySpan<float> noise, Span<float> zetas)
    {
        fixed (
            float* rows = noise[..(loadings.Length * Paths)],
                sums = zetas[..Paths]
        )
        {
            for (int k = 0; k < loadings.Length; k++)
            {
                var loading = new Vector<float>((float)loadings[k]);
                float* xi = rows + k * Paths;
                for (nint i = 0; i < Paths; i += Vector<float>.Count)
                    Vector.MultiplyAddEstimate(loading, Vector.Load(xi + i), Vector.Load(sums + i)).Store(sums + i);
            }
        }
    }
}
