using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Extremes;

/// <summary>The two ways in which Otto et al. (2024) make one estimate of several. All are finite, and have some width.</summary>
internal static class Pooling
{
    // Enough to narrow any bracket to the last digit.
    private const int Halvings = 200;

    /// <summary>
    /// Datasets share their weather, so more of them narrow nothing. Their estimates and their standard deviations are averaged,
    /// and the variance between the estimates is added.
    /// </summary>
    public static Estimate95 OfDatasets(Estimate95[] datasets)
    {
        double[] values = Array.ConvertAll(datasets, dataset => dataset.Value);
        double between = values.Length == 1 ? 0 : Statistics.Variance(values) * values.Length / (values.Length - 1);
        double below = datasets.Average(dataset => dataset.Below);
        double above = datasets.Average(dataset => dataset.Above);
        return Estimate95.Around(Statistics.Mean(values), below * below + between, above * above + between);
    }

    /// <summary>Models are independent, and may differ by more than their ranges allow.</summary>
    public static Estimate95 OfModels(Estimate95[] models) => Weighted(models, ExcessVariance(models));

    /// <summary>The weights are 1 / (s² + τ²), and each side's variance is the weighted mean of the lines' own, with τ².</summary>
    /// <param name="excess">τ².</param>
    public static Estimate95 Weighted(Estimate95[] lines, double excess)
    {
        double Weight(Estimate95 line) => 1 / (Math.Pow((line.Below + line.Above) / 2, 2) + excess);
        double Mean(Func<Estimate95, double> of) => lines.Sum(line => Weight(line) * of(line)) / lines.Sum(Weight);

        return Estimate95.Around(
            Mean(line => line.Value),
            varianceBelow: Mean(line => line.Below * line.Below) + excess,
            varianceAbove: Mean(line => line.Above * line.Above) + excess
        );
    }

    // τ²: 0, or what brings χ² down to its degrees of freedom.
    private static double ExcessVariance(Estimate95[] models)
    {
        int freedom = models.Length - 1;
        if (freedom == 0 || ChiSquared(models, excess: 0) <= freedom)
            return 0;

        // No model is further from the mean than the span, so at the upper end χ² is small enough.
        double span = models.Max(model => model.Value) - models.Min(model => model.Value);
        (double low, double high) = (0, span * span * models.Length / freedom);
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = ChiSquared(models, middle) > freedom ? (middle, high) : (low, middle);
        }
        return high;
    }

    // A model's distance from the mean is measured by the side of its range that faces the mean.
    private static double ChiSquared(Estimate95[] models, double excess)
    {
        double mean = Weighted(models, excess).Value;
        double Term(Estimate95 model)
        {
            double facing = model.Value > mean ? model.Below : model.Above;
            return Math.Pow(model.Value - mean, 2) / (facing * facing + excess);
        }

        return models.Where(model => model.Value != mean).Sum(Term);
    }
}
