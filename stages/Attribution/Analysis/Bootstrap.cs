using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// The year-block bootstrap (paper, Sec. VII A 2). A replicate refits both equations, their noise's size and the
/// mediators with the seasons reweighted. Knots, ρ, the climatology, the <see cref="ExtraFeatures"/> and the source's residuals stay as in
/// the full fit, and all replicates run on the same noise.
/// </summary>
internal sealed class Bootstrap
{
    // Refits whose sums are combined in one pass over the seasons' sums.
    private const int RefitsAtOnce = 8;

    // The paths of a replicate among which one is picked to stand for a single event.
    private const int RankedPaths = 4000;

    private readonly Increments increments;
    private readonly Model model;
    private readonly ModelForm form;
    private readonly Scenario scenario;
    private readonly BootstrapPlan plan;
    private readonly ParallelOptions threads;
    private readonly Moments[] seasons;
    private readonly double[][] seasonWeights;
    private readonly ShapeError shapeError;
    private readonly List<double[]> visitedSegments;
    private readonly AmplitudeFit[] amplitudes = [];
    private readonly MediatorFit[] mediators;
    private readonly PlausibleMeans plausible;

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
        seasonWeights = SeasonWeights.Of(plan, increments.Years);
        shapeError = new ShapeError(model.Target, increments);

        TentBasis[] bases = model.Bases;
        seasons = new Moments[increments.SeasonCount];
        threads.For(seasons.Length, season => seasons[season] = NewMoments().Sum(bases, other => other == season));
        visitedSegments = RowsOfVisitedSegments(bases[Record.SourceIndex]);
        plausible = new PlausibleMeans(increments, scenario.Window);
        mediators = MediatorFit.Of(increments, bases[Record.SourceIndex], form.Parts);
        if (form.Parts.ExtraFeatureCount > 0)
        {
            var extra = ExtraFeatures.OfBaseline(increments, form, bases);
            threads.For(seasons.Length, season => seasons[season].AddExtraFeatures(extra, other => other == season));
        }
        if (form.Parts.Variance)
        {
            var residuals = new double[increments.Count];
            Residuals.Evaluate(model.Target, increments, standardised: true, residuals);
            amplitudes = AmplitudeFit.Of(model.Target, increments, form.Parts.Smoothing, residuals, _ => 1);
        }
    }

    public static Outcome[] Run(
        Increments increments,
        Model model,
        Scenario scenario,
        BootstrapPlan plan,
        ParallelOptions threads
    ) => new Bootstrap(increments, model, scenario, plan, threads).Run();

    private Outcome[] Run()
    {
        var stream = new RandomStream(plan.Seed, Purpose.BootstrapPaths);
        ReplicateBatch batch = Simulator.NewBatch(model, scenario, plan.Paths, stream, plan.Replicates, threads);
        List<Outcome> replicates = [];
        while (replicates.Count < plan.Replicates)
        {
            int count = Math.Min(batch.Capacity, plan.Replicates - replicates.Count);
            replicates.AddRange(RunBatch(batch, first: replicates.Count, count));
        }
        return [.. replicates];
    }

    // The first is the number of the batch's first replicate among all.
    private Outcome[] RunBatch(ReplicateBatch batch, int first, int count)
    {
        var members = new Outcome[count];
        void RefitGroup(int group, Scratch scratch)
        {
            int start = group * RefitsAtOnce;
            double[][] weights = seasonWeights[(first + start)..(first + Math.Min(start + RefitsAtOnce, count))];
            Moments.Combine(seasons, weights, scratch.Sums[..weights.Length]);
            for (int i = 0; i < weights.Length; i++)
            {
                int member = start + i;
                Scenario own = WithDonorsOf(weights[i], first + member);
                members[member] = Refit(scratch.LeastSquares, scratch.Sums[i], weights[i], refit =>
                    batch.Set(member, refit, own)
                );
            }
        }

        threads.For((count + RefitsAtOnce - 1) / RefitsAtOnce, NewScratch, RefitGroup);
        int[] fitted = [.. Enumerable.Range(0, count).Where(member => members[member][Quantity.Failed] == 0)];
        batch.Simulate(fitted);
        threads.For(fitted.Length, i =>
        {
            int member = fitted[i];
            members[member] = WithResult(members[member], first + member, batch, member);
        });
        return members;
    }

    private Moments NewMoments() => new(increments, form.Knots, form.Parts.ExtraFeatureCount);

    private Scratch NewScratch()
    {
        var leastSquares = new LeastSquares(increments, form.Knots, form.Parts.ExtraFeatureCount);
        return new Scratch(leastSquares, Array.ConvertAll(new int[RefitsAtOnce], _ => NewMoments()));
    }

    // The seasons' weather is a sample too, so an outlook's donors take the seasons' weights.
    private Scenario WithDonorsOf(double[] weights, int replicate)
    {
        double WeightOf(int year) => Array.IndexOf(increments.Years, year) is int season and >= 0 ? weights[season] : 1;
        return scenario.Reweighted(WeightOf, offset: (replicate + 0.5) / plan.Replicates);
    }

    // Hands on the refitted model, unless it cannot be fitted.
    private Outcome Refit(LeastSquares leastSquares, Moments sums, double[] weights, Action<Model> take)
    {
        var unfitted = new Outcome
        {
            [Quantity.Thin] = IsThin(weights) ? 1 : 0,
            [Quantity.Failed] = 1,
            [Quantity.RanAway] = 0,
        };
        double Weight(int season) => weights[season];
        try
        {
            Equation[] equations = leastSquares.Fit(sums, form.WholeTarget(increments.StepsPerDay), form.WholeSource());
            Equation target = equations[0] with
            {
                Shape = shapeError.ShapeFor(equations[0]),
                Amplitudes = Array.ConvertAll(amplitudes, fit => fit.Fit(Weight)),
            };
            Equation source = equations[1] with { Recovery = model.Source.Recovery };
            Mediator[] responses = Array.ConvertAll(mediators, mediator => mediator.Fit(Weight));
            Model refit = model with { Target = target, Source = source, Mediators = responses };
            take(refit);
            return unfitted.With(Quantity.Failed, 0).With(Quantity.Response, plan.Response?.EffectsOf(refit) ?? []);
        }
        catch (AttributionException)
        {
            return unfitted;
        }
    }

    // Whether a segment that the event visits keeps under a tenth of its rows.
    private bool IsThin(double[] weights) =>
        visitedSegments.Exists(rows => VectorMath.Dot(rows, weights) < 0.1 * Statistics.Mean(rows) * rows.Length);

    private Outcome WithResult(Outcome replicate, int number, ReplicateBatch batch, int member)
    {
        if (batch.ResultOf(member) is not { } outcome)
            return new Outcome(replicate.Without(Quantity.Response)) { [Quantity.Failed] = 1, [Quantity.RanAway] = 1 };

        replicate = replicate.With(outcome).With(Quantity.RanAway, plausible.Hold(outcome) ? 0 : 1);
        if (plan.WarmingRange == WarmingRange.Mean)
            return replicate;

        // The replicates are alike but for chance, so evenly spaced ranks stand for random paths, with less noise.
        float[] warmings = batch.WarmingsOf(member);
        warmings = warmings[..Math.Min(warmings.Length, scenario.PathsFor(RankedPaths))];
        Array.Sort(warmings);
        int rank = (int)((number + 0.5) / plan.Replicates * warmings.Length);
        return replicate.With(Quantity.Warming, warmings[rank]);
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
