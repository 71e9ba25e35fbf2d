namespace Exceed.Attribution.Fitting;

/// <summary>A control that the source moves, as dry soil warms the air at 850 hPa.</summary>
/// <param name="Control">Its place in the record.</param>
/// <param name="Response">
/// Its part that is due to a source that stays as it is, up to a constant, at the source's knots.
/// </param>
/// <param name="Kept">The share of the regression's response that the record supports, and that is left in it.</param>
internal sealed record Mediator(int Control, double[] Response, double Kept)
{
    // The ground reaches the air aloft by mixing, which it does once a day.
    private const double ResponseDays = 1;

    /// <summary>The share of the way to its <see cref="Response"/> that it goes in one step.</summary>
    public static double Pace(int stepsPerDay) => 1 - Math.Exp(-1 / (ResponseDays * stepsPerDay));
}
