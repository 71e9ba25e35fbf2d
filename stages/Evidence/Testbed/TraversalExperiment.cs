using Exceed.Attribution.Flux;
using Exceed.Attribution.Numerics;
using static Exceed.Evidence.Testbed.Soil;

namespace Exceed.Evidence.Testbed;

/// <summary>
/// From wet to very dry in 160 days: dP/dt = J(u, t), the cumulative budget, and its failure to attribute (paper, Secs.
/// III and VI B-C).
/// </summary>
internal static class TraversalExperiment
{
    private const int Paths = 200_000;
    private const int Steps = 3200;
    private const int Checks = 17;
    private const int PlottedEvery = 20;
    private const double Step = SoilEnsemble.Step;

    public static readonly double[] Thresholds = [28, 29, 30, 31, 32];

    public static void Run(Trial trial)
    {
        var ensemble = SoilEnsemble.Stationary(Regime.Wet, trial.Sized(Paths), trial);
        var snapshots = new Snapshot[Steps + 1][];
        for (int k = 0; k <= Steps; k++)
        {
            SourceMixture law = ensemble.Law();

            // Under the ensemble's mean forcing every path has the ensemble's mean: the wet start sets them apart by
            // only thousandths of a degree.
            snapshots[k] = Array.ConvertAll(Thresholds, u => new Snapshot(
                law.Exceedance(u),
                Gaussian.Survival((u - law.Mean) / HeatSpread),
                Current.At(law, u, SelfDrift(u), HeatSigma)
            ));
            ensemble.Advance(
                Step,
                double.Lerp(Regime.Wet.Level, Regime.VeryDry.Level, Math.Clamp(((k + 0.5) * Step - 10) / 120, 0, 1))
            );
        }

        List<double> errors = [];
        foreach ((int i, double u) in Thresholds.Index())
        {
            Snapshot[] along = Array.ConvertAll(snapshots, snapshot => snapshot[i]);
            double Rate(int k) => (along[k + 1].Probability - along[k - 1].Probability) / (2 * Step);
            errors.AddRange(
                Trial
                    .Evenly(1, Steps - 1, Checks)
                    .Select(k => (int)Math.Round(k))
                    .Where(k => Math.Abs(along[k].Current.Total) > 1e-4)
                    .Select(k => Math.Abs(Rate(k) / along[k].Current.Total - 1))
            );
            int[] plotted = [.. Enumerable.Range(1, Steps - 1).Where(k => k % PlottedEvery == 0)];
            trial.Record($"traversal/rate {u}", plotted.Select(k => k * Step), plotted.Select(Rate));
            trial.Record(
                $"traversal/current {u}",
                plotted.Select(k => k * Step),
                plotted.Select(k => along[k].Current.Total)
            );
            RecordBudget(trial, u, along);
        }
        errors.Sort();
        trial.Record("traversal/median error", Statistics.Quantile(errors.Count, 0.5, rank => errors[rank]));
        trial.Record("traversal/largest error", errors[^1]);
    }

    private static void RecordBudget(Trial trial, double u, Snapshot[] along)
    {
        double[] Record(string term, double[] values)
        {
            trial.Record(
                $"traversal/{term} {u}",
                values.Select((_, k) => k * Step).Where((_, k) => k % PlottedEvery == 0),
                values.Where((_, k) => k % PlottedEvery == 0)
            );
            return values;
        }
        double[] Integral(string term, Func<Current, double> part)
        {
            var sums = new double[along.Length];
            for (int k = 1; k < sums.Length; k++)
                sums[k] = sums[k - 1] + Step / 2 * (part(along[k - 1].Current) + part(along[k].Current));
            return Record(term, sums);
        }

        Integral("self", current => current.Self);
        Integral("source", current => current.Source);
        Integral("diffusion", current => current.Diffusion);
        double[] change = Record(
            "change",
            Array.ConvertAll(along, snapshot => snapshot.Probability - along[0].Probability)
        );
        trial.Record("traversal/closure", u, Math.Abs(Integral("total", current => current.Total)[^1] - change[^1]));

        double[] effect = Record(
            "effect",
            Array.ConvertAll(along, snapshot => snapshot.Probability - snapshot.Counterfactual)
        );
        trial.Record("traversal/peak effect", u, effect.Max());
        trial.Record(
            "traversal/excess at peak",
            u,
            Integral("excess", current => current.ConditionalExcess)[Array.IndexOf(effect, effect.Max())]
        );
    }

    private sealed record Snapshot(double Probability, double Counterfactual, Current Current);
}
