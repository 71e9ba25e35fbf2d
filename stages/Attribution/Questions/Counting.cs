namespace Exceed.Attribution.Questions;

/// <summary>What counting the paths in an event says of its probabilities, at one threshold.</summary>
internal static class Counting
{
    /// <summary>
    /// The brute-force check: the distance between a probability by formula and one counted on the coupled paths, over
    /// what chance allows. That is four standard errors, and a few paths more for where the expected count is tiny.
    /// </summary>
    public static double Excess(double formula, double counted, double paths) =>
        Math.Abs(counted - formula) * paths / (4 * Math.Sqrt(paths * formula * (1 - formula)) + 3);

    /// <summary>
    /// Strong feedback bends a path's line. A probability that then fails the brute-force check gives way to its count.
    /// </summary>
    public static Outcome WhereFormulaFails(Outcome row, int paths)
    {
        var factual = Checked.Of(row[Quantity.PFactual], row[Quantity.PFactualCounted], paths);
        var counterfactual = Checked.Of(row[Quantity.PCounterfactual], row[Quantity.PCounterfactualCounted], paths);
        double correction = factual.Correction / counterfactual.Correction;
        return new Outcome(row)
        {
            [Quantity.PFactual] = factual.Probability,
            [Quantity.PCounterfactual] = counterfactual.Probability,
            [Quantity.CountCorrection] = correction,
            [Quantity.RiskRatio] = correction * row[Quantity.RiskRatio],
            [Quantity.RiskRatioOfMean] = correction * row[Quantity.RiskRatioOfMean],
            [Quantity.PFactualError] = factual.Error,
            [Quantity.PCounterfactualError] = counterfactual.Error,
        };
    }

    /// <summary>
    /// The replicates have too few paths to make that check. So their ratios get the correction that the estimate got.
    /// </summary>
    public static Outcome WithCorrectedRange(Outcome row)
    {
        double correction = row[Quantity.CountCorrection];
        (double low, double high) = row.RangeOf(Quantity.RiskRatio);
        return double.IsNaN(correction)
            ? row
            : row.With(Quantity.RiskRatio, new Interval(correction * low, correction * high));
    }

    /// <summary>The standard errors of counts, and where one is zero the ratio's bound with 95% confidence.</summary>
    /// <param name="both">Paths that are in the event in both worlds. They share their noise, which steadies the ratio.</param>
    public static Outcome Errors(double factual, double counterfactual, double both, int paths)
    {
        double Error(double count) => count == 0 ? double.NaN : Math.Sqrt(count * (paths - count) / paths) / paths;

        // Clopper and Pearson's bound for one world's share of all the paths in the event, as odds.
        static double Odds(double count) => 1 / (Math.Pow(0.05, -1 / count) - 1);

        double varianceOfLogRatio = (factual + counterfactual - 2 * both) / (factual * counterfactual);
        bool hasRatio = factual > 0 && counterfactual > 0;
        return new Outcome
        {
            [Quantity.PFactualError] = Error(factual),
            [Quantity.PCounterfactualError] = Error(counterfactual),
            [Quantity.RiskRatioError] = hasRatio
                ? factual / counterfactual * Math.Sqrt(varianceOfLogRatio)
                : double.NaN,
            [Quantity.AtLeast] = counterfactual == 0 && factual > 0 ? Odds(factual) : double.NaN,
            [Quantity.AtMost] = factual == 0 && counterfactual > 0 ? 1 / Odds(counterfactual) : double.NaN,
        };
    }

    /// <summary>A probability after the brute-force check.</summary>
    /// <param name="Correction">What the formula's value was multiplied by.</param>
    /// <param name="Error">The count's standard error; NaN where the formula stands.</param>
    private sealed record Checked(double Probability, double Correction, double Error)
    {
        public static Checked Of(double formula, double counted, int paths) =>
            counted > 0 && Excess(formula, counted, paths) > 1
                ? new Checked(counted, counted / formula, Math.Sqrt(counted * (1 - counted) / paths))
                : new Checked(formula, 1, double.NaN);
    }
}
