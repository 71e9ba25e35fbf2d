using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation.Engines;
using Exceed.Attribution.Simulation.Kernels;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// The year-block bootstrap (paper, Sec. VII A 2). A replicate refits both equations and their noise's size with the
/// seasons reweighted. Knots, ρ, the climatology, the <see cref="ExtraFeatures"/> and the source's residuals stay as in
/// the full fit, and all replicates run on the same noise.
/// </summary>
internal sealed class Bootstrap
{
    // Replicates are simulated in batches, each block of noise serving a whole batch while it is in cache.
    // A batch's tables and warmings stay under this many floats.
    private const int BatchFloats = 12_000_000;

    // Refits whose sums are combined in one pass over the seasons' sums.
    private const int RefitsAtOnce = 8;

    private const int RankedPaths = 4000;

    private readonly Increments increments;
    private readonly Model model;
    private readonly ModelForm form;
    private readonly Scenario scenario;
    private readonly BootstrapPlan plan;
    private readonly ParallelOptions threads;
    private readonly Moments[] seasons;
    private readonly List<double[]> visitedSegments;
    private readonly AmplitudeFit? amplitudes;

    private Bootstrap(
        Increments increments,
        Model model,
        Scenario scenario,
        BootstrapPlan plan,
        ParallelOptions threads
    )
    {
        this.increments = increments;
        this.model = model;
        form = ModelForm.Of(model);
        this.scenario = scenario;
        this.plan = plan;
        this.threads = threads;
        TentBasis[] bases = model.Bases;
        seasons = new Moments[increments.Years.Length];
        threads.For(seasons.Length, season => seasons[season] = NewMoments().Sum(bases, other => other == season));
        visitedSegments = RowsOfVisitedSegments(bases[Record.SourceIndex]);
        if (form.Parts.ExtraFeatureCount > 0)
        {
            var extra = ExtraFeatures.OfBaseline(increments, form, bases);
            threads.For(seasons.Length, season => seasons[season].Add(extra, other => other == season));
        }
        if (form.Parts.Variance)
        {
            var residuals = new double[increments.Count];
            Residuals.Evaluate(model.Target, increments, standardised: true, residuals);
            amplitudes = new AmplitudeFit(increments, bases[Record.SourceIndex], form.Parts.Smoothing, residuals);
        }
    }

    public static Replicate[] Run(
        Increments increments,
        Model model,
        Scenario scenario,
        BootstrapPlan plan,
        ParallelOptions threads
    ) => plan.Replicates == 0 ? [] : new Bootstrap(increments, model, scenario, plan, threads).Run();

    private Replicate[] Run()
    {
        int steps = scenario.Window.Steps;
        bool byFormula = scenario.HasFormula(model);
        NoiseLaw noise = scenario.NoiseOf(model, new RandomStream(plan.Seed, Purpose.BootstrapPaths));
        var runs = new IReplicateEnsembles[
            Math.Clamp(
                BatchFloats
                    / (
                        byFormula
                            ? AdditiveReplicate.Floats(steps, form.Knots, plan.Paths)
                            : GeneralReplicate.Floats(steps, form.Knots, plan.Paths)
                    ),
                1,
                plan.Replicates
            )
        ];
        for (int i = 0; i < runs.Length; i++)
        {
            runs[i] = byFormula
                ? new AdditiveReplicate(scenario, form.Knots, plan.Paths)
                : new GeneralReplicate(scenario, plan.Paths, noise, threads.CancellationToken);
        }

        var replicates = new Replicate[plan.Replicates];
        for (int first = 0; first < replicates.Length; first += runs.Length)
        {
            var members = new ArraySegment<Replicate>(
                replicates,
                first,
                Math.Min(runs.Length, replicates.Length - first)
            );
            Refit(members, runs);
            int[] fitted = [.. Enumerable.Range(0, members.Count).Where(i => !double.IsNaN(members[i].TauTarget))];
            threads.For(
                NoiseBlock.BlocksFor(plan.Paths),
                () => new BlockBuffers(steps),
                (block, buffers) =>
                {
                    buffers.Noise.Draw(noise, block);
                    foreach (int i in fitted)
                        runs[i].Simulate(block, buffers);
                }
            );
            threads.For(fitted.Length, i =>
                members[fitted[i]] = Attribute(members[fitted[i]], members.Offset + fitted[i], runs[fitted[i]])
            );
        }
        return replicates;
    }

