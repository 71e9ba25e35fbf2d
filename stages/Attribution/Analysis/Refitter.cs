using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Analysis;

/// <summary>The bootstrap's models, each fitted with the seasons reweighted.</summary>
internal sealed class Refitter(Increments increments, Model model, BootstrapPlan plan, ParallelOptions threads)
{
    // More would take too much memory to be kept for the next that needs them.
    private const int MostShared = 1000;

    private readonly SeasonSums sums = SharedFits.SumsOf(increments, model);
    private readonly ShapeError shapeError = new(model.Target, increments);

    /// <summary>For each replicate, each season's.</summary>
    public double[][] Weights { get; } = SeasonWeights.Of(plan, increments.Years);

    /// <summary>A year outside the fit counts once.</summary>
    public double WeightOf(int replicate, int year) =>
        Array.IndexOf(increments.Years, year) is int season and >= 0 ? Weights[replicate][season] : 1;

    /// <summary>What comes of some replicates in a row. One that cannot be fitted is marked as failed.</summary>
    /// <param name="use">Gets a replicate's number and its model, on any thread.</param>
    public Outcome[] Run(int first, int count, Func<int, Model, Outcome> use)
    {
        const int Size = SeasonSums.RefitsAtOnce;
        var outcomes = new Outcome[count];
        void RunGroup(int start)
        {
            foreach ((int i, Refit? refit) in GroupFrom(start).Index())
            {
                if (start + i >= first && start + i < first + count)
                    outcomes[start + i - first] = OutcomeOf(refit, fitted => use(start + i, fitted));
            }
        }

        int firstGroup = first / Size;
        threads.For((first + count - 1) / Size - firstGroup + 1, group => RunGroup((firstGroup + group) * Size));
        return outcomes;
    }

    private Refit?[] GroupFrom(int start)
    {
        Refit? Bent(Refit? refit) =>
            refit is null
                ? null
                : refit with
                {
                    Target = refit.Target with { Shape = shapeError.ShapeFor(refit.Target) },
                };
        Refit?[] Fit() =>
            Array.ConvertAll(
                sums.Under(Weights[start..Math.Min(start + SeasonSums.RefitsAtOnce, Weights.Length)]),
                Bent
            );

        return plan.Replicates <= MostShared ? SharedFits.Once(increments, model, (plan.OfWeights, start), Fit) : Fit();
    }

    private Outcome OutcomeOf(Refit? refit, Func<Model, Outcome> use)
    {
        var unfitted = new Outcome { [Quantity.Failed] = 1, [Quantity.RanAway] = 0 };
        try
        {
            return refit is null ? unfitted : unfitted.With(Quantity.Failed, 0).With(use(refit.Of(model)));
        }
        catch (AttributionException)
        {
            return unfitted;
        }
    }
}
