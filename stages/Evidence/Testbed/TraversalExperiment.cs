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
        Snapshot[][] snapshots = Simulate(trial);
        List<double> errors = [];
        foreach ((int i, double u) in Thresholds.Index())
        {
            Snapshot[] along = Array.ConvertAll(snapshots, atStep => atStep[i]);
            errors.AddRange(IdentityErrors(along));
            RecordIdentity(trial, u, along);
            RecordBudget(trial, u, along);
        }
        errors.Sort();
        trial.Record("traversal/median error", Statistics.Quantile(errors.Count, 0.5, rank => errors[rank]));
        trial.Record("traversal/largest error", errors[^1]);
    }

    // A snapshot for each step and threshold.
    private static Snapshot[][] Simulate(Trial trial)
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

            // The soil's level falls steadily from day 10 to day 130.
            double progress = Math.Clamp(((k + 0.5) * Step - 10) / 120, 0, 1);
            ensemble.Advance(Step, double.Lerp(Regime.Wet.Level, Regime.VeryDry.Level, progress));
        }
        return snapshots;
    }

    // dP/dt, by central differences.
    private static double Rate(Snapshot[] along, int k) =>
        (along[k + 1].Probability - along[k - 1].Probability) / (2 * Step);

    // The relative error of dP/dt = J at evenly spaced times, wherever J is not next to 0.
    private static IEnumerable<double> IdentityErrors(Snapshot[] along)
    {
        foreach (double place in Trial.Evenly(1, Steps - 1, Checks))
        {
            int k = (int)Math.Round(place);
            double current = along[k].Current.Total;
            if (Math.Abs(current) > 1e-4)
                yield return Math.Abs(Rate(along, k) / current - 1);
        }
    }

    private static void RecordIdentity(Trial trial, double u, Snapshot[] along)
    {
        int[] plotted = [.. Enumerable.Range(1, Steps - 1).Where(k => k % PlottedEvery == 0)];
        double[] days = Array.ConvertAll(plotted, k => k * Step);
        trial.Record($"traversal/rate {u}", days, plotted.Select(k => Rate(along, k)));
        trial.Record($"traversal/current {u}", days, plotted.Select(k => along[k].Current.Total));
    }

    private static void RecordBudget(Trial trial, double u, Snapshot[] along)
    {
        void RecordCurve(string term, double[] values)
        {
            for (int k = 0; k < values.Length; k += PlottedEvery)
                trial.Record($"traversal/{term} {u}", k * Step, values[k]);
        }

        RecordCurve("self", Integral(along, current => current.Self));
        RecordCurve("source", Integral(along, current => current.Source));
        RecordCurve("diffusion", Integral(along, current => current.Diffusion));

        // The integrated current should close on the change in probability.
        double[] change = Array.ConvertAll(along, snapshot => snapshot.Probability - along[0].Probability);
        double[] total = Integral(along, current => current.Total);
        RecordCurve("change", change);
        RecordCurve("total", total);
        trial.Record("traversal/closure", u, Math.Abs(total[^1] - change[^1]));

        // If the budget attributed, the integrated conditional excess would match the true effect.
        double[] effect = Array.ConvertAll(along, snapshot => snapshot.Probability - snapshot.Counterfactual);
        double[] excess = Integral(along, current => current.ConditionalExcess);
        double peak = effect.Max();
        RecordCurve("effect", effect);
        trial.Record("traversal/peak effect", u, peak);
        RecordCurve("excess", excess);
        trial.Record("traversal/excess at peak", u, excess[Array.IndexOf(effect, peak)]);
    }

    // One term of the current, integrated up to each step by the trapezoid rule.
    private static double[] Integral(Snapshot[] along, Func<Current, double> term)
    {
        var sums = new double[along.Length];
        for (int k = 1; k < sums.Length; k++)
            sums[k] = sums[k - 1] + Step / 2 * (term(along[k - 1].Current) + term(along[k].Current));
        return sums;
    }

    private sealed record Snapshot(double Probability, double Counterfactual, Current Current);
}
