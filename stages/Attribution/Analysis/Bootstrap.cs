using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Paths;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

internal sealed record BootstrapPlan(int Replicates, int Paths, Weighting Weighting, long Seed);

/// <summary>One refit and its attribution. Its numbers are NaN if it could not be fitted or its paths ran away.</summary>
/// <param name="Thin">A segment of c_X that the observed window visits kept under a tenth of its rows.</param>
/// <param name="RiskRatios">At each threshold.</param>
internal sealed record Replicate(bool Thin, double TauTarget, double TauSource, double Warming, double[] RiskRatios);

/// <summary>
/// The year-block bootstrap (paper, Sec. VII A 2). A replicate refits both equations and their σ with the seasons
/// reweighted; knots, ρ and the climatology stay as in the full fit, and all replicates run on the same noise.
/// </summary>
internal sealed class Bootstrap
{
    // Replicates are simulated in batches, each block of noise serving a whole batch while it is in cache.
    // A batch's tables and warmings stay under this many floats.
    private const int BatchFloats = 12_000_000;

    // Refits whose sums are combined in one pass over the seasons' sums.
    private const int RefitsAtOnce = 8;

    private readonly Increments increments;
    private readonly Model model;
    private readonly ModelForm form;
    private readonly Scenario scenario;
    private readonly BootstrapPlan plan;
    private readonly ParallelOptions threads;
    private readonly Moments[] seasons;
    private readonly List<double[]> visitedSegments;

    private Bootstrap(Increments increments, Model model, Scenario scenario, BootstrapPlan plan, ParallelOptions threads)
    {
        (this.increments, this.model, form, this.scenario, this.plan, this.threads) = (increments, model, ModelForm.Of(model), scenario, plan, threads);
        TentBasis[] bases = [model.Source.Components[0].Basis, .. model.Target.Components.Select(component => component.Basis)];
        seasons = new Moments[increments.Years.Length];
        threads.For(seasons.Length, season => seasons[season] = new Moments(increments, form.Knots).Sum(bases, other => other == season));
        visitedSegments = RowsOfVisitedSegments(bases[Record.SourceIndex]);
    }

    public static Replicate[] Run(Increments increments, Model model, Scenario scenario, BootstrapPlan plan, ParallelOptions threads) =>
        plan.Replicates == 0 ? [] : new Bootstrap(increments, model, scenario, plan, threads).Run();

    private Replicate[] Run()
    {
        int steps = scenario.Window.Steps;
        int batch = Math.Clamp(BatchFloats / (plan.Paths + new StepTables(steps, form.Knots).Data.Length), 1, plan.Replicates);
        var (tables, warmings) = (new StepTables[batch], new float[batch][]);
        for (int i = 0; i < batch; i++)
            (tables[i], warmings[i]) = (new StepTables(steps, form.Knots), new float[plan.Paths]);

        var replicates = new Replicate[plan.Replicates];
        var colouring = new Colouring(model.Correlation);
        for (int first = 0; first < replicates.Length; first += batch)
        {
            var members = new ArraySegment<Replicate>(replicates, first, Math.Min(batch, replicates.Length - first));
            Refit(members, tables);
            Simulate(members.Count, tables, colouring, warmings);
            threads.For(members.Count, i => members[i] = Attribute(members[i], tables[i], warmings[i]));
        }
        return replicates;
    }

    private void Refit(ArraySegment<Replicate> members, StepTables[] tables) => threads.For(
        (members.Count + RefitsAtOnce - 1) / RefitsAtOnce,
        () => new Scratch(new LeastSquares(increments, form.Knots), Array.ConvertAll(new int[RefitsAtOnce], _ => new Moments(increments, form.Knots))),
        (group, scratch) =>
        {
            int first = group * RefitsAtOnce;
            var weights = new double[Math.Min(RefitsAtOnce, members.Count - first)][];
            for (int i = 0; i < weights.Length; i++)
                weights[i] = SeasonWeights.Draw(plan.Weighting, seasons.Length, plan.Seed, members.Offset + first + i);
            Moments.Combine(seasons, weights, scratch.Sums[..weights.Length]);
            for (int i = 0; i < weights.Length; i++)
                members[first + i] = Refit(scratch.LeastSquares, scratch.Sums[i], weights[i], tables[first + i]);
        });

    private Replicate Refit(LeastSquares leastSquares, Moments sums, double[] weights, StepTables tables)
    {
        bool thin = visitedSegments.Exists(rows => VectorMath.Dot(rows, weights) < 0.1 * Statistics.Mean(rows) * rows.Length);
        var unknown = new Replicate(thin, double.NaN, double.NaN, double.NaN, Array.ConvertAll(scenario.Thresholds, _ => double.NaN));
        try
        {
            Equation[] equations = leastSquares.Fit(sums, form.Target(increments.Slots), form.Source());
            tables.Set(scenario.Under(model with { Target = equations[0], Source = equations[1] }), scenario.Reference);
            return unknown with { TauTarget = equations[0].Timescale, TauSource = equations[1].Timescale };
        }
        catch (AttributionException)
        {
            return unknown;
        }
    }

    private void Simulate(int count, StepTables[] tables, Colouring colouring, float[][] warmings) => threads.For(
        NoiseBlock.BlocksFor(plan.Paths),
        () => Tuple.Create(new NoiseBlock(scenario.Window.Steps), new PathBlock()),
        (block, scratch) =>
        {
            (NoiseBlock noise, PathBlock paths) = scratch;
            noise.Draw(new RandomStream(plan.Seed, Purpose.BootstrapPaths), block, colouring);
            for (int i = 0; i < count; i++)
            {
                paths.Run(tables[i], noise.Coloured, noise.Source);
                paths.Warming[..NoiseBlock.PathsIn(block, plan.Paths)].CopyTo(warmings[i].AsSpan(block * NoiseBlock.Paths));
            }
        });

    private Replicate Attribute(Replicate replicate, StepTables tables, float[] warmings)
    {
        if (double.IsNaN(replicate.TauTarget))
            return replicate;
        var law = new TerminalLaw(tables.ReferenceMean, tables.ConditionalSpread, warmings);
        return law.IsFinite ? replicate with { Warming = law.Warming, RiskRatios = Array.ConvertAll(scenario.Thresholds, law.RiskRatio) } : replicate;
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
