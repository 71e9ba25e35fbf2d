using MathNet.Numerics.Distributions;

namespace Exceed.Attribution.Tests;

/// <summary>
/// A known world's own equations, run path by path with and without an intervention. It shares no code with the
/// kernels.
/// </summary>
internal sealed class PlainTwins
{
    public const int Paths = 60_000;
    private readonly Scenario scenario;
    private readonly (double[] Target, double[] Source)[][] worlds;

    /// <param name="holdsNoise">False to freeze the drift alone.</param>
    public PlainTwins(KnownWorld world, Scenario scenario, bool holdsNoise = true)
    {
        this.scenario = scenario;
        (int driver, ReferenceKind kind, double value, double strength) = scenario.Intervention;
        var rows = scenario.Window.Rows;
        int steps = scenario.Window.Steps;
        (double[] Target, double[] Source) RunPath(double share, Func<int, double> reference, Random random)
        {
            double[] y = [.. rows.Target];
            double[] x = [.. rows.Source];
            double noise = Normal.Sample(random, 0, 1);
            for (int k = 0; k < steps; k++)
            {
                double c = rows.Variables[2][k];
                double heldX = driver == 1 ? reference(k) : x[k];
                double heldC = driver == 2 ? reference(k) : c;
                double ownDrift = world.Drift(y[k], x[k], c, rows.Times[k]);
                double heldDrift = world.Drift(y[k], heldX, heldC, rows.Times[k]);
                double amplitude = double.Lerp(world.NoiseAt(x[k]), world.NoiseAt(heldX), holdsNoise ? share : 0);
                y[k + 1] = y[k] + double.Lerp(ownDrift, heldDrift, share) / world.StepsPerDay + amplitude * noise;
                x[k + 1] = world.NextSource(y[k], x[k], random);
                noise = world.Memory * noise + Math.Sqrt(1 - world.Memory * world.Memory) * Normal.Sample(random, 0, 1);
            }
            return (y, x);
        }
        (double[] Target, double[] Source)[] Run(double share, Func<int, double> reference)
        {
            var random = new Random(5);
            return [.. Enumerable.Range(0, Paths).Select(_ => RunPath(share, reference, random))];
        }

        // The drift is linear in the source, so its mean over the ensemble is its value at the ensemble's mean.
        var factual = Run(0, _ => 0);
        double ReferenceAt(int k) =>
            kind switch
            {
                ReferenceKind.Fixed => value,
                ReferenceKind.EnsembleMean => factual.Average(path => path.Source[k]),
                _ => scenario.Normals.Variables[driver][k],
            };
        double[] reference = [.. Enumerable.Range(0, steps).Select(ReferenceAt)];
        worlds = [factual, Run(strength, k => reference[k])];
    }

    public double Warming => Mean(0) - Mean(1);

    public double Mean(int world) =>
        worlds[world].Average(path => scenario.Event.StatisticOf(path.Target, scenario.Window.Rows.StepsPerDay));

    /// <param name="world">0 for the factual one.</param>
    public double Probability(int world, double threshold) =>
        worlds[world].Average(path => IsEvent(path.Target, path.Source, threshold) ? 1.0 : 0);

    private bool IsEvent(double[] y, double[] x, double threshold)
    {
        EventDefinition definition = scenario.Event;
        bool Passes(double target, double source) =>
            (definition.Direction == Direction.Above ? target > threshold : target < threshold)
            && source >= definition.SourceLow
            && source <= definition.SourceHigh;
        if (definition.Kind is EventKind.Terminal or EventKind.Mean)
        {
            return definition.Kind == EventKind.Terminal
                ? Passes(y[^1], x[^1])
                : Passes(y[1..].Average(), x[1..].Average());
        }
        if (definition.Kind == EventKind.RunningMean)
            return HasMeanBeyond(y, x, threshold);
        int run = 0;
        foreach (int[] day in Enumerable.Range(1, y.Length - 1).Chunk(scenario.Window.Rows.StepsPerDay))
        {
            run = day.Any(k => Passes(y[k], x[k])) ? run + 1 : 0;
            if (run == definition.Days)
                return true;
        }
        return false;
    }

    private bool HasMeanBeyond(double[] y, double[] x, double threshold)
    {
        EventDefinition definition = scenario.Event;
        int stepsPerDay = scenario.Window.Rows.StepsPerDay;
        List<double> extremes = [];
        foreach (
            int[] day in Enumerable.Range(1, y.Length - 1).Chunk(stepsPerDay).Where(day => 2 * day.Length > stepsPerDay)
        )
        {
            IEnumerable<int> counted = day.Where(k => x[k] >= definition.SourceLow && x[k] <= definition.SourceHigh);
            extremes.Add(counted.Select(k => definition.Sign * y[k]).DefaultIfEmpty(double.NegativeInfinity).Max());
            if (
                extremes.Count >= definition.Days
                && extremes.TakeLast(definition.Days).Average() > definition.Sign * threshold
            )
            {
                return true;
            }
        }
        return false;
    }
}
