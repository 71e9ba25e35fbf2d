using MathNet.Numerics.Integration;

namespace Exceed.Attribution.Laws;

/// <summary>The law of an event's statistic under a model.</summary>
internal interface IEventLaw
{
    double Mean { get; }

    double Spread { get; }

    /// <summary>ln Pr[sign × statistic > sign × threshold].</summary>
    double LogBeyond(double threshold, int sign);
}

internal static class EventLaws
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 12);

    /// <summary>
    /// The continuous ranked probability score, ∫ (F(u) − [u ≥ observed])² du, in the statistic's units. Less is
    /// better.
    /// </summary>
    public static double Crps(this IEventLaw law, double observed)
    {
        // Beyond this reach of the mean, F is taken as 0 or 1.
        double reach = 5 * law.Spread;
        double split = Math.Clamp(observed, law.Mean - reach, law.Mean + reach);
        double score = Math.Abs(observed - split);
        for (int sign = -1; sign <= 1; sign += 2)
        {
            double span = law.Mean + sign * reach - split;
            for (int i = 0; i < Rule.Order; i++)
            {
                score +=
                    Math.Abs(span)
                    * Rule.GetWeight(i)
                    * Math.Exp(2 * law.LogBeyond(split + span * Rule.GetAbscissa(i), sign));
            }
        }
        return score;
    }
}
