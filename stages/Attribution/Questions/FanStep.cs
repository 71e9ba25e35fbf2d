namespace Exceed.Attribution.Questions;

/// <summary>An outlook's target at one time, as the <see cref="Shares"/> of each world's paths lie below it.</summary>
/// <param name="Normal">The target's climatology then.</param>
internal sealed record FanStep(CalendarTime Time, double[] Factual, double[] Counterfactual, double Normal)
{
    public static readonly double[] Shares = [0.05, 0.25, 0.5, 0.75, 0.95];
}
