using Exceed.Attribution.Records;

namespace Exceed.Attribution.Questions;

/// <summary>How the thresholds are chosen. With neither part given, they lie around what the event reached.</summary>
/// <param name="Values">In the target's units.</param>
/// <param name="Quantiles">Of the target in the baseline.</param>
internal sealed record ThresholdRule(double[]? Values = null, double[]? Quantiles = null)
{
    public double[] Apply(EventDefinition definition, Record baseline, Record window)
    {
        if (Quantiles is not null)
            return baseline.TargetQuantiles(Quantiles);
        return Values ?? definition.ThresholdsAround(definition.Reached(window));
    }
}
