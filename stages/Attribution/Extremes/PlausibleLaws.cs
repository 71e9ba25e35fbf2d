using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Extremes;

/// <summary>The laws that a record leaves plausible: a posterior's draws, or a bootstrap's replicates.</summary>
/// <param name="Best">The estimate. Null where each answer's median stands for it.</param>
internal sealed record PlausibleLaws(Gev[] Laws, double[] Weights, Gev? Best)
{
    /// <summary>Infinite values are kept, and ordered like any other.</summary>
    /// <param name="coverage">Of the range.</param>
    public (double Estimate, Interval Range) Of(Converter<Gev, double> answer, double coverage)
    {
        double[] values = Array.ConvertAll(Laws, answer);
        double[] reached = [.. Weights];
        Array.Sort(values, reached);
        for (int i = 1; i < reached.Length; i++)
            reached[i] += reached[i - 1];

        double Quantile(double share) => values[Array.FindIndex(reached, weight => weight >= share * reached[^1])];
        return (
            Best is { } best ? answer(best) : Quantile(0.5),
            new Interval(Quantile((1 - coverage) / 2), Quantile((1 + coverage) / 2))
        );
    }

    /// <summary>The first draws cover the laws as evenly as all do.</summary>
    public PlausibleLaws Thinned(int most) =>
        this with
        {
            Laws = [.. Laws.Take(most)],
            Weights = [.. Weights.Take(most)],
        };

    public double ShareWhere(Func<Gev, bool> holds) =>
        Laws.Zip(Weights, (law, weight) => holds(law) ? weight : 0).Sum() / Weights.Sum();
}
