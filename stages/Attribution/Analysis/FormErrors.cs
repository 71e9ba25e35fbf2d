using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;
using MathNet.Numerics.Distributions;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// Adds the errors of form to the replicates. A <see cref="Rival"/> that predictions can test moves the replicates that take
/// it. The two that they cannot test move every replicate, by several draws of a multiple with mean 0 and variance 1.
/// </summary>
internal sealed class FormErrors(Outcome[] replicates, Rival[] rivals)
{
    private readonly Dictionary<FormChoice, double[]> multiples = [];

    /// <summary>Of each replicate. More cost little, and leave less to chance in a range's ends.</summary>
    public int Draws { get; } = rivals.Any(rival => rival.IsTaken is []) ? 10 : 1;

    /// <summary>A quantity's value in each draw of each replicate in turn.</summary>
    public double[] Values(Quantity quantity, int at = 0)
    {
        double[] values = [.. replicates.SelectMany(replicate => Enumerable.Repeat(replicate[quantity, at], Draws))];
        if (quantity.Scale == Scale.Linear)
        {
            foreach (Rival rival in rivals.Where(rival => rival.Weight != 0))
                VectorMath.AddScaled(rival.Moves[quantity, at], MultiplesOf(rival, values.Length), values);
        }
        else if (quantity.Scale == Scale.Scores && rivals.Length > 0)
        {
            double[] factual = Values(Quantity.FactualScore, at);
            double[] counterfactual = Values(Quantity.CounterfactualScore, at);
            for (int i = 0; i < values.Length; i++)
            {
                Outcome replicate = replicates[i / Draws];
                var own = new NormalScores(
                    replicate[Quantity.FactualScore, at],
                    replicate[Quantity.CounterfactualScore, at]
                );
                values[i] *= Math.Exp(new NormalScores(factual[i], counterfactual[i]).LogRatio - own.LogRatio);
            }
        }
        return values;
    }

    private double[] MultiplesOf(Rival rival, int count)
    {
        if (!multiples.TryGetValue(rival.Choice, out double[]? own))
            multiples[rival.Choice] = own = [.. Enumerable.Range(0, count).Select(draw => MultipleOf(rival, draw))];
        return own;
    }

    private double MultipleOf(Rival rival, int draw)
    {
        // The multiples of an irrational number spread evenly over (0, 1), and these two never keep step.
        double Uniform(int prime) => (draw + 1) * Math.Sqrt(prime) % 1;

        return rival.Choice switch
        {
            // The mediated part may be nothing or several times its estimate, but it does not change its sign. The law that
            // assumes least about a positive factor with mean 1 is the exponential. The rival's move takes that part away.
            FormChoice.Mediators => 1 - Exponential.InvCDF(1, Uniform(2)),
            FormChoice.SharedNoise => Normal.InvCDF(0, 1, Uniform(3)),
            _ => rival.IsTaken[draw / Draws] ? 1 : 0,
        };
    }
}
