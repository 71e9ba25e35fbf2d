using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Tells a refit that has run away from one that is merely far from the rest. A refit that lost the seasons behind a
/// knot can give that knot any value, and one whose relaxation is poorly known can be unstable. Either way it predicts,
/// on average, a target far from any that was ever seen.
/// </summary>
internal sealed class PlausibleMeans
{
    // Beyond the record's lowest and highest, as a share of the distance between them.
    private const double Margin = 0.25;

    private readonly double lowest;
    private readonly double highest;

    public PlausibleMeans(Increments increments, Window window)
    {
        double[] seen = [.. increments.Drivers[Record.TargetIndex], .. window.Rows.Target.Where(double.IsFinite)];
        var range = DriverRange.Of("target", seen);
        lowest = range.Lowest - Margin * (range.Highest - range.Lowest);
        highest = range.Highest + Margin * (range.Highest - range.Lowest);
    }

    /// <summary>Whether both worlds' means are plausible.</summary>
    public bool Hold(Outcome outcome) => Hold(outcome[Quantity.Mean]) && Hold(outcome[Quantity.CounterfactualMean]);

    public bool Hold(double mean) => mean >= lowest && mean <= highest;
}
