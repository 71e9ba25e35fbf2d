namespace Exceed.Attribution.Laws;

/// <param name="Sign">The event's.</param>
internal sealed record LawPair(IEventLaw Factual, IEventLaw Counterfactual, int Sign)
{
    public double Warming => Factual.Mean - Counterfactual.Mean;

    public bool IsFinite => double.IsFinite(Warming + Factual.Spread + Counterfactual.Spread);

    public double RiskRatio(double threshold) =>
        Math.Exp(Factual.LogBeyond(threshold, Sign) - Counterfactual.LogBeyond(threshold, Sign));
}
