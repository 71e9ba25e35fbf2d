using MathNet.Numerics;

namespace Exceed.Attribution.Numerics;

/// <summary>
/// The standard normal law, in logarithms that stay accurate where a probability is near 0 or near 1.
/// </summary>
internal static class Gaussian
{
    // Q(30) is 5e-198: beyond it erfc nears underflow, and the asymptotic series is exact to rounding.
    private const double FarTail = 30;

    /// <summary>ln φ(z).</summary>
    public static double LogDensity(double z) => -0.5 * z * z - Constants.LogSqrt2Pi;

    /// <summary>Q(z) = Pr[N(0, 1) > z].</summary>
    public static double Survival(double z) => 0.5 * SpecialFunctions.Erfc(z * Constants.Sqrt1Over2);

    /// <summary>ln Q(z).</summary>
    public static double LogSurvival(double z)
    {
        if (z < 0)
            return LogOneMinus(Survival(-z));
        if (z < FarTail)
            return Math.Log(Survival(z));
        double r = 1 / (z * z);
        return LogDensity(z) - Math.Log(z) + Math.Log(1 - r * (1 - 3 * r * (1 - 5 * r * (1 - 7 * r * (1 - 9 * r)))));
    }

    /// <summary>The z whose ln Q(z) is given, which must be below 0.</summary>
    public static double InverseLogSurvival(double logSurvival)
    {
        // Newton's method, from above: ln Q is concave, and Q(z) < exp(−z²/2).
        double z = Math.Sqrt(-2 * logSurvival);
        for (double step = 1; Math.Abs(step) > 1e-9; z += step)
        {
            double log = LogSurvival(z);
            step = (log - logSurvival) * Math.Exp(log - LogDensity(z));
        }
        return z;
    }

    /// <summary>ln(1 − p), accurate for small p.</summary>
    public static double LogOneMinus(double p) => SpecialFunctions.Log1p(-p);
}
