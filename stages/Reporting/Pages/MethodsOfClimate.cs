using System.Text.Json;
using Exceed.Attribution.Extremes;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting.Pages;

/// <summary>The sentences of a site's <see cref="Methods"/> on the global temperature, the rarity and the budget.</summary>
internal sealed class MethodsOfClimate(PublishedRun run)
{
    public IEnumerable<string> Sentences()
    {
        JsonElement climate = run.Summary.GetProperty("climate");
        bool hasTrend = run.Summary.GetProperty("fit").GetProperty("trend").GetBoolean();
        if (double.IsNaN(climate.NumberOrNaN("global_temperature")) || !(hasTrend || Has("rarity")))
            yield break;

        bool isObserved = run.Setting("climate.series").Equals("observed", StringComparison.OrdinalIgnoreCase);
        string series = isObserved ? $"NASA's analysis ({run.Cite(Citation.Gistemp)})" : run.Setting("climate.series");
        yield return $"The global temperature was taken from {series}, as a running mean of four years.";
        if (run.IsExtended)
            yield return "Each variable's normal was regressed on it, with the source's slope shrunk toward zero.";

        string reference = RarityWording.ReferenceName(climate.NumberOrNaN("reference"));
        if (Has("rarity"))
        {
            yield return $"Return periods, and their change since {reference}, are from a generalised extreme value distribution of the seasons' extremes, "
                + $"the event's included, whose location moves with the global temperature ({run.Cite(Citation.Protocol)}).";
            yield return run.Setting("rarity.estimator") == "standard"
                ? $"It was fitted by maximum likelihood, with ranges from {StandardFit.Replicates:N0} resamplings of the seasons."
                : $"We give its posterior median and 90% range, under a normal prior on the shape with mean {Posterior.UsualShape} and standard deviation {Posterior.ShapeSpread}.";
        }
        if (Has("budget"))
        {
            yield return $"The anomaly against {reference} was split by replaying the event with and without each of four causes (warming directly, warming through the source's normal, "
                + "the controls' anomalies and the source's anomaly), and taking each one's Shapley value.";
        }
    }

    private bool Has(string part) => run.Summary.GetProperty(part).ValueKind == JsonValueKind.Object;
}
