using Exceed.Attribution.Analysis;
using Exceed.Stages.Framework;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages;

/// <summary>Simulates the event with the source as it was and at its climatology. The adjoint reads the same ensemble.</summary>
internal static class CounterfactualStage
{
    private const string Name = "counterfactual";

    public static readonly Setting<int> Paths = new("counterfactual.paths", Shapes.Integer(1, 100_000_000), 200_000, "Paths of the event's ensemble.");

    public static readonly TableFile<float[]> Ensemble = new(Name, "ensemble", warmings => new Table([new("warming", warmings, OfTarget)]), table => table.Values<float>("warming"));

    public static readonly TableFile<TerminalSummary> Terminal = new(
        Name, "terminal",
        terminal => Of(terminal).Count("paths", row => row.Paths).Number("mean", row => row.Mean, OfTarget).Number("spread", row => row.Spread, OfTarget)
            .Number("warming", row => row.Warming, OfTarget).Number("reference_mean", row => row.ReferenceMean, OfTarget).Number("conditional_spread", row => row.ConditionalSpread, OfTarget)
            .Number("warming_other_tail", row => row.WarmingOtherTail, OfTarget).Number("warming_observed_source", row => row.WarmingObservedSource, OfTarget)
            .Number("largest_source_difference", row => row.LargestSourceDifference, OfSource),
        table => table.Rows(row => new TerminalSummary(
            row.Count("paths"), row["mean"], row["spread"], row["warming"], row["reference_mean"], row["conditional_spread"],
            row["warming_other_tail"], row["warming_observed_source"], row["largest_source_difference"]))[0]);

    public static readonly TableFile<Exceedance[]> Exceedances = new(
        Name, "exceedances",
        rows => Of(rows).Number("threshold", row => row.Threshold, OfTarget).Number("p_factual", row => row.PFactual).Number("p_counterfactual", row => row.PCounterfactual)
            .Number("risk_ratio", row => row.RiskRatio).Number("risk_ratio_other_tail", row => row.RiskRatioOtherTail).Number("risk_ratio_observed_source", row => row.RiskRatioObservedSource)
            .Number("p_factual_counted", row => row.PFactualCounted).Number("p_counterfactual_counted", row => row.PCounterfactualCounted),
        table => table.Rows(row => new Exceedance(
            row["threshold"], row["p_factual"], row["p_counterfactual"], row["risk_ratio"], row["risk_ratio_other_tail"], row["risk_ratio_observed_source"],
            row["p_factual_counted"], row["p_counterfactual_counted"])));

    public static readonly TableFile<Support[]> Support = new(
        Name, "support",
        rows => Of(rows).Text("driver", row => row.Driver).Number("beyond_knots", row => row.BeyondKnots).Number("beyond_range", row => row.BeyondRange),
        table => table.Rows(row => new Support(row.Text("driver"), row["beyond_knots"], row["beyond_range"])));

    public static readonly Stage Definition = new(Name, revision: 1, Run)
    {
        OwnSettings = [Paths],
        Reads = Question.Reads,
        Inputs = [RecordTables.Window.File, FitTables.Model.File, FitTables.OtherTail.File, FitTables.Ranges.File],
    };

    private static void Run(StageContext context)
    {
        var result = Counterfactual.Of(
            context.Read(FitTables.Model).Model, context.Read(FitTables.OtherTail).Model, context.Read(FitTables.Ranges),
            Question.Of(context), context.Get(Paths), context.Get(SiteSettings.Seed), context.Threads);

        context.Write(Ensemble, result.Warmings);
        context.Write(Terminal, result.Terminal);
        context.Write(Exceedances, result.Exceedances);
        context.Write(Support, result.Support);
    }
}
