using Exceed.Attribution.Questions;
using MathNet.Numerics.Distributions;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Gives each replicate an error of form. Two defensible forms tell how far off either may be, but not which way. So
/// each <see cref="Rival"/>'s move is multiplied by an independent number with mean 0 and standard deviation 1.
/// </summary>
internal static class FormErrors
{
    // One for each choice. The multiples of their roots spread evenly over (0, 1), and none keeps step with another.
    private static readonly int[] Primes = [2, 3, 5, 7, 11, 13, 17, 19, 23];

    /// <param name="number">The replicate's, from 0.</param>
    public static Outcome AddTo(Outcome replicate, int number, Rival[] rivals)
    {
        if (rivals.Length == 0 || replicate[Quantity.Failed] == 1)
            return replicate;

        double[] multiples = Array.ConvertAll(rivals, rival => MultipleOf(rival.Choice, number));
        double Error(Quantity quantity, int at) =>
            rivals.Zip(multiples, (rival, multiple) => multiple * rival.Moves[quantity, at]).Sum();

        var moved = new Outcome(replicate.Quantities.Where(quantity => quantity.Scale == Scale.Linear), quantity =>
            [.. replicate.Along(quantity).Select((value, at) => value + Error(quantity, at))]
        );
        double RatioAt(double ratio, int at) => ratio * Math.Exp(LogRatio(moved, at) - LogRatio(replicate, at));
        return replicate.With(moved).With(Quantity.RiskRatio, [.. replicate.Along(Quantity.RiskRatio).Select(RatioAt)]);
    }

    private static double LogRatio(Outcome outcome, int at) =>
        new NormalScores(outcome[Quantity.FactualScore, at], outcome[Quantity.CounterfactualScore, at]).LogRatio;

    private static double MultipleOf(FormChoice choice, int number)
    {
        double uniform = (number + 1) * Math.Sqrt(Primes[(int)choice]) % 1;

        // The mediated part may be nothing or several times its estimate, but it does not change its sign. The law that
        // assumes least about a positive factor with mean 1 is the exponential. The rival's move takes that part away.
        return choice == FormChoice.Mediators ? 1 - Exponential.InvCDF(1, uniform) : Normal.InvCDF(0, 1, uniform);
    }
}
