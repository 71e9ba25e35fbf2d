using Exceed.Attribution.Analysis;
using Exceed.Attribution.Laws;
using Exceed.Attribution.Numerics;
using static Exceed.Evidence.Testbed.GridExperiment;
using static Exceed.Evidence.Testbed.Soil;

namespace Exceed.Evidence.Testbed;

/// <summary>
/// The adjoint against the exact counterfactual over five days, under three references (paper, Secs. VI D and VI F).
/// </summary>
internal static class AdjointExperiment
{
    public static readonly double[] Strengths = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1];

    /// <param name="climatology">The transitional regime's mean forcing.</param>
    public static void Run(Trial trial, Regime regime, SoilEnsemble stationary, double climatology, double[] thresholds)
    {
        double[] added = stationary.AdvanceAndIntegrate(WindowDays, regime.Level);
        PathResponse Against(double reference) =>
            new(stationary.Means, Array.ConvertAll(added, own => reference - own), HeatSpread);
        PathResponse ensembleMean = Against(Statistics.Mean(added));
        if (regime == Regime.Transitional)
        {
            Sweep(trial, ensembleMean, thresholds);
        }
        else
        {
            double addedByClimatology = climatology * (1 - Math.Exp(-HeatRate * WindowDays)) / HeatRate;
            Tabulate(trial, $"{regime.Name}/climatological", Against(addedByClimatology));
        }
        Tabulate(trial, $"{regime.Name}/ensemble mean", ensembleMean);
        Tabulate(trial, $"{regime.Name}/removal", Against(0));
    }

    // How much of the true change each reading of the first order gives, by strength and base rate.
    private static void Sweep(Trial trial, PathResponse paths, double[] thresholds)
    {
        FirstOrder[] first = paths.At(thresholds);
        trial.Record("adjoint/response", BaseRates, first.Select(one => one.Relative));
        trial.Record("adjoint/value", BaseRates, first.Select(one => one.Adjoint));
        trial.Record("adjoint/standard error", BaseRates, first.Select(one => one.StandardError));
        foreach (double strength in Strengths)
        {
            TerminalLaw moved = paths.LawAt(strength);
            double[] exact = Array.ConvertAll(thresholds, threshold => Math.Exp(moved.LogProbability(threshold)));
            var absolute = first.Zip(exact, (one, p) => strength * one.Adjoint / (p - one.Probability));
            var relative = first.Zip(exact, (one, p) => strength * one.Relative / Math.Log(p / one.Probability));
            trial.Record($"adjoint/absolute {strength}", BaseRates, absolute);
            trial.Record($"adjoint/relative {strength}", BaseRates, relative);
        }
    }

    // A row of the paper's Table II, and the same at 29 °C, which the very dry regime is all but sure to exceed.
    private static void Tabulate(Trial trial, string row, PathResponse paths)
    {
        TerminalLaw factual = paths.LawAt(0);
        double[] thresholds =
        [
            .. BaseRates.Select(rate => ThresholdFor(rate, 0.02, threshold => factual.LogProbability(threshold))),
            29,
        ];
        FirstOrder[] first = paths.At(thresholds);
        trial.Record($"{row}/response", BaseRates, first.Select(one => one.Relative));
        trial.Record($"{row}/probability at 29", first[^1].Probability);
        trial.Record($"{row}/response at 29", first[^1].Relative);
        foreach (double strength in new[] { Strength, 1 })
        {
            TerminalLaw moved = paths.LawAt(strength);
            double[] changes = Array.ConvertAll(thresholds, threshold =>
                moved.LogProbability(threshold) - factual.LogProbability(threshold)
            );
            trial.Record($"{row}/change {strength}", BaseRates, changes);
            trial.Record($"{row}/change {strength} at 29", changes[^1]);
            var shortfalls = first.Zip(changes, (one, change) => 1 - strength * one.Relative / change);
            trial.Record($"{row}/shortfall {strength}", BaseRates, shortfalls);

            // The shortfall if the intervention only shifted a Gaussian's mean (paper, Sec. IV B).
            double shift = (factual.Mean - moved.Mean) / factual.Spread;
            double Predicted(double threshold) =>
                Adjoint.MeanShiftShortfall((threshold - factual.Mean) / factual.Spread, shift);
            trial.Record($"{row}/mean shift {strength}", BaseRates, thresholds.Select(Predicted));
        }
    }
}
