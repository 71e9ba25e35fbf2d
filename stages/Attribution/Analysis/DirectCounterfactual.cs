using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Analysis;

/// <summary>Attribution by simulating the event with and without a driver's anomaly (paper, Sec. VII A 1).</summary>
internal static class DirectCounterfactual
{
    public static Counterfactual Run(
        FittedModels fit,
        Scenario scenario,
        int paths,
        long seed,
        ParallelOptions threads,
        Shortcuts? shortcuts = null
    )
    {
        RequireReferenceNear(fit.Ranges[scenario.Intervention.Driver], scenario.Intervention);
        var stream = new RandomStream(seed, Purpose.Counterfactual);
        Counterfactual result = Simulator.Attribute(fit, scenario, paths, stream, threads, shortcuts);
        if (scenario.IsOutlook)
            return result;

        double surprise = TargetSteps
            .Of(fit.Model.Target, scenario.Window)
            .Surprise(scenario.Window.Rows, fit.Model.Correlation);
        return result with { Numbers = result.Numbers.With(Quantity.WindowSurprise, surprise) };
    }

    // A fixed reference may lie beyond the baseline's range by as much again.
    private static void RequireReferenceNear(DriverRange driver, Intervention intervention)
    {
        double value = intervention.Value;
        bool isFar = value < 2 * driver.Lowest - driver.Highest || value > 2 * driver.Highest - driver.Lowest;
        if (intervention.Reference == ReferenceKind.Fixed && isFar)
        {
            throw new AttributionException(
                $"counterfactual.reference ({value}) is far from every value of {driver.Driver} in the baseline "
                    + $"({driver.Lowest:G4} to {driver.Highest:G4}), so the fit says nothing of it. "
                    + "Give it in that variable's units."
            );
        }
    }
}
