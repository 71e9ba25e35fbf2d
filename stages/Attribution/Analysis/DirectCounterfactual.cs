using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Analysis;

/// <summary>Attribution by simulating the event with and without a driver's anomaly (paper, Sec. VII A 1).</summary>
internal static class DirectCounterfactual
{
    /// <param name="paths">Null for as many as the <see cref="PathCounts.Tolerance"/> needs.</param>
    public static Counterfactual Run(
        FittedModels fit,
        Scenario scenario,
        int? paths,
        long seed,
        ParallelOptions threads,
        Shortcuts? shortcuts = null
    )
    {
        RequireReferenceNear(fit.Ranges[scenario.Intervention.Driver], scenario.Intervention);
        var stream = new RandomStream(seed, Purpose.Counterfactual);
        int first = paths ?? PathCounts.For(fit.Model.Parts, scenario.Event).Event;
        Counterfactual result = Simulator.Attribute(fit, scenario, first, stream, threads, shortcuts);
        if (paths is null && first < Defaults.Paths && NeedsMorePaths(result.Numbers))
            result = Simulator.Attribute(fit, scenario, Defaults.Paths, stream, threads, shortcuts);
        if (scenario.IsOutlook)
            return result;

        double surprise = TargetSteps
            .Of(fit.Model.Target, scenario.Window)
            .Surprise(scenario.Window.Rows, fit.Model.Correlation);
        return result with { Numbers = result.Numbers.With(Quantity.WindowSurprise, surprise) };
    }

    // Where a formula is half way to failing the brute-force check, more paths must decide that.
    private static bool NeedsMorePaths(Outcome numbers)
    {
        bool IsInDoubt(Outcome row, Quantity formula, Quantity counted, Quantity error) =>
            double.IsFinite(row[error]) || Counting.Excess(row[formula], row[counted], numbers[Quantity.Paths]) > 0.5;

        return numbers[Quantity.WarmingError] > PathCounts.Tolerance * numbers[Quantity.Spread]
            || numbers.Rows.Any(row =>
                IsInDoubt(row, Quantity.PFactual, Quantity.PFactualCounted, Quantity.PFactualError)
                || IsInDoubt(
                    row,
                    Quantity.PCounterfactual,
                    Quantity.PCounterfactualCounted,
                    Quantity.PCounterfactualError
                )
            );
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
