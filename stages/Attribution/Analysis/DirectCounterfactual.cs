using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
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
        RequireBoundsAround(fit.Ranges[Record.SourceIndex], scenario.Bounds);
        RequireReferenceNear(fit.Ranges[scenario.Intervention.Driver], scenario.Intervention);
        var stream = new RandomStream(seed, Purpose.Counterfactual);
        return Simulator.Attribute(fit, scenario, paths, stream, threads, shortcuts);
    }

    private static void RequireBoundsAround(DriverRange source, Bounds bounds)
    {
        if (source.Lowest > bounds.High || source.Highest < bounds.Low)
        {
            throw new AttributionException(
                $"The source runs from {source.Lowest:G4} to {source.Highest:G4} in the baseline, "
                    + $"wholly outside variables.source.bounds ({bounds.Low} to {bounds.High}). "
                    + "Give the bounds in the source's units, or leave them out."
            );
        }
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
