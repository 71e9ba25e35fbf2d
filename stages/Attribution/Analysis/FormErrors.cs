using MathNet.Numerics.Distributions;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Turns the <see cref="Rival"/>s into an error for each replicate. Two defensible forms tell how far off either may be,
/// but not which way. So each rival's move is taken as the standard deviation of an independent error with mean 0.
/// </summary>
internal static class FormErrors
{
    // The multiples of each spread evenly over (0, 1), in step neither with the other's nor with a replicate's number.
    private const double GoldenSection = 0.6180339887498949;
    private const double SilverSection = 0.4142135623730951;

    /// <param name="move">Picks the quantity.</param>
    /// <returns>As many as are taken.</returns>
    public static IEnumerable<double> Of(Rival[] rivals, Func<Rival, double> move)
    {
        ILookup<bool, double> moves = rivals.ToLookup(rival => rival.Choice == FormChoice.Mediators, move);
        double deviation = Math.Sqrt(moves[false].Sum(one => one * one));
        double mediated = -moves[true].Sum();
        for (int number = 1; ; number++)
        {
            // The mediated part may be nothing or several times its estimate, but it does not change its sign. The law
            // that assumes least about a positive factor with mean 1 is the exponential, whose deviation is 1 too.
            double factor = Exponential.InvCDF(1, number * SilverSection % 1);
            yield return deviation * Normal.InvCDF(0, 1, number * GoldenSection % 1) + mediated * (factor - 1);
        }
    }
}