    private Moments NewMoments() => new(increments, form.Knots, form.Parts.ExtraFeatureCount);

    private void Refit(ArraySegment<Replicate> members, IReplicateEnsembles[] runs) =>
        threads.For(
            (members.Count + RefitsAtOnce - 1) / RefitsAtOnce,
            () =>
                new Scratch(
                    new LeastSquares(increments, form.Knots, form.Parts.ExtraFeatureCount),
                    Array.ConvertAll(new int[RefitsAtOnce], _ => NewMoments())
                ),
            (group, scratch) =>
            {
                int first = group * RefitsAtOnce;
                var weights = new double[Math.Min(RefitsAtOnce, members.Count - first)][];
                for (int i = 0; i < weights.Length; i++)
                {
                    weights[i] = SeasonWeights.Draw(
                        plan.Weighting,
                        seasons.Length,
                        plan.Seed,
                        members.Offset + first + i
                    );
                }
                Moments.Combine(seasons, weights, scratch.Sums[..weights.Length]);
                for (int i = 0; i < weights.Length; i++)
                    members[first + i] = Refit(scratch.LeastSquares, scratch.Sums[i], weights[i], runs[first + i]);
            }
        );

    private Replicate Refit(LeastSquares leastSquares, Moments sums, double[] weights, IReplicateEnsembles run)
    {
        bool thin = visitedSegments.Exists(rows =>
            VectorMath.Dot(rows, weights) < 0.1 * Statistics.Mean(rows) * rows.Length
        );
        var unknown = new Replicate(
            thin,
            double.NaN,
            double.NaN,
            double.NaN,
            Array.ConvertAll(scenario.Thresholds, _ => double.NaN)
        );
        try
        {
            Equation[] equations = leastSquares.Fit(sums, form.WholeTarget(increments.Slots), form.Source());
            run.Set(
                model with
                {
                    Target = equations[0] with { Amplitude = amplitudes?.Fit(season => weights[season]) ?? [] },
                    Source = equations[1],
                }
            );
            return unknown with { TauTarget = equations[0].Timescale, TauSource = equations[1].Timescale };
        }
        catch (AttributionException)
        {
            return unknown;
        }
    }

    private Replicate Attribute(Replicate replicate, int number, IReplicateEnsembles run)
    {
        if (run.Result() is not var (warming, ratios))
            return replicate;
        replicate = replicate with { Warming = warming, RiskRatios = ratios };
        if (plan.WarmingRange == WarmingRange.Mean)
            return replicate;

        // The replicates are alike but for chance, so evenly spaced ranks stand for random paths, with less noise.
        float[] warmings = run.Warmings()[..Math.Min(plan.Paths, RankedPaths)];
        Array.Sort(warmings);
        return replicate with { EventWarming = warmings[(int)((number + 0.5) / plan.Replicates * warmings.Length)] };
    }

    // For each segment of c_X that the observed source visits: its number of rows in each season.
    private List<double[]> RowsOfVisitedSegments(TentBasis basis)
    {
        var rows = new double[]?[basis.Knots - 1];
        foreach (double value in scenario.Window.Rows.Source)
        {
            if (!double.IsNaN(value))
                rows[basis.Locate(value, out _)] ??= new double[seasons.Length];
        }
        double[] source = increments.Drivers[Record.SourceIndex];
        for (int i = 0; i < source.Length; i++)
        {
            if (rows[basis.Locate(source[i], out _)] is { } bySeason)
                bySeason[increments.Seasons[i]]++;
        }
        return [.. rows.OfType<double[]>()];
    }

    private sealed record Scratch(LeastSquares LeastSquares, Moments[] Sums);
}
