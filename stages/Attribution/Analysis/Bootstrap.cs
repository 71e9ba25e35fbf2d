using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// The year-block bootstrap (paper, Sec. VII A 2). The event is attributed with each of a <see cref="Refitter"/>'s models. The
/// climatology stays as it is, and all replicates run on the same noise.
/// </summary>
internal sealed class Bootstrap
{
    // The paths of a replicate among which one is picked to stand for a single event.
    private const int RankedPaths = 4000;

    private readonly Increments increments;
    private readonly Model model;

    private readonly Scenario scenario;
    private readonly BootstrapPlan plan;
    private readonly ParallelOptions threads;

    private readonly Refitter refitter;
    private readonly List<double[]> visitedSegments;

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

        this.scenario = scenario;
        this.plan = plan;
        this.threads = threads;
        refitter = new Refitter(increments, model, plan, threads);
        visitedSegments = RowsOfVisitedSegments(model.Bases[Record.SourceIndex]);
        plausible = new PlausibleMeans(increments, scenario.Window);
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
        Outcome Prepare(int number, Model refit)
        {
            batch.Set(number - first, refit, WithDonorsOf(number));
            return Outcome.None.With(Quantity.Response, plan.Response?.EffectsOf(refit) ?? []);
        }

        Outcome[] members = refitter.Run(first, count, Prepare);
        int[] fitted = [.. Enumerable.Range(0, count).Where(member => members[member][Quantity.Failed] == 0)];
        batch.Simulate(fitted);
        threads.For(fitted.Length, i =>
        {
            int member = fitted[i];
            members[member] = WithResult(members[member], first + member, batch, member);
        });
        return
        [
            .. members.Select((member, i) => member.With(Quantity.Thin, IsThin(refitter.Weights[first + i]) ? 1 : 0)),
        ];
    }

    // The seasons' weather is a sample too, so an outlook's donors take the seasons' weights.
    private Scenario WithDonorsOf(int replicate) =>
        scenario.Reweighted(year => refitter.WeightOf(replicate, year), offset: (replicate + 0.5) / plan.Replicates);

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
                rows[basis.Locate(value, out _)] ??= new double[increments.SeasonCount];
        }
        double[] source = increments.Drivers[Record.SourceIndex];
        for (int i = 0; i < source.Length; i++)
        {
            if (rows[basis.Locate(source[i], out _)] is { } bySeason)
                bySeason[increments.Seasons[i]]++;
        }
        return [.. rows.OfType<double[]>()];
    }
}
