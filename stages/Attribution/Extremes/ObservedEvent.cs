using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Extremes;

/// <summary>
/// The observed event, as it is put to a model. A model never had that event, and its values have a bias. So it is asked about
/// its own level of the same return period, in the same climate (Philip et al. 2020).
/// </summary>
/// <param name="Period">In years: the geometric mean of the datasets' estimates.</param>
/// <param name="Climate">The mean of their global temperatures in the event's season.</param>
internal sealed record ObservedEvent(int Year, double Period, double Climate, double Reference)
{
    // A period of 1, or an infinite one, names no level. Beyond the longest, no record of decades tells periods apart.
    private const double ShortestPeriod = 1.01;
    private const double LongestPeriod = 10_000;

    public double AskedPeriod => Math.Clamp(Period, ShortestPeriod, LongestPeriod);

    /// <param name="datasets">Of one event, against one reference.</param>
    public static ObservedEvent Of(Rarity[] datasets) =>
        new(
            datasets[0].Question.Year,
            Period: Math.Exp(datasets.Average(dataset => Math.Log(dataset.Range95[Quantity.ReturnPeriod]))),
            Climate: datasets.Average(dataset => dataset.Question.Climates[0]),
            datasets[0].Question.Reference
        );

    /// <returns>The model's level, and its answers with 95% ranges.</returns>
    public (double Level, Outcome Range95) PutTo(Rarity model, ParallelOptions threads)
    {
        int sign = model.Question.Sign;
        PlausibleLaws laws = Rarity.Fit(model.Extremes, sign, model.Estimator, threads);
        double level = sign * laws.Of(law => law.ReturnLevel(AskedPeriod, Climate), coverage: 0.95).Estimate;
        var question = new RarityQuestion(Year, level, [Climate], Reference, sign);
        return (level, Rarity.Answers(laws, question, coverage: 0.95));
    }
}
