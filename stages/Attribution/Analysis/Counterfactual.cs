using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Paths;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>The threshold-free summary of Y(t₁).</summary>
/// <param name="ReferenceMean">M_i + D_i.</param>
/// <param name="ConditionalSpread">s.</param>
internal sealed record TerminalSummary(
    int Paths, double Mean, double Spread, double Warming, double ReferenceMean, double ConditionalSpread,
    double WarmingOtherTail, double WarmingObservedSource, double LargestSourceDifference);

/// <summary>The direct counterfactual at one threshold, and the three checks beside it.</summary>
/// <param name="PFactualCounted">The share of coupled paths that exceed the threshold: the brute-force check.</param>
internal sealed record Exceedance(
    double Threshold, double PFactual, double PCounterfactual, double RiskRatio, double RiskRatioOtherTail, double RiskRatioObservedSource,
    double PFactualCounted, double PCounterfactualCounted);

/// <summary>The shares of the window that a driver spends where the fit is extrapolated: simulated for the two states, observed for a control.</summary>
internal sealed record Support(string Driver, double BeyondKnots, double BeyondRange);

/// <summary>The direct counterfactual: the source's forcing replaced by its value along the reference (paper, Sec. VII A 1).</summary>
/// <param name="Warmings">−D_i for each path.</param>
/// <param name="Support">In the record's order.</param>
internal sealed record Counterfactual(TerminalSummary Terminal, float[] Warmings, Exceedance[] Exceedances, Support[] Support)
{
    public static Counterfactual Of(Model model, Model otherTail, DriverRange[] ranges, Scenario scenario, int paths, long seed, ParallelOptions threads)
    {
        (DriverRange source, Bounds bounds) = (ranges[Record.SourceIndex], scenario.Bounds);
        if (source.Lowest > bounds.High || source.Highest < bounds.Low)
            throw new AttributionException($"The source runs from {source.Lowest:G4} to {source.Highest:G4} in the baseline, wholly outside variables.source.bounds ({bounds.Low} to {bounds.High}). Give the bounds in the source's units, or leave them out.");

        var ensemble = new CoupledEnsemble(model, otherTail, ranges, scenario, paths, seed, threads);
        var law = new TerminalLaw(ensemble.Factual.ReferenceMean, ensemble.Factual.ConditionalSpread, ensemble.Warmings);
        var other = new TerminalLaw(ensemble.OtherTail.ReferenceMean, ensemble.OtherTail.ConditionalSpread, ensemble.OtherTailWarmings);
        if (!law.IsFinite)
            throw new AttributionException("The fit is unstable over the event's window: simulated paths run away to infinity. Set variables.source.bounds, try fit.tail: flat, or lower fit.knots.");

        // NaN, as it should be, if the observed source has a gap.
        double observedWarming = scenario.Under(model).MeanAlong(scenario.Window.Rows.Source) - law.ReferenceMean;

        var exceedances = new Exceedance[scenario.Thresholds.Length];
        for (int i = 0; i < exceedances.Length; i++)
        {
            double threshold = scenario.Thresholds[i], logP = law.LogProbability(threshold), logP1 = law.LogCounterfactual(threshold);
            exceedances[i] = new Exceedance(
                threshold, Math.Exp(logP), Math.Exp(logP1), Math.Exp(logP - logP1), other.RiskRatio(threshold),
                Math.Exp(Gaussian.LogSurvival(law.Standardise(threshold, observedWarming)) - logP1),
                (double)ensemble.FactualExceedances[i] / paths, (double)ensemble.CounterfactualExceedances[i] / paths);
        }
        var terminal = new TerminalSummary(
            paths, law.Mean, law.Spread, law.Warming, law.ReferenceMean, law.ConditionalSpread, other.Warming, observedWarming, ensemble.LargestSourceDifference);
        return new Counterfactual(terminal, ensemble.Warmings, exceedances, SupportOf(model, ranges, scenario.Window.Rows, ensemble));
    }

    private static Support[] SupportOf(Model model, DriverRange[] ranges, Record rows, CoupledEnsemble ensemble)
    {
        var support = new Support[rows.Names.Length];
        double states = (double)ensemble.Warmings.Length * rows.Count;
        for (int state = 0; state < Record.FirstControlIndex; state++)
            support[state] = new Support(rows.Names[state], ensemble.BeyondKnots[state] / states, ensemble.BeyondRange[state] / states);
        foreach ((int driver, TentBasis basis, _, _) in model.Target.Components.AsSpan(1))
        {
            double[] used = rows.Variables[driver][..^1];
            double ShareOutside(double low, double high) => Statistics.Mean(Array.ConvertAll(used, value => value < low || value > high ? 1.0 : 0));
            support[driver] = new Support(rows.Names[driver], ShareOutside(basis.Low, basis.High), ShareOutside(ranges[driver].Lowest, ranges[driver].Highest));
        }
        return support;
    }
}
