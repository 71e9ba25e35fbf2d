using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;

namespace Exceed.Evidence.Interventions;

/// <summary>How near the budget and the rarity come to their truths. The paper's model has neither.</summary>
internal static class ClimateScores
{
    public static IEnumerable<Score> Of(ClimateResult[] results)
    {
        ClimateResult[] Some(string test, Quantity quantity) =>
            Array.FindAll(results, one => one.Test == test && one.Name == quantity.Name);

        foreach (Score score in OfBudget(quantity => Some(ClimateTrial.Warming, quantity)))
            yield return score;
        yield return Share(
            "steady_budget",
            "With no trend: the budget's range of warming leaves out zero",
            Some(ClimateTrial.Steady, Quantity.BudgetClimate),
            one => one.Range.Excludes(0)
        );
        yield return Share(
            "steady_intensity",
            "With no trend: the range of the change of intensity leaves out zero",
            Some(ClimateTrial.Steady, Quantity.IntensityChange),
            one => one.Range.Excludes(0)
        );
        foreach (string estimator in new[] { ClimateTrial.Bayesian, ClimateTrial.Standard })
        {
            ClimateResult[] periods = Some(estimator, Quantity.ReturnPeriod);
            string name = $"The true 100-year level, {estimator}";
            yield return Share($"level_{estimator}_near", $"{name}: its period within a factor of 3", periods, one =>
                Math.Abs(Math.Log(one.Estimate / one.Truth)) <= Math.Log(3)
            );
            yield return Share($"level_{estimator}_impossible", $"{name}: called impossible", periods, one =>
                double.IsInfinity(one.Estimate)
            );
            if (estimator == ClimateTrial.Bayesian)
            {
                yield return Share($"level_{estimator}_coverage", $"{name}: inside the 90% range", periods, one =>
                    one.Range.Holds(one.Truth)
                );
            }
        }
    }

    /// <summary>Sizes are shares of the true anomaly's mean size. An event with no budget counts as outside its range.</summary>
    public static IEnumerable<Score> OfBudget(Func<Quantity, ClimateResult[]> resultsOf)
    {
        double anomaly = resultsOf(Quantity.BudgetAnomaly).Average(one => Math.Abs(one.Truth));
        foreach (Quantity part in Budget.Shown)
        {
            ClimateResult[] results = resultsOf(part);
            double Mean(Func<ClimateResult, double> size) =>
                results.Select(size).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average() / anomaly;

            string name = $"Budget, {part.Key}";
            yield return new Score(
                $"{part.Name}_miss",
                $"{name}: mean absolute error, over the anomaly",
                Paper: double.NaN,
                Mean(one => Math.Abs(one.Estimate - one.Truth))
            );
            yield return Share($"{part.Name}_coverage", $"{name}: inside the 90% range", results, one =>
                one.Range.Holds(one.Truth)
            );
            yield return new Score(
                $"{part.Name}_width",
                $"{name}: half that range, over the anomaly",
                Paper: double.NaN,
                Mean(one => (one.Range.High - one.Range.Low) / 2)
            );
        }
    }

    private static Score Share(string key, string what, ClimateResult[] results, Func<ClimateResult, bool> isSo) =>
        new(key, what, Paper: double.NaN, results.Average(one => isSo(one) ? 1 : 0));
}
